import { describe, expect, it } from "vitest";
import { sample } from "xsdgen/sample";
import { expectedCode, fixtureNames } from "../fixtures/fixtures.js";
import { attribute, element, extension, faultOf, MANY, OPTIONAL, sampled, sequence } from "./support.js";

const choice = (particles, more = "") => `<xs:choice ${more}>${particles.join("")}</xs:choice>`;
const wide = (name, type) =>
  sequence(
    Array.from({ length: 20 }, (_, at) => element(`m${at}`, type, OPTIONAL)),
    "",
    `name="${name}"`,
  );

const { code, value, xml, expectValid } = await sampled(
  element(
    "order",
    sequence(
      [
        element("line", "xs:int", 'minOccurs="2" maxOccurs="5"'),
        element("note", "xs:string", OPTIONAL),
        choice([element("cash"), element("card")], MANY),
        `<xs:any namespace="##other" ${OPTIONAL}/>`,
      ],
      attribute("rush", "xs:boolean"),
    ),
  ) +
    sequence([], "", 'name="Shape" abstract="true"') +
    extension("Group", "Shape", [element("part", "Shape")]) +
    extension("Dot", "Shape", []) +
    element("drawing", sequence([element("shape", "Shape"), '<xs:element ref="pen"/>'])) +
    element("pen", "xs:string", 'abstract="true"') +
    element("pencil", "xs:string", 'substitutionGroup="pen"') +
    element("sum", "Sum") +
    sequence(
      [choice([element("plus", "Sum", 'minOccurs="2" maxOccurs="2"'), element("n", "xs:int")])],
      "",
      'name="Sum"',
    ) +
    element("chain", "Link") +
    sequence([element("next", "Link", 'nillable="true"')], "", 'name="Link"') +
    element(
      "open",
      sequence(['<xs:any namespace="##other"/><xs:any namespace="##local"/><xs:any processContents="lax"/>']),
    ) +
    element(
      "prose",
      sequence([element("b", "xs:string", OPTIONAL), element("any", "xs:anyType")], "", 'mixed="true"'),
    ) +
    element("huge", "A") +
    wide("A", "B") +
    wide("B", "C") +
    wide("C", "xs:int") +
    element("endless", "Endless") +
    sequence([element("again", "Endless")], "", 'name="Endless"') +
    sequence([], "", 'name="Ghost" abstract="true"') +
    element("haunted", sequence([element("ghost", "Ghost")])) +
    element("maybe", sequence([element("ghost", "Ghost", OPTIONAL), element("real", "xs:int", OPTIONAL)])) +
    element("vast", sequence([element("n", "xs:int", 'minOccurs="900000" maxOccurs="unbounded"')])),
);
const ALL = { members: "all" };
const tagsOf = (text) => [...text.matchAll(/<(\w+)/g)].map(([, name]) => name);

describe("the elements of a sample", () => {
  it("are valid", () => expectValid(["Order", "Drawing", "Sum", "Chain", "Prose", "Huge", "Maybe"]));

  it("are those that are required, unless all are asked for", () => {
    expect(tagsOf(xml("Order"))).toEqual(["order", "line", "line"]);
    expect(tagsOf(xml("Order", ALL))).toEqual(["order", "line", "line", "note", "cash", "card"]);
    expect([value("Order").rush, value("Order", ALL).rush]).toEqual([undefined, expect.any(Boolean)]);
  });

  it("have a stand-in for an abstract type and an abstract head", () => {
    expect(value("Drawing").shape).toBeInstanceOf(code.Dot);
    expect(tagsOf(xml("Drawing"))).toEqual(["drawing", "shape", "pencil"]);
  });

  it("end a recursion, with nil if nothing else does", () => {
    expect(tagsOf(xml("Sum"))).toEqual(["sum", "n"]);
    expect(tagsOf(xml("Sum", ALL))).toEqual(["sum", "plus", "n", "plus", "n"]);
    expect({ ...value("Chain") }).toEqual({ next: null });
  });

  it("fill a required wildcard", () => {
    expect(Object.values(value("Open")).map(({ namespace }) => namespace)).toEqual([
      "urn:example:other",
      "",
      "urn:example:other",
    ]);
  });

  it("end where a strict wildcard admits only the element around it", async () => {
    const nested = await sampled(element("box", sequence(['<xs:any namespace="##local"/>'])));
    expect(tagsOf(nested.xml("Box"))).toEqual(["box", "example"]);
  });

  it("stay within 1,000, of which the top levels come first", () => {
    expect(tagsOf(xml("Huge", ALL))).toHaveLength(1000);
    expect(value("Huge", ALL).m19.m19).toBeInstanceOf(code.C);
  });

  it("leave out an optional member that can have no value", () => {
    expect(tagsOf(xml("Maybe", ALL))).toEqual(["maybe", "real"]);
  });

  it.each([
    [
      "Endless",
      "value /endless/again: no valid sample was found: the type Endless must contain itself without end",
    ],
    [
      "Haunted",
      "value /haunted/ghost: no valid sample was found: the type Ghost is abstract, and no type may stand in for it",
    ],
    ["Vast", "limit /vast: no valid sample was found: it needs more than 100000 elements"],
  ])("say why %s can have none", (root, message) => {
    expect(faultOf(() => value(root))).toBe(message);
  });
});

it.each(fixtureNames)("the samples of %s read back as they are", async (fixture) => {
  const generated = await expectedCode(fixture);
  for (const [name, handle] of Object.entries(generated.elements)) {
    const made = sample(handle, ALL);
    expect(generated[`write${name}`](generated[`read${name}`](generated[`write${name}`](made)))).toBe(
      generated[`write${name}`](made),
    );
  }
});
