import { describe, it } from "vitest";
import { expectError } from "./support.js";

const OTHERS =
  "export class B { b!: string } export class C { c!: string } export class P { @XmlId() id!: string }";
const where = (value: string): string => `@XmlElement({ name: "p", where: { k: "${value}" } })`;

describe("a combination that cannot work is an error at its place, with a way out", () => {
  it.each([
    [
      `${where("1")} a!: string; ${where("1")} »b!: number`,
      'A.a and A.b are both the element "p" with the same where: change one',
    ],
    ["@XmlElement({ where: »{} }) a!: string", "where needs an attribute"],
    ['@XmlElement({ where: { »"p:k": "1" } }) a!: string', "attributes without a prefix"],
    [
      `${where("1")} a!: string; @XmlAnyElement() »b!: XmlNode; ${where("2")} c!: string`,
      "give that and its like a path",
    ],
    [`${where("1")} »a!: { /** @XmlAttribute() */ k?: string }`, "declare that field with !"],

    ['@XmlElement({ path: »"a//b" }) a!: string', 'such as "address/geo"'],
    ['a!: string; @XmlAttribute({ path: "a" }) »b!: string', "an XmlText with that path"],
    ['a!: string; @XmlElement({ aliases: ["a"] }) »b!: string', 'A.a and A.b are both the element "a"'],
    ['@XmlAttribute() a!: string; @XmlAttribute({ aliases: ["a"] }) »b!: string', 'both the attribute "a"'],

    ["@XmlChoice() »a!: B | C", "XmlChoice needs the elements of A.a"],
    ["@XmlChoice({ b: B }) »a!: B | C", "A.a has no element for a C: add one to XmlChoice"],
    ["@XmlChoice({ b: B, »c: C }) a!: B[]", "A.a cannot hold a C: add that to its type, or remove c"],
    ["@XmlChoice({ b: B, »c: B }) a!: B", "could be written as <b> or <c>: give each a class of its own"],
    ["@XmlChoice({ b: »Missing }) a!: B", "Missing is no class that can be found"],
    ["@XmlChoice({ b: B }) »a!: B | null", "remove | null"],
    [
      '@XmlChoice({ b: B }) @XmlElement({ name: "x" }) »a!: B',
      "can have no name, as XmlChoice names its elements",
    ],
    ["b!: string; @XmlChoice({ b: B }) »a!: B", 'are both the element "b"'],

    ['@XmlMap({ wrapper: false, name: "x" }) »a!: Map<string, string>', "it has no element of its own"],
    ['@XmlMap({ wrapper: false, key: "k" }) »a!: Map<string, string> | null', "remove wrapper: false"],
    ["@XmlMap({ wrapper: false }) »a!: Map<string, string>; b!: string", "put the keys in an attribute"],
    ["@XmlElement({ list: true }) »a!: Set<number>[]", "a list inside A.a must be an array"],

    ["b!: B; @XmlRef() »a!: B", "A.a refers to a B, which has no id: give B a field with @XmlId()"],
    ["@XmlRef() »a!: P[]", "none is ever written: hold them in a field without XmlRef too"],
    ["@XmlRef() »a!: string", "declare it with the class that has the XmlId"],
    ["p!: P; @XmlRef() »a!: P | null", "use ? for | null"],
    ["@XmlId() »a!: number", "declare it as a string"],
    ["@XmlId() a!: string; @XmlId() »b!: string", "are both XmlId: keep one"],
    ["@XmlId() »@XmlRef() a!: string", "cannot be both XmlId and XmlRef"],
  ])("%s", (fields, message) => expectError(`@XmlRoot() export class A { ${fields} } ${OTHERS}`, message));

  it.each([
    [
      'class B { @XmlElement({ path: "p" }) b!: string } export class A extends B { @XmlElement({ path: "p" }) »a!: string }',
      "move A.a to the class of B.b, or give it another path",
    ],
    [
      `class B { ${where("1")} b!: string } export class A extends B { ${where("1")} »a!: string }`,
      "the same where",
    ],
  ])("%s", expectError);
});
