import { describe, expect, it } from "vitest";
import { attribute, element, faultOf, MANY, OPTIONAL, restricted, sampled, sequence } from "./support.js";

const REQUIRED = 'use="required"';
const times = (count) => `minOccurs="${count}" maxOccurs="unbounded"`;
const constraint = (kind, name, selector, fields, refer = "") =>
  `<xs:${kind} name="${name}" ${refer && `refer="${refer}"`}><xs:selector xpath="${selector}"/>` +
  `${fields.map((field) => `<xs:field xpath="${field}"/>`).join("")}</xs:${kind}>`;

const { value, expectValid } = await sampled(
  element(
    "nodes",
    sequence([
      element(
        "node",
        sequence([], attribute("id", "xs:ID", REQUIRED) + attribute("next", "xs:IDREFS", REQUIRED)),
        times(150),
      ),
    ]),
  ) +
    element(
      "flow",
      sequence([element("step", sequence([], attribute("id", "xs:ID"))), element("from", "xs:IDREF")]),
    ) +
    element("loose", sequence([element("to", "xs:IDREF", OPTIONAL)], attribute("from", "xs:IDREF"))) +
    element(
      "either",
      sequence(
        [element("key", '<xs:simpleType><xs:union memberTypes="xs:int xs:ID"/></xs:simpleType>', OPTIONAL)],
        attribute("to", "xs:IDREF", 'fixed="home"'),
      ),
    ) +
    element(
      "untyped",
      sequence([element("a", "xs:anyType", times(2))]) + constraint("key", "a", "a", ["."]),
    ) +
    element("dangling", sequence([], attribute("to", "xs:IDREF", REQUIRED))) +
    element(
      "shop",
      sequence([
        element(
          "catalog",
          sequence([
            element(
              "item",
              sequence([element("year", "xs:gYear", OPTIONAL)], attribute("sku", "xs:int")),
              MANY,
            ),
          ]),
          OPTIONAL,
        ),
        element(
          "sale",
          sequence([element("year", "xs:gYear")], attribute("sku", "xs:byte", REQUIRED)),
          times(3),
        ),
      ]) +
        constraint("key", "items", "catalog/item", ["@sku", "year"]) +
        constraint("keyref", "sales", ".//sale", ["@sku", "year"], "items"),
    ) +
    element(
      "grades",
      sequence([element("grade", restricted("xs:int", { minInclusive: 1, maxInclusive: 30 }), times(30))]) +
        constraint("unique", "grade", "grade", ["."]),
    ) +
    element(
      "texts",
      sequence([element("text", sequence([], attribute("lang", "xs:language", 'default="en"')), times(3))]) +
        constraint("unique", "lang", "text", ["@lang"]),
    ) +
    element(
      "twins",
      sequence([element("a", "xs:int", 'fixed="1"'), element("b", "xs:int", `fixed="1" ${OPTIONAL}`)]) +
        constraint("unique", "twin", "a|b", ["."]),
    ),
);
const ALL = { members: "all" };

describe("the IDs and keys of a sample", () => {
  it("are unique, and their references resolve", () =>
    expectValid(["Nodes", "Shop", "Grades", "Texts", "Twins", "Untyped"]));

  it("have an ID for every IDREF", () => {
    const nodes = value("Nodes");
    const ids = nodes.map(({ id }) => id);
    expect(new Set(ids).size).toBe(150);
    expect(ids).toEqual(expect.arrayContaining(nodes.flatMap(({ next }) => next)));
  });

  it("bring in the optional members that a reference needs", () => {
    const flow = value("Flow");
    expect(flow.step.id).toBe(flow.from);
    expect(value("Either").key).toBe("home");
    const shop = value("Shop");
    expect(shop.catalog.map(({ sku }) => sku)).toEqual([shop.sale[0].sku]);
  });

  it("leave out an optional reference that has nothing to refer to", () => {
    expect({ ...value("Loose", ALL) }).toEqual({});
  });

  it("name a required reference that has nothing to refer to", () => {
    expect(faultOf(() => value("Dangling"))).toMatch(/^\w+ \/dangling\/@to: no valid sample was found: /);
  });
});
