// One line per pack. The package exports all that these do, and every `…Pack` among them is loaded.

export * from "./eu/index.ts";
export * from "./fr/index.ts";
export * from "./no/index.ts";
