import { defineSource } from "../../../../contract/define-source.ts";
import { rneRegister } from "./feed.ts";
import { IGNORED } from "./ignored.ts";
import { parseCompany } from "./mapping.ts";

export default defineSource({
  key: "rne",
  jurisdiction: "fr",
  language: "fr",
  name: "National register of companies",
  description: "French companies and sole traders, with their officers and establishments.",
  kinds: ["record"],
  publisher: "Institut national de la propriété industrielle (INPI)",
  publisherUrl: "https://data.inpi.fr/",
  license: "INPI's licence for the reuse of the register, which requires protecting personal data",
  licenseUrl: "https://data.inpi.fr/",
  dateBounds: { mode: "permissive", earliest: "1600-01-01" },
  schedule: "0 3 * * *",
  freshnessDays: 7,
  expectedSize: { records: 24_200_000 },
  feed: rneRegister,
  parser: { version: 2, ignores: IGNORED, parse: parseCompany },
  notes: {
    rhythm: "One diff a day, up to yesterday. The stock is loaded once, and the diffs start two days before its date.",
    checkedOn: "About 70 real records with names replaced. The API, the stock's zip and FTP only on stand-ins.",
    quirks: [
      "Give the stock as `MOISSON_RNE_STOCK=ftp://user:password@host/file.zip` (or `ftps://`), " +
        "or load it with `--from`. Without one, only the companies that change are loaded.",
      "The fleet shares one login. When the daily quota is spent it waits until the next day, and a command stops.",
      "Officers and establishments are rows whose `parent_id` is the company. Those that leave it are removed.",
      "A company that has refused diffusion keeps only its number, legal form and status. " +
        "`marketing_opt_out` marks one that must not be canvassed.",
      "A record with no identity is skipped as `hollow`, so it never replaces a full one.",
      "Beneficial owners, people's street addresses and days of birth are never stored, " +
        "except in the bytes of a reject.",
      "The activity, the legal form and the address are taken from the company's identity, " +
        "or else from its formality, its head office or its main establishment. " +
        "An activity code is written without its dot, as `6820A`.",
      "Companies and establishments have `other_activity_codes`, `address_complement` and `address_city_code`, " +
        "which is INSEE's. Their trade names and the descriptions of their activities are searched.",
      "A company may have `activity_nature`, `dormancy_date` and `dissolution_date`, " +
        "and the flags `is_agricultural`, `is_social_economy` and `is_mission_driven`. " +
        "An officer may have `second_role_code`, `second_role_label` and `director_legal_form`.",
      "`entity_type` is `legal_person`, `sole_trader`, `farm`, " +
        "or `unincorporated` for another group with no legal personality, such as a partnership of lawyers. " +
        "Only a legal person's street is stored.",
      "Legal forms and roles are INPI's codes, without labels. A closed company stays.",
    ],
  },
});
