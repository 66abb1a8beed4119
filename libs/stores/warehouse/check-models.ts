import { UsageError } from "../../base/errors/errors.ts";
import { messageOf } from "../../base/errors/message.ts";
import { likelyMeant } from "../../base/errors/typos.ts";
import { inputsOf, type Model } from "../../contract/model.ts";
import type { Registry } from "../../engine/registry/registry.ts";
import { type Lineage, lineageOf } from "./lineage.ts";

function missingInput(lineage: Lineage, model: Model, input: string): string {
  const nearest = likelyMeant(input, lineage.relations);
  const remedy = nearest
    ? `Did you mean ${nearest}?`
    : "Add the source or the model to the configuration, or mend the name.";
  return `The model "${model.name}" needs ${input}, which is neither a source's table nor a model. ${remedy}`;
}

/** What a model says of other models and of sources, and is not so. */
function problemsOf(lineage: Lineage, model: Model): string[] {
  const modelAt = (relation: string): Model | undefined =>
    lineage.models.find(({ name }) => `marts.${name}` === relation);
  const upstream = lineage.sourcesOf(`marts.${model.name}`).map(({ key }) => key);
  const views = inputsOf(model).filter((input) => modelAt(input)?.isView);
  const strays = (["owner", "waitsFor"] as const).filter((field) => model[field] && !upstream.includes(model[field]));
  const dangling = Object.values(model.columns).flatMap(({ references }) => {
    const [parent, column = ""] = references?.split(".") ?? [];
    return parent && !modelAt(`marts.${parent}`)?.columns[column] ? [references] : [];
  });
  return [
    ...views.map((view) => `needs ${view}, a view, whose changes rebuild no model. Read a table instead.`),
    ...strays.map((field) => `has "${model[field]}" as its ${field}. Give the key of a source that it is built from.`),
    ...dangling.map((column) => `refers to ${column}, and that model has no such column. Mend "references".`),
  ].map((problem) => `The model "${model.name}" ${problem}`);
}

/** Refuses, before anything runs, a model that could never be built. */
export function checkModels(registry: Registry): void {
  let lineage: Lineage;
  try {
    lineage = lineageOf(registry);
  } catch (cause) {
    throw new UsageError(messageOf(cause), { cause });
  }
  const [problem] = [
    ...lineage.missing.map(({ model, input }) => missingInput(lineage, model, input)),
    ...lineage.models.flatMap((model) => problemsOf(lineage, model)),
  ];
  if (problem) throw new UsageError(problem);
}
