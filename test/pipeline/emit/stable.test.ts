import path from "node:path";
import { expect, test } from "vitest";
import { generate } from "xsdgen";
import { FIXTURES } from "../../fixtures/fixtures.js";
import { enterProject, readFiles, writeFiles } from "../../support/project.js";

test("the output is the same bytes from another folder, in another input order and with CRLF", async () => {
  const schemas = Object.entries(readFiles(path.join(FIXTURES, "circular-import-inheritance"))).filter(
    ([name]) => name.endsWith(".xsd"),
  );
  const names = schemas.map(([name]) => name);
  enterProject(Object.fromEntries(schemas));
  writeFiles(
    Object.fromEntries(schemas.map(([name, text]) => [name, text.replaceAll("\n", "\r\n")])),
    "deep/er",
  );
  await generate({ inputs: names, outDir: "first" });
  const first = readFiles("first");

  process.chdir("deep");
  await generate({ inputs: names.toReversed().map((name) => `er/${name}`), outDir: "second" });
  expect(readFiles("second")).toEqual(first);
  expect(Object.keys(first)).toEqual(["index.ts", "l-r.ts", "table.ts"]);
});

test.each([
  ["js", '"./table.js"'],
  ["ts", '"./table.ts"'],
  ["none", '"./table"'],
])("importExtension %s imports %s", async (importExtension, specifier) => {
  enterProject();
  await generate({ inputs: [path.join(FIXTURES, "wildcards/schema.xsd")], importExtension });
  expect(readFiles("generated")["index.ts"]).toContain(`import { table } from ${specifier};`);
});
