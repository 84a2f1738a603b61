import path from "node:path";
import { expect, it } from "vitest";
import { importPath } from "../../../src/pipeline/emit/imports.js";

it.each([
  ["C:\\app\\out\\money.ts", "./money.ts"],
  ["c:\\app\\lib\\money.ts", "../lib/money.ts"],
  ["D:\\lib\\money.ts", "D:/lib/money.ts"],
  ["\\\\server\\share\\money.ts", "//server/share/money.ts"],
])("on Windows, imports a converter at %s as %s", (file, specifier) => {
  expect(importPath("C:\\app\\out", file, path.win32)).toBe(specifier);
});
