import { defineConfig } from "vitest/config";

// These tests install from the npm registry and need Chromium, so `npm test` leaves them out.
export default defineConfig({
  test: {
    include: ["test/consumers/*.test.ts"],
    globalSetup: "test/consumers/pack.ts",
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
