import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { exportSchema } from "xsdgen";
import { toXsd } from "xsdgen/runtime";
import { BARE, generateFrom, xsd } from "../../support/generated.js";
import { typeErrors } from "../../support/tsc.js";

const escape = (text) => text.replace(/[^ -~]|[&<"]/gu, (character) => `&#${character.codePointAt(0)};`);
const RUN = "globalThis.injected = true;";
const TEXTS = [
  `*/ ${RUN} /*`,
  `"; ${RUN} "`,
  `\\"; ${RUN} //`,
  `\`; ${RUN} \`\${${RUN}}`,
  `\u2028${RUN}\u2029`,
  `\r${RUN}\n${RUN}`,
  "\n// @ts-nocheck\n@ts-ignore",
  "{{table}} {{pairs}} $& $'",
  "a: \n  | b\n  )[]",
  "\u202Eevil",
  `'); ${RUN} ('`,
  "__proto__",
];

test("text from a schema stays text in literals, comments and keys", async () => {
  const documented = `<xs:annotation>${TEXTS.map((text) => `<xs:documentation>${escape(text)}</xs:documentation>`).join("")}</xs:annotation>`;
  const { code, outDir } = await generateFrom({
    "a.xsd": xsd(`
      <xs:simpleType name="Text">${documented}<xs:restriction base="xs:string">
        ${TEXTS.map((text) => `<xs:enumeration value="${escape(text)}">${documented}</xs:enumeration>`).join("")}
      </xs:restriction></xs:simpleType>
      <xs:element name="r">${documented}<xs:complexType>
        ${TEXTS.map((text, at) => `<xs:attribute name="a${at}" type="Text" default="${escape(text)}">${documented}</xs:attribute>`).join("")}
      </xs:complexType></xs:element>`),
  });
  expect(globalThis.injected).toBeUndefined();
  expect(Object.values(code.Text).sort()).toEqual(TEXTS.toSorted());
  expect(TEXTS.map((_, at) => code.readR("<r/>")[`a${at}`])).toEqual(TEXTS);
  expect(typeErrors([outDir])).toBe("");
  const comments = readFileSync(path.join(outDir, "types.ts"), "utf8")
    .match(/^ *(\/\*\*| \*).*/gm)
    .join("\n");
  expect(comments).not.toMatch(/[\s*/]@ts-|[\u2028\u2029\u202E\r]/);
});

test("text stays text in a table large enough to be written as JSON, which exports like any other", async () => {
  const values = [
    ...TEXTS,
    ...Array.from({ length: 9000 }, (_, at) => `a long and ordinary value, number ${at}`),
  ];
  const members = values.map((text) => `<xs:enumeration value="${escape(text)}"/>`).join("");
  const { code, outDir } = await generateFrom({
    "a.xsd": xsd(
      `<xs:element name="r"><xs:simpleType><xs:restriction base="xs:string">${members}</xs:restriction></xs:simpleType></xs:element>`,
    ),
  });
  expect(readFileSync(path.join(outDir, "table.ts"), "utf8")).toContain("= JSON.parse(");
  expect(TEXTS.map((text) => code.readR(`<r>${escape(text)}</r>`))).toEqual(TEXTS);
  expect(globalThis.injected).toBeUndefined();
  expect((await exportSchema({ inputs: [outDir] })).files).toEqual(
    Object.fromEntries(
      Object.entries(toXsd(code.schema)).map(([name, text]) => [
        name,
        expect.stringContaining(text.slice(-5000)),
      ]),
    ),
  );
});

test.each([
  "../../outside",
  "/etc/passwd",
  "C:\\con",
  `urn:x\u2028${RUN}`,
  "urn:__proto__",
  "urn:...",
  `urn:${"x".repeat(400)}`,
])("the namespace %j names no file outside the folder, and no code", async (uri) => {
  const { code, folder } = await generateFrom({
    "a.xsd": xsd('<xs:element name="r"><xs:complexType/></xs:element>', `targetNamespace="${escape(uri)}"`),
  });
  const files = readdirSync(folder, { recursive: true }).filter(
    (name) => !/^(a\.xsd|generated(\/(index|table)\.ts)?)$/.test(name),
  );
  expect(files).toEqual([expect.stringMatching(/^generated\/[a-z0-9-]{1,70}\.ts$/)]);
  expect(code.read(code.writeR({}, BARE)).name).toBe("r");
  expect(globalThis.injected).toBeUndefined();
});

test("__proto__ as a prefix, a type and a root pollutes nothing", async () => {
  const { code } = await generateFrom({
    "a.xsd": xsd(
      '<xs:complexType name="__proto__"><xs:attribute name="__proto__"/></xs:complexType><xs:element name="__proto__" type="__proto__:__proto__"/>',
      'targetNamespace="urn:x" xmlns:__proto__="urn:x"',
    ),
  });
  const xml = '<__proto__ xmlns="urn:x" __proto__="a"/>';
  expect(code.read(xml)).toEqual({ name: "__proto__", value: { proto: "a" } });
  expect(code.write(code.read(xml), BARE)).toBe(xml);
});

test("a long chain of types, and groups that double at each level, generate", async () => {
  const chain = Array.from(
    { length: 3000 },
    (_, at) =>
      `<xs:complexType name="T${at}"><xs:sequence><xs:element name="n" type="T${(at + 1) % 3000}" minOccurs="0"/></xs:sequence></xs:complexType>`,
  );
  const groups = Array.from(
    { length: 9 },
    (_, at) =>
      `<xs:group name="G${at + 1}"><xs:sequence><xs:group ref="G${at}"/><xs:group ref="G${at}"/></xs:sequence></xs:group>`,
  );
  const { code } = await generateFrom({
    "a.xsd": xsd(`${chain.join("")}${groups.join("")}<xs:element name="chain" type="T0"/>
      <xs:group name="G0"><xs:sequence><xs:element name="a" type="xs:int" minOccurs="0"/></xs:sequence></xs:group>
      <xs:element name="r"><xs:complexType><xs:group ref="G9"/></xs:complexType></xs:element>`),
  });
  expect(code.readChain("<chain><n><n/></n></chain>").n.n).toBeInstanceOf(code.T2);
  expect(code.readR("<r><a>1</a><a>2</a></r>")).toEqual({ a: 1, a2: 2 });
});
