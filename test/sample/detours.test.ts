import { expect, it } from "vitest";
import { sample } from "xsdgen/sample";
import { xsdgen } from "../support/command-line.js";
import { codeFor } from "../support/generated.js";
import { enterProject, xsd } from "../support/project.js";
import { attribute, element, MANY, sequence } from "./support.js";

const byReference = element("byRef", sequence([], attribute("to", "xs:IDREF", 'use="required"')));
const inline = element("inline", sequence([element("x", "xs:int")]));
const { elements } = await codeFor(
  element("r", sequence([`<xs:choice>${byReference}${inline}</xs:choice>`])),
);

it.each([1, 2, 3])(
  "takes another branch where the smallest has nothing to refer to, with the seed %i",
  (seed) => {
    for (const members of ["required", "all"])
      expect(Object.keys(sample(elements.R, { seed, members }))).toEqual(["inline"]);
  },
);

it("prints a repeating sequence that holds an array", async () => {
  const rounds = `<xs:sequence maxOccurs="unbounded">${element("a", "xs:int")}${element("b", "xs:int", MANY)}</xs:sequence>`;
  enterProject({ "s.xsd": xsd(element("r", sequence([rounds]))) });
  expect(await xsdgen("sample", "s.xsd", "--all")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("<b>"),
  });
});
