import { regionCodes } from "../../feeds/classifications.ts";

export default regionCodes({
  key: "ssb-klass-kommuner",
  id: 131,
  geo: "kommune",
  name: "Kommune codes (Klass 131)",
  records: 4_000,
  checkedOn: "The real codes and changes, put in the shape of replies. The API only on a stand-in.",
});
