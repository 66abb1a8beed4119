import { McpServer } from "@modelcontextprotocol/server";
import { z } from "zod";
import { packageVersion } from "../../libs/base/config/package-root.ts";
import type { Engine } from "../../libs/engine/pipeline/engine.ts";
import { discoveryLines, documentLines, searchLines, structureLines } from "../../libs/stores/corpus/read/as-text.ts";
import { discover } from "../../libs/stores/corpus/read/discover.ts";
import { getDocument } from "../../libs/stores/corpus/read/document.ts";
import { unknownReference } from "../../libs/stores/corpus/read/references.ts";
import {
  DocumentRequest,
  readRequest,
  SearchRequest,
  StructureRequest,
  TagValue,
} from "../../libs/stores/corpus/read/requests.ts";
import { search } from "../../libs/stores/corpus/read/search.ts";
import { browseStructure } from "../../libs/stores/corpus/read/structure.ts";
import { TAG_OPERATORS } from "../../libs/stores/corpus/read/tag-operators.ts";
import { nullAsAbsent } from "./nulls.ts";
import { QualityRequest, qualityCheck } from "./quality-check.ts";
import { GuidelinesRequest, safetyGuidelines } from "./safety-guidelines.ts";
import { type Answer, asTool, type ToolContext } from "./tool.ts";

/** About 10,000 tokens. */
const MAX_TEXT_CHARS = 40_000;
const READ_ONLY = { readOnlyHint: true, openWorldHint: false };
const NEEDS_JURISDICTION = 'is required, as in {"tags": {"jurisdiction": "fr"}}';

const tags = z
  .object(
    {
      jurisdiction: z
        .string(NEEDS_JURISDICTION)
        .describe("A code from the core guidelines, several joined by |, or *. A code includes its parts."),
    },
    NEEDS_JURISDICTION,
  )
  .catchall(TagValue)
  .describe(`Filters by tag, or by kind, source, language or in_force. ${TAG_OPERATORS}`);

async function searchTool(input: unknown, { engine, jurisdictions }: ToolContext): Promise<Answer> {
  const request = readRequest(SearchRequest, input);
  if (request.discover) {
    const data = await engine.reader.read((tx) => discover(tx, request, jurisdictions));
    return { lines: discoveryLines(data), data };
  }
  const data = await engine.reader.read((tx) => search(tx, request, jurisdictions));
  return { lines: searchLines(data, request.offset), data };
}

async function documentTool(request: DocumentRequest, { engine, jurisdictions, linkTo }: ToolContext): Promise<Answer> {
  const result = await engine.reader.read((tx) => getDocument(tx, request, jurisdictions, MAX_TEXT_CHARS));
  if (result.outcome === "unknown") {
    const reason = await engine.reader.read((tx) => unknownReference(tx, request.reference, jurisdictions));
    return { lines: [reason], data: result, isError: true };
  }
  return {
    lines: documentLines(result, request.reference, linkTo),
    data: result.outcome === "found" ? { ...result, link: linkTo(result.document.id) } : result,
  };
}

async function structureTool(input: unknown, { engine, jurisdictions }: ToolContext): Promise<Answer> {
  const data = await engine.reader.read((tx) =>
    browseStructure(tx, readRequest(StructureRequest, input), jurisdictions),
  );
  return { lines: structureLines(data), data };
}

/** The five tools, for one connection or one request. `origin` is where the web pages are served. */
export function createMcpServer(engine: Engine, origin: string): McpServer {
  const base = (engine.settings.publicUrl ?? origin).replace(/\/$/, "");
  const context: ToolContext = {
    engine,
    jurisdictions: engine.registry.knowledge.jurisdictions,
    linkTo: (id) => `${base}/doc/${id === "<id>" ? id : encodeURIComponent(id)}`,
  };
  const server = new McpServer(
    { name: "moisson", version: packageVersion },
    {
      instructions:
        "Official legal texts and court decisions. Call safety_guidelines with the category core before anything else.",
    },
  );
  server.registerTool(
    "search",
    {
      description:
        "Finds legislation, decisions, company records and notices by words, tags, links and dates. " +
        "Near matches, which lack some words, follow the hits. With discover, counts them by tag instead.",
      inputSchema: nullAsAbsent(SearchRequest.extend({ tags })),
      annotations: READ_ONLY,
    },
    asTool(context, searchTool),
  );
  server.registerTool(
    "get_document",
    {
      description:
        "Opens a document by id or citation: its text in numbered blocks, its standing, versions, and links " +
        "in and out. An ambiguous citation returns its candidates.",
      inputSchema: nullAsAbsent(DocumentRequest),
      annotations: READ_ONLY,
    },
    asTool(context, documentTool),
  );
  server.registerTool(
    "browse_structure",
    {
      description:
        "Lists tables of contents: codes and other texts, or what lies under root_id. " +
        "Tags other than language and jurisdiction choose among the first level.",
      inputSchema: nullAsAbsent(StructureRequest.extend({ tags })),
      annotations: READ_ONLY,
    },
    asTool(context, structureTool),
  );
  server.registerTool(
    "safety_guidelines",
    {
      description:
        "How to research and answer (core), and a jurisdiction's sources, courts, coverage and freshness " +
        "(jurisdiction). Read both before searching.",
      inputSchema: nullAsAbsent(GuidelinesRequest),
      annotations: READ_ONLY,
    },
    asTool(context, safetyGuidelines),
  );
  server.registerTool(
    "quality_check",
    {
      description:
        "Call it before answering (research), or after a mistake (correction). Set each flag that is true of your " +
        "draft. It checks the cited ids and the citations in text, and returns alerts. It stores all but text, " +
        "so keep the user's facts out of the other fields.",
      inputSchema: nullAsAbsent(QualityRequest),
      annotations: { readOnlyHint: false, destructiveHint: false, openWorldHint: false },
    },
    asTool(context, qualityCheck),
  );
  return server;
}
