import { PermanentError } from "../../base/errors/errors.ts";
import type { Source } from "../../contract/define-source.ts";
import { defineModel, inputsOf, type Model } from "../../contract/model.ts";
import type { ModelSupply } from "../../contract/pack.ts";
import { tableNameOf } from "../../contract/table-definition.ts";
import type { Registry } from "../../engine/registry/registry.ts";
import { HEALTH_MODELS } from "./health-models.ts";
import { META_MODELS } from "./meta-models.ts";

function modelsByRelation(sources: readonly Source[], supplies: readonly ModelSupply[]): Map<string, Model> {
  const given = supplies.flatMap((supply) => (typeof supply === "function" ? supply(sources) : supply));
  const models = new Map<string, Model>();
  for (const model of [...given, ...META_MODELS, ...HEALTH_MODELS].map(defineModel)) {
    const namesake = models.get(`marts.${model.name}`);
    if (namesake && !namesake.givesWay && !model.givesWay)
      throw new PermanentError(`Two models are called "${model.name}". Rename one.`);
    if (!namesake || namesake.givesWay) models.set(`marts.${model.name}`, model);
  }
  for (const [relation, model] of models)
    if (model.isPublic && models.has(`marts.mart_${model.name}`)) models.set(relation, { ...model, isPublic: false });
  return models;
}

/** The models that a set of sources gives, each after its inputs, and what each is built from. */
export class Lineage {
  readonly models: Model[] = [];
  /** Inputs that no source or model gives. The models that need them are left out, which `checkModels` refuses. */
  readonly missing: { model: Model; input: string }[] = [];
  private readonly upstream = new Map<string, Source[]>();

  constructor(
    readonly sources: readonly Source[],
    supplies: readonly ModelSupply[] = [],
  ) {
    for (const source of sources) if (source.table) this.upstream.set(`raw.${tableNameOf(source.key)}`, [source]);
    const defined = modelsByRelation(sources, supplies);
    const visited = new Set<Model>();
    const visit = (model: Model, readers: Model[]): void => {
      if (readers.includes(model)) {
        const circle = [...readers.slice(readers.indexOf(model)), model].map(({ name }) => name).join(" needs ");
        throw new PermanentError(`Models cannot be built in a circle: ${circle}. Remove one of these inputs.`);
      }
      if (visited.has(model)) return;
      visited.add(model);
      const inputs = inputsOf(model);
      for (const input of inputs) {
        const parent = defined.get(input);
        if (parent) visit(parent, [...readers, model]);
        else if (!this.upstream.has(input)) this.missing.push({ model, input });
      }
      if (!inputs.every((input) => this.upstream.has(input))) return;
      this.models.push(model);
      this.upstream.set(`marts.${model.name}`, [...new Set(inputs.flatMap((input) => this.sourcesOf(input)))]);
    };
    for (const model of defined.values()) visit(model, []);
  }

  /** Every raw table and model, with its schema. */
  get relations(): string[] {
    return [...this.upstream.keys()];
  }

  /** The sources that lie upstream of a relation. */
  sourcesOf(relation: string): Source[] {
    return this.upstream.get(relation) ?? [];
  }

  /** Those of them whose figures it shows: its owner, or else all but the code lists, which only name its rows. */
  subjectsOf(model: Model): Source[] {
    const sources = this.sourcesOf(`marts.${model.name}`);
    const owners = sources.filter(({ key }) => key === model.owner);
    const subjects = owners.length > 0 ? owners : sources.filter((source) => !isCodeList(source));
    return subjects.length > 0 ? subjects : sources;
  }

  downstreamOf(source: Source): Model[] {
    return this.models.filter((model) =>
      (isCodeList(source) ? this.sourcesOf(`marts.${model.name}`) : this.subjectsOf(model)).includes(source),
    );
  }
}

export const isCodeList = ({ tags }: Source): boolean => tags?.topic === "reference";

const lineages = new WeakMap<Registry, Lineage>();

export function lineageOf(registry: Registry): Lineage {
  const lineage = lineages.get(registry) ?? new Lineage(registry.all, registry.knowledge.models);
  lineages.set(registry, lineage);
  return lineage;
}
