/** One spelling for lookups: `21-25.274` and `21-25274` are both `2125274`. */
export function normaliseCaseNumber(number: string): string {
  return number.toUpperCase().replace(/[^A-Z0-9]/g, "");
}

export function caseNumberTags(numbers: (string | undefined)[]): {
  case_number: string[];
  case_number_normalized: string[];
} {
  const tidy = numbers.flatMap(
    (number) =>
      number
        ?.replace(/\*/g, "")
        .replace(/ ?\/ ?/g, "/")
        .trim() || [],
  );
  return { case_number: [...new Set(tidy)], case_number_normalized: [...new Set(tidy.map(normaliseCaseNumber))] };
}
