import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { SkippedReporter } from "./tooling/config/skipped-reporter.js";

const fromRoot = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  // Tests run against the sources, so no build stands between an edit and its test.
  resolve: {
    alias: [
      { find: "@koszul/testkit", replacement: fromRoot("tooling/testkit/src/index.ts") },
      { find: /^@koszul\/([\w-]+)$/, replacement: fromRoot("packages/$1/src/index.ts") },
    ],
  },
  test: {
    include: ["{packages,apps,tooling}/*/{src,test}/**/*.test.ts"],
    setupFiles: [fromRoot("tooling/config/vitest.setup.ts")],
    reporters: ["default", new SkippedReporter()],
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
