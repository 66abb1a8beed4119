import { cleanHtml, datedArchives, defineSource, find, parseXml, RecordError, textAt } from "moisson";

function idOf(path: string): string | undefined {
  const name = /(?:^|[^\w-])([\w-]+)\.xml$/i.exec(path)?.[1];
  return name && `zz.my-source_${name.toLowerCase()}`;
}

export default defineSource({
  key: "my-source",
  jurisdiction: "zz",
  language: "en",
  name: "my-source",
  description: "Notices from dated archives of XML files.",
  kinds: ["notice"],
  publisher: "The publisher",
  publisherUrl: "https://publisher.example/",
  license: "Its licence",
  licenseUrl: "https://publisher.example/licence",
  schedule: "15 4 * * *",
  freshnessDays: 30,
  expectedSize: { records: 1_000 },
  feed: datedArchives({ address: "https://publisher.example/archives/", idOf }),
  parser: {
    version: 1,
    parse({ id, bytes }) {
      const notice = parseXml(bytes);
      if (!id || notice.name !== "notice") throw new RecordError("it is not an .xml file with a <notice>");
      return {
        id,
        kind: "notice",
        date: textAt(notice, "date"),
        title: textAt(notice, "title"),
        body: cleanHtml(find(notice, "text")),
        tags: { type: "notice", content_quality: "native_structured" },
      };
    },
  },
  notes: {
    rhythm: "Archives are named like notices-full-2026-01-01.tar.gz and notices-2026-01-02.tar.gz.",
    checkedOn: "A made-up fixture only.",
    quirks: ["A member called deleted.txt lists the paths of withdrawn notices."],
  },
});
