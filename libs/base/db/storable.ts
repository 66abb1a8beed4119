/**
 * PostgreSQL refuses NUL in `text` and `jsonb`, and half a surrogate pair in `jsonb`. Either would fail a whole batch.
 */
export function storableText(text: string): string {
  return (text.includes("\0") ? text.replaceAll("\0", "") : text).toWellFormed();
}

function isStorable(value: unknown): boolean {
  if (typeof value === "string") return value.isWellFormed() && !value.includes("\0");
  if (value === null || typeof value !== "object") return true;
  if (Array.isArray(value)) return value.every(isStorable);
  for (const key in value) if (!isStorable(key) || !isStorable(value[key as keyof object])) return false;
  return true;
}

/** Returns the value itself when nothing in it needs mending, which is nearly always. */
export function storableJson<T>(value: T): T {
  if (isStorable(value)) return value;
  if (typeof value === "string") return storableText(value) as T;
  if (Array.isArray(value)) return value.map(storableJson) as T;

  return Object.fromEntries(
    Object.entries(value as object).map(([key, item]) => [storableText(key), storableJson(item)]),
  ) as T;
}
