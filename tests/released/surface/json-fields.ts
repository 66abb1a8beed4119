/** A fact for each field, with its type unless it is null. */
export function fieldsOf(path, value) {
  if (value === null) return [path];
  if (Array.isArray(value)) return [`${path}: array`, ...value.flatMap((item) => fieldsOf(`${path}[]`, item))];
  if (typeof value !== "object") return [`${path}: ${typeof value}`];
  return [`${path}: object`, ...Object.entries(value).flatMap(([name, item]) => fieldsOf(`${path}.${name}`, item))];
}
