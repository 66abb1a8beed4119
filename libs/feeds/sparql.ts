import { z } from "zod";
import { TransientError } from "../base/errors/errors.ts";
import type { Http } from "../base/http/client.ts";
import { displayUrl } from "../base/log/redact.ts";
import { readReply } from "./api.ts";

const PAGE_ROWS = 1_000;

const Cell = z.object({ value: z.string().normalize(), "xml:lang": z.string().optional() });
export const SparqlReply = z.object({ results: z.object({ bindings: z.array(z.record(z.string(), Cell)) }) });

/** An unbound variable is absent. */
export type Binding = z.output<typeof SparqlReply>["results"]["bindings"][number];

/** A Virtuoso server, on which a 200 can be an error or the part of a result that was found in time. */
export class SparqlEndpoint {
  constructor(
    private readonly http: Http,
    private readonly url: URL,
    private readonly prefixes: string,
  ) {}

  private failure(problem: string): TransientError {
    return new TransientError(
      `${displayUrl(this.url)} ${problem}. Nothing was taken from that answer. Try again later.`,
    );
  }

  /** The rows may be only a part of the result, so the caller must check them with `requireCount`. */
  async select(query: string): Promise<Binding[]> {
    const reply = await this.http.fetch(this.url, {
      method: "POST",
      headers: { accept: "application/sparql-results+json", "content-type": "application/x-www-form-urlencoded" },
      body: String(new URLSearchParams({ query: `${this.prefixes}\n${query}` })),
    });
    if (reply.header("x-sql-state")) throw this.failure("cut its result short");
    const [opening = ""] = reply.body.toString("utf8", 0, 200).split("\n");
    if (opening.startsWith("Virtuoso ")) throw this.failure(`answered "${opening}"`);
    return readReply(reply, SparqlReply).results.bindings;
  }

  /** How many different rows of these variables match. */
  async count(variables: string, pattern: string): Promise<number> {
    const [row] = await this.select(
      `SELECT (COUNT(*) AS ?count) WHERE { SELECT DISTINCT ${variables} WHERE { ${pattern} } }`,
    );
    if (!/^\d+$/.test(row?.count?.value ?? "")) throw this.failure("gave no count");
    return Number(row?.count?.value);
  }

  requireCount(found: number, announced: number): void {
    if (found !== announced) throw this.failure(`counts ${announced} results and lists ${found}`);
  }

  /** All the different rows, for a result that fits in one answer. */
  async selectChecked(variables: string, pattern: string): Promise<Binding[]> {
    const rows = await this.select(`SELECT DISTINCT ${variables} WHERE { ${pattern} }`);
    this.requireCount(rows.length, await this.count(variables, pattern));
    return rows;
  }

  /** One row per value of `key`, with some aggregates. It pages on the key, since a sorted OFFSET fails past 10,000. */
  async selectByKey(key: string, aggregates: string, pattern: string): Promise<Binding[]> {
    const [rows, announced] = [[] as Binding[], await this.count(`?${key}`, pattern)];
    while (rows.length < announced) {
      const after = JSON.stringify(rows.at(-1)?.[key]?.value ?? "");
      const page = await this.select(
        `SELECT ?${key} ${aggregates} WHERE { ${pattern} FILTER(STR(?${key}) > ${after}) } ` +
          `GROUP BY ?${key} ORDER BY STR(?${key}) LIMIT ${PAGE_ROWS}`,
      );
      if (page.length === 0) break;
      rows.push(...page);
    }
    this.requireCount(new Set(rows.map((row) => row[key]?.value)).size, announced);
    return rows;
  }
}
