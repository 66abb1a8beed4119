import type { Source } from "../../contract/define-source.ts";
import { inputsOf, type Model } from "../../contract/model.ts";
import { type CubeSource, factModel, indicatorModel } from "../../packs/no/models/indicators.ts";
import { LABEL_MODELS } from "../../packs/no/models/labels.ts";
import { MART_MODELS } from "../../packs/no/models/marts.ts";
import { REGION_MODELS } from "../../packs/no/models/regions.ts";
import { SUPPLY_MODELS } from "../../packs/no/models/supply.ts";
import { META_MODELS } from "./meta-models.ts";
import { tableNameOf } from "./relations.ts";

const isCube = (source: Source): source is CubeSource => source.cube !== undefined;

/** The models that a set of sources gives, each after its inputs, and what each is built from. */
export class Lineage {
  readonly models: Model[] = [];
  private readonly upstream = new Map<string, Source[]>();

  constructor(sources: readonly Source[]) {
    for (const source of sources) if (source.table) this.upstream.set(`raw.${tableNameOf(source.key)}`, [source]);
    const cubes = sources.filter(isCube);
    for (const model of [
      ...LABEL_MODELS,
      ...REGION_MODELS,
      ...cubes.map(indicatorModel),
      factModel(cubes),
      ...SUPPLY_MODELS,
      ...MART_MODELS,
      ...META_MODELS,
    ]) {
      const inputs = inputsOf(model);
      // A registry may lack the sources that a model reads.
      if (!inputs.every((input) => this.upstream.has(input))) continue;
      this.models.push(model);
      this.upstream.set(`marts.${model.name}`, [...new Set(inputs.flatMap((input) => this.sourcesOf(input)))]);
    }
  }

  /** The sources that lie upstream of a relation. */
  sourcesOf(relation: string): Source[] {
    return this.upstream.get(relation) ?? [];
  }

  /** Those of them whose figures it shows. Code lists only name its rows, and the coverage gap reads one source of the fact. */
  subjectsOf(model: Model): Source[] {
    const sources = this.sourcesOf(`marts.${model.name}`);
    const named = sources.filter(
      ({ key }) => key === model.owner || (model.name.startsWith("mart_") && model.sql.includes(`'${key}'`)),
    );
    const subjects = named.length > 0 ? named : sources.filter(({ tags }) => tags?.topic !== "reference");
    return subjects.length > 0 ? subjects : sources;
  }

  downstreamOf(source: Source): Model[] {
    return this.models.filter((model) => {
      const candidates =
        source.tags?.topic === "reference" ? this.sourcesOf(`marts.${model.name}`) : this.subjectsOf(model);
      return candidates.includes(source);
    });
  }
}
