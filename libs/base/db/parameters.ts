/** Collects a statement's values while its text is being put together, so that no value is ever part of the text. */
export class Parameters {
  readonly values: unknown[] = [];

  bind(value: unknown, type: string): string {
    return `$${this.values.push(value)}::${type}`;
  }
}

export const allOf = (conditions: readonly string[]): string => `(${conditions.join(" and ") || "true"})`;
export const anyOf = (conditions: readonly string[]): string => `(${conditions.join(" or ") || "false"})`;
