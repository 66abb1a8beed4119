// Hiding a shorter value would garble ordinary words, and so show what it is.
const MIN_SECRET_CHARS = 6;
const secrets = new Set<string>();

export function registerSecret(value: string | undefined): void {
  if (value && value.length >= MIN_SECRET_CHARS) secrets.add(value).add(encodeURIComponent(value));
}

export function redact(text: string): string {
  let safe = text.replace(/:\/\/[^\s/@]{1,512}@/g, "://[hidden]@");
  for (const secret of secrets) safe = safe.replaceAll(secret, "[hidden]");
  return safe;
}

/** An address without the parts that can hold a credential. */
export function displayUrl(url: URL): string {
  if (url.protocol === "s3:") return `s3://${url.host}${url.pathname}`;
  return url.protocol === "file:" ? decodeURIComponent(url.pathname) : `${url.origin}${url.pathname}`;
}

/** Keeps outside text from forging a log line or driving the terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, (char) =>
    char === "\n" ? "\\n" : `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
