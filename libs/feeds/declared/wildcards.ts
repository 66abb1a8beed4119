/** `*` stands for any run of characters, slashes included. Case does not matter. */
export function matchesPattern(pattern: string, name: string): boolean {
  const [[first = "", ...pieces], text] = [pattern.toLowerCase().split("*"), name.toLowerCase()];
  const last = pieces.pop();
  if (last === undefined) return text === first;
  let at = text.startsWith(first) ? first.length : -1;
  for (const piece of pieces) if (at >= 0) at = text.includes(piece, at) ? text.indexOf(piece, at) + piece.length : -1;
  return at >= 0 && text.length - last.length >= at && text.endsWith(last);
}
