/**
 * Patterns that are not shown to be linear and may stay. `reason` says what bounds the input, and to how many
 * characters, or why it is not outside text. An entry that is no longer needed fails the check.
 *
 * @type {{ file: string, pattern: string, reason: string }[]}
 */
export const EXEMPTIONS = [];
