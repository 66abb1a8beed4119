import type { Column } from "../../contract/model.ts";

export const typed = (type: Column["type"], description: string): Column => ({ type, description });
export const text = (description: string): Column => typed("text", description);
