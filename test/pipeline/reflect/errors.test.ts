import { describe, expect, it } from "vitest";
import { errorsOf, expectError, reflect } from "./support.js";

describe("what XSD cannot say is an error at its place", () => {
  it.each([
    [
      "»a!: () => void",
      "A.a is a function, which XML cannot hold: make it a method, or leave it out with @XmlIgnore()",
    ],
    ["»a!: Missing | null", "cannot be found: check its import"],
    ["»a!: Missing[]", "has the type Missing, which cannot be found"],
    ["»a", "A.a has no type: declare one"],
    ["»a = []", "has no item type"],
    ["»a!: WeakSet<A>", "WeakSet<A>, which has no XML form"],
    ["»a!: [string, number]", "which has no XML form: use an array"],
    ["»a!: RegExp", "give it a converter"],
    ["»a!: symbol", "which has no XML form"],
    ["»a!: { x: 1 } | { y: 1 }", "name an element for each with @XmlChoice({ circle: Circle"],
    ["»a!: string[] | null", "put one around its items with @XmlArray()"],
    ["»a!: Map<number, string>", "cannot be element names"],
    ["»a!: Map<A, string>", "must be strings, numbers or members of an enum"],
    ["»$a!: string", '"$a" is not an XML name: give one with @XmlElement({ name: "…" })'],
    [
      "@XmlAttribute() »a!: A",
      "A.a is an attribute, which holds text and not an object: give it a converter, or make it an element",
    ],
    ["@XmlAttribute() »a!: string[]", "add list: true"],
    ["@XmlAttribute() »a!: string | null", "only an element can be nil"],
    ["@XmlAttribute() »xmlns!: string", "give the class a namespace"],
    [
      'a!: string; @XmlElement({ name: "a" }) »b!: string',
      'A.a and A.b are both the element "a": give one another name',
    ],
    ["@XmlText() a!: string; @XmlText() »b!: string", "are both XmlText"],
    ["@XmlElement({ list: true }) »a!: string", "is not an array"],
    ["@XmlArray() »a!: string", "is not an array"],
    ["@XmlMap() »a!: string[]", "neither a Map nor a Record"],
    ['@XmlElement({ type: "int" }) »a!: A', "type applies to text"],
    ['@XmlElement({ type: "string" }) »a!: number', "is a number, which cannot hold an xs:string"],
    ['@XmlElement({ type: "time" }) »a!: Date', "is a Date, which cannot hold an xs:time"],
    ["@XmlElement({ minInclusive: 0 }) »a!: string", "minInclusive does not apply to xs:string"],
    ["@XmlElement({ fractionDigits: 2 }) »a!: number", 'add type: "decimal"'],
    ['@XmlElement({ pattern: "(" }) »a!: string', "is not valid"],
    ["@XmlElement({ minInclusive: 1 }) »a = 0", "the initial value of A.a becomes its default"],
    ["@XmlAnyElement() »a!: string[]", "declare it as XmlNode or XmlNode[]"],
    ["@XmlAnyAttribute() »a!: Map<string, string>", "holds undeclared attributes"],
    ["@XmlParent() »a!: string", "declare it with that one's class"],
    ["@XmlElement() »@XmlAttribute() a!: string", "cannot be both XmlElement and XmlAttribute"],
    ["»@XmlElement() private a!: string", "is not public"],
    ["»@XmlElement() static a: string", "is static"],
    ["»@XmlElement() get a(): string { return ''; }", "needs both a getter and a setter"],
    ["»@XmlElement a!: string", "needs its parentheses"],
    ["»@XmlRoot() a!: string", "XmlRoot does not apply to a field"],
    [
      "@XmlElement({ name: »String(1) }) a!: string",
      "the value of name is computed, and xsdgen does not run your code",
    ],
    ["@XmlElement({ name: »`a${1}` }) a!: string", "is computed"],
    ["@XmlElement(»Object({})) a!: string", "the argument of XmlElement is computed"],
    ["@XmlElement({ »...{} }) a!: string", "is computed"],
    ['@XmlElement(»"b") a!: string', "takes one object of options"],
    ['@XmlElement({ name: »"p:a" }) a!: string', "leave out the prefix"],
    ["@XmlElement({ pattern: »/a/ }) a!: string", "XSD's patterns are not JavaScript's"],
    ["@XmlElement({ converter: »{ parse: String, format: String } }) a!: string", "name an exported const"],
    ['/** @XmlElement({ type: »"datetime" }) */ a!: string', 'did you mean "dateTime"?'],
    [
      '/**\n * @XmlElement({ »nme: "b" })\n */ a!: string',
      'XmlElement has no option "nme"; did you mean "name"?',
    ],
    ['/** @XmlElement({ length: »"2" }) */ a!: string', "length must be a whole number"],
    ["/** @»XmlAtribute() */ a!: string", 'there is no annotation XmlAtribute; did you mean "XmlAttribute"?'],
    ['/** @»XmlElement({ name: "b" ) */ a!: string', "cannot read the options of XmlElement"],
    ["a!: »;", "Type expected"],
  ])("%s", (field, message) => expectError(`export class A { ${field} }`, message));

  it.each([
    ["@XmlRoot() export class A<T> { »a!: T }", "A.a has the unresolved generic type T"],
    ["export class A<T> { »a!: T[] }", "unresolved generic type T"],
    ["/** @XmlRoot() */ export type »A = string[]", "a root must be a class or an object type"],
    ["class N<T> { »next?: N<T[]> } export class A { n!: N<string> }", "expands without end"],
    ["class N<T> { »next?: N<{ a: T }> } export class A { n!: N<string> }", "expands without end"],
    ["type J = J[]; export class A { »a!: J }", "holds itself"],
    ["export class A extends »Missing {}", "cannot find the base type Missing"],
    ["export class A extends »Array<string> {}", "hold the collection in a field"],
    ["enum E { »X = Math.random() } export class A { a!: E }", "the value of X is computed"],
    ['enum E { X, /** @XmlEnum({ name: "X" }) */ Y } export class A { »a!: E }', 'are spelled "X"'],
    [
      'class B { b!: string } export class A extends B { @XmlElement({ name: "b" }) »a!: string }',
      "B.b and A.a are both",
    ],
    [
      'class B { b!: string } export class A extends B { »@XmlAttribute() b = "" }',
      "annotate it in the base class",
    ],
    ["class B {} export class A extends B { @XmlText() »a!: string }", "move A.a to the first base class"],
    ['@XmlRoot() export class A { b!: B } @XmlType({ name: "A" }) class »B {}', 'is named "A" too'],
    [
      '@XmlRoot({ name: "a" }) export class A {} »@XmlRoot({ name: "a" }) export class B {}',
      "is declared differently at model.ts:2",
    ],
    [
      "abstract class B {} export class A { @XmlMap({ key: 'k' }) »a!: Map<string, B> }",
      "both a key attribute and a subclass",
    ],
    [
      "export class A { @XmlAttribute() k!: string; @XmlMap({ key: 'k' }) »a!: Map<string, A> }",
      'an attribute "k" of their own',
    ],
    [
      "export class A { @XmlElement({ namespace: 'urn:b' }) b?: string; @XmlAnyElement() »c!: XmlNode }",
      "could belong to A.c or to A.b",
    ],
  ])("%s", expectError);
});

it("reports every fault of a run, in the order of the source", async () => {
  const errors = await errorsOf("class B { b!: symbol }\nexport class A { b!: B;\nc!: () => 1 }");
  expect(errors.map((error) => error.split(" ", 2).join(" "))).toEqual([
    "model.ts:2:11: B.b",
    "model.ts:4:1: A.c",
  ]);
});

it("suggests the class that was meant", async () => {
  expect(await errorsOf("export class Order {}", { classes: ["Ordr"] })).toEqual([
    'there is no class "Ordr" in the inputs; did you mean "Order"?',
  ]);
});

it("says so when nothing is exported", async () => {
  expect(await errorsOf("class A {}")).toEqual([
    "no class or interface is exported from model.ts: export one, and mark it with @XmlRoot()",
  ]);
});

it("warns of a pattern that is anchored as in JavaScript", async () => {
  const { warnings } = await reflect(`export class A { @XmlElement({ pattern: "^a$" }) a!: string }`);
  expect(warnings.map(({ message }) => message)).toEqual([
    "A.a: in an XSD pattern ^ and $ match themselves; remove them, since the whole value must match anyway",
  ]);
});
