import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (file: string): string => fileURLToPath(new URL(`src/${file}`, import.meta.url));

export default defineConfig({
  resolve: {
    // Code that tests generate under .tmp/ imports the package by name, and must get the sources under test.
    alias: [
      { find: /^xsdgen$/, replacement: source("index.ts") },
      { find: /^xsdgen\/(\w+)$/, replacement: `${source("")}$1/index.ts` },
    ],
  },
  test: {
    // The main process only waits, so every core can take a worker.
    maxWorkers: "100%",
    // Loading ts-morph and the sources anew for each file would take as long as the tests.
    isolate: false,
    globalSetup: "test/support/scratch.ts",
    include: ["test/**/*.test.ts"],
    exclude: ["test/consumers/**", "test/peers/**"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
