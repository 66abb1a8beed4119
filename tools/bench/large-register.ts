import { createWriteStream } from "node:fs";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import type { Figures } from "./figures.ts";
import { check, query, type Rig } from "./rig.ts";
import { words } from "./words.ts";

const REAL_UNITS = 1_170_000;

const coded = (kode: string): object => ({ kode, beskrivelse: words(5) });
const addressOf = (serial: number): object => ({
  land: "Norge",
  landkode: "NO",
  postnummer: String(1_000 + (serial % 5_000)),
  poststed: words(1),
  adresse: [words(3)],
  kommune: words(1),
  kommunenummer: String(7_001 + (serial % 350)),
});

/** Indented like the real file, which gives about its size. */
function* unitsOf(count: number): Generator<string> {
  for (let serial = 0; serial < count; serial++) {
    const unit = {
      organisasjonsnummer: String(100_000_000 + serial),
      navn: words(3),
      organisasjonsform: { ...coded("FLI"), links: [] },
      registreringsdatoEnhetsregisteret: "2005-11-12",
      stiftelsesdato: "2005-06-20",
      naeringskode1: coded("94.991"),
      institusjonellSektorkode: coded("7000"),
      forretningsadresse: addressOf(serial),
      postadresse: addressOf(serial),
      aktivitet: [words(25)],
      vedtektsfestetFormaal: [words(25)],
      registrertIFrivillighetsregisteret: serial % 16 === 0,
      konkurs: false,
      underAvvikling: false,
      underTvangsavviklingEllerTvangsopplosning: false,
      links: [],
    };
    yield `${serial === 0 ? "[" : ","}\n${JSON.stringify(unit, null, 2)}`;
  }
  yield "]";
}

/** Norway's register of legal entities at its real size and at a tenth of it, models included. */
export async function benchLargeRegister(rig: Rig, figures: Figures, scale: number): Promise<void> {
  for (const [name, share] of Object.entries({ "register, a tenth": 0.1, register: 1 })) {
    const [path, url] = [join(rig.folder, "enheter.json.gz"), await rig.newDatabase()];
    const count = Math.ceil(REAL_UNITS * share * scale);
    await pipeline(unitsOf(count), createGzip({ level: 1 }), createWriteStream(path));
    figures.addUsage(name, await rig.sync(url, ["brreg-enheter-alle"], path));
    const [served] = await query<{ count: number }>(url, "select count(*) from api_v1.brreg_enhet");
    check("Units served", served?.count, count);
    await Promise.all([rm(path), rig.drop(url)]);
  }
}
