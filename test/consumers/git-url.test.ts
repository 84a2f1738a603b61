import { expect, inject, it } from "vitest";
import { compile, createConsumer, EXPECTED, generateIn, runApp } from "./consumer.js";
import { tool } from "./run.js";

it("builds itself when installed from a git URL", async () => {
  const folder = await createConsumer(inject("gitUrl"));
  await generateIn(folder);
  expect(await runApp(await compile(folder, tool("tsc"), {}))).toBe(EXPECTED);
});
