import { regionCodes } from "../../feeds/classifications.ts";

export default regionCodes({
  key: "ssb-klass-fylker",
  id: 104,
  geo: "fylke",
  name: "Fylke codes (Klass 104)",
  records: 120,
  checkedOn: "Three real replies. The API only on a stand-in.",
});
