import { defineConfig } from "vitest/config";

/** The first leaves regular expressions slow in its process. The second mostly waits, and so should start early. */
const ALONE = ["tests/corpus/citations.test.ts", "tests/fleet/silent-connections.test.ts"];

/** With a private source of documents, every read goes through other views. These run once more in that state. */
const READING = ["reading", "checker", "citation-graph", "fate", "near-misses"].map(
  (name) => `tests/corpus/${name}.test.ts`,
);

const common = {
  testTimeout: 90_000,
  hookTimeout: 90_000,
  expect: { requireAssertions: true, poll: { timeout: 60_000, interval: 50 } },
};

export default defineConfig({
  test: {
    globalSetup: "tests/support/global-setup.ts",
    maxWorkers: 4,
    projects: [
      { test: { ...common, name: "alone", include: ALONE } },
      { test: { ...common, name: "private", include: READING, isolate: false, provide: { hasPrivateSource: true } } },
      // Loading and warming the modules anew for each file would cost minutes. Each test has a database of its own.
      { test: { ...common, name: "shared", include: ["tests/**/*.test.ts"], exclude: ALONE, isolate: false } },
    ],
  },
});
