import { expect, test } from "vitest";
import { fromJson, toJson } from "xsdgen/runtime";
import { LEGACY } from "../../pipeline/reflect/bound-support.js";
import { IMPORTS } from "../../pipeline/reflect/support.js";
import { BARE, errorOf, generateFrom } from "../../support/generated.js";
import { bindModel } from "./support.js";

const { code, expectVerdict } = await bindModel(`
export enum Access { None = 0, Read = 1, Write = 1 << 1, Edit = Read | Write, /** @XmlEnum({ name: "run" }) */ Run = 4, Top = 1 << 31 }
export enum Side { Left = 1, Right = 2 }

@XmlRoot()
export class File {
  @XmlAttribute({ flags: true }) access: Access = Access.Read;
  @XmlElement({ flags: true }) sides?: Side[];
}`);
const { elements, readFile, writeFile } = code;

test.each([
  [0, "None"],
  [2, "Write"],
  [3, "Edit"],
  [7, "Read Write run"],
  [(1 << 31) | 1, "Read Top"],
])("the sum %i is written as %s", (access, text) => {
  const xml = `<File access="${text}"/>`;
  expect(writeFile({ access }, BARE)).toBe(xml);
  expect(readFile(xml).access).toBe(access);
  expectVerdict(xml, true);
  expect(fromJson(elements.File, toJson(elements.File, readFile(xml))).access).toBe(access);
});

test("names may come in any order and overlap, and the initial value is the default", () => {
  expect(
    ['<File access=" run  Edit Read"/>', '<File access=""/>', "<File/>"].map((xml) => readFile(xml).access),
  ).toEqual([7, 0, 1]);
});

test("each item of an array is a sum, and no flag is an empty list", () => {
  const xml = '<File access="Read"><sides>Left Right</sides><sides/></File>';
  expect(writeFile({ access: 1, sides: [3, 0] }, BARE)).toBe(xml);
  expect(readFile(xml).sides).toEqual([3, 0]);
});

test("a bit or a name that no flag has is refused", () => {
  expect(errorOf(() => writeFile({ access: 1, sides: [5] }))).toMatchObject({
    path: "/File/sides[1]",
    reason: "5 is no sum of flags: the flags are Left (1) and Right (2)",
  });
  expect(errorOf(() => writeFile({ access: "Read" })).code).toBe("type");
  expect(errorOf(() => readFile('<File access="Read Delete"/>'))).toMatchObject({
    code: "value",
    path: "/File/@access",
  });
});

test.each([
  ['@XmlAttribute({ flags: true }) a!: "x" | "y";', "must be an enum of whole numbers to hold flags"],
  ["@XmlAttribute({ flags: true }) a!: number;", "must be an enum of whole numbers to hold flags"],
  [
    '@XmlAttribute({ flags: true, type: "int" }) a!: E;',
    "can have no type, as flags are written as a list of names",
  ],
  ["@XmlAttribute({ flags: true }) a!: E;", 'so none can be "a b"'],
])("%s is an error", async (field, message) => {
  const source = `export enum E { /** @XmlEnum({ name: "a b" }) */ A = 1, B = 2 }\n@XmlRoot() export class C { ${field} }`;
  await expect(generateFrom({ "model.ts": IMPORTS + source, ...LEGACY })).rejects.toThrow(message);
});
