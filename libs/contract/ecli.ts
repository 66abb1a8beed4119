const PREFIX = "ecli.";

export const ECLI_PATTERN = String.raw`ECLI:[A-Z]{2}:[A-Z0-9]{1,7}:\d{4}:[A-Z0-9]{1,25}(?:\.[A-Z0-9]{1,25}){0,3}`;

export const ecliAlias = (ecli: string): string => PREFIX + ecli.toLowerCase().replace(/^ecli:/, "");
export const isEcliAlias = (alias: string): boolean => alias.startsWith(PREFIX);
export const isEcli = (text: string): boolean => WHOLE.test(text);

const WHOLE = new RegExp(`^${ECLI_PATTERN}$`, "i");
