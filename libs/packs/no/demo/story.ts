import type { Demo } from "../../../contract/demo.ts";
import { DEMO_API_KEY, imaginaryPublishers } from "./imaginary-land.ts";

export function norwegianStory(): Demo {
  const publishers = imaginaryPublishers();
  return {
    sources: Object.keys(publishers),
    settings: { MOISSON_REDCROSS_BRANCHES_API_KEY: DEMO_API_KEY },
    hint: {
      introduction: "And its statistics:",
      commands: ['sql "select * from api_v1.coverage_gap_barnefattigdom order by value_pct desc nulls last limit 5"'],
    },
    begin(server) {
      for (const [key, api] of Object.entries(publishers)) server.mount(key, api);
    },
  };
}
