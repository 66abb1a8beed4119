import pg from "pg";

/** A text as a constant of SQL, for statements that take no parameters. */
export const literal = (text: string): string => pg.escapeLiteral(text).trim();
