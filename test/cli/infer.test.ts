import { expect, test } from "vitest";
import { xsdgen } from "../support/command-line.js";
import { verdicts } from "../support/libxml.js";
import { enterProject, readFiles } from "../support/project.js";

const TWO_NAMESPACES = '<a:r xmlns:a="urn:a"><b:e xmlns:b="urn:b"><a:r/></b:e></a:r>';

test("prints the schema without -o", async () => {
  enterProject({ "zip.xml": "<zip>00420</zip>" });
  expect(await xsdgen("infer", "zip.xml")).toEqual({
    status: 0,
    stderr: "",
    stdout: `<?xml version="1.0" encoding="UTF-8"?>
<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="zip" type="xs:string"/>
</xs:schema>
`,
  });
});

test("asks for -o when the schema has several files", async () => {
  enterProject({ "r.xml": TWO_NAMESPACES });
  expect(await xsdgen("infer", "r.xml")).toEqual({
    status: 1,
    stdout: "",
    stderr: "error: the schema has 2 files, one for each namespace: name a folder or a .xsd file with -o\n",
  });
});

test.each([
  ["out", "a.xsd"],
  ["out/all.xsd", "all.xsd"],
])("writes to %s", async (out, main) => {
  enterProject({ "r.xml": TWO_NAMESPACES });
  const { status, stdout } = await xsdgen("infer", "r.xml", "-o", out);
  expect([status, stdout]).toEqual([0, `Inferred out/${main}, and 1 file beside it, from 1 sample\n`]);
  expect(Object.keys(readFiles("out"))).toEqual([main, "b.xsd"]);
  expect(await verdicts(readFiles("out"), [TWO_NAMESPACES])).toEqual([true]);
});
