import type { Column } from "./model.ts";

export const text = (description: string, more: Partial<Column> = {}): Column => ({
  type: "text",
  description,
  ...more,
});
export const typed = (type: Column["type"], description: string, more: Partial<Column> = {}): Column => ({
  type,
  description,
  ...more,
});
