import { describe, expect, it } from "vitest";
import { anyType, builtin } from "../../../src/pipeline/schema/builtins.js";
import type { ElementDeclaration, RestrictionType } from "../../../src/pipeline/schema/components.js";
import { createDatatypes } from "../../../src/pipeline/schema/datatypes.js";
import { leavesOf } from "../../../src/pipeline/schema/particles.js";
import { XML } from "../../../src/runtime/xml/namespaces.js";
import { xsd } from "../../support/project.js";
import {
  complex,
  contentOf,
  derived,
  element,
  load,
  names,
  sequence,
  simple,
  typeNamed,
  xsdIn,
  xsdWith,
} from "./support.js";

describe("content", () => {
  it("keeps groups and counts, and leaves out what never occurs", async () => {
    const schema = await load(
      xsd(
        `<xs:group name="pay"><xs:choice>${element("card")}${element("cash")}</xs:choice></xs:group>`,
        complex(
          "Order",
          sequence(
            element("id", "xs:int", 'maxOccurs="99999999"'),
            element("never", "xs:int", 'minOccurs="0" maxOccurs="0"'),
            '<xs:group ref="pay" minOccurs="0" maxOccurs="unbounded"/><xs:any processContents="lax"/>',
          ),
        ),
      ),
    );
    expect(contentOf(typeNamed(schema, "Order"))).toBe("(id{1,99999999}, (card | cash){0,}, any:lax)");
  });

  it("qualifies local names as their form says", async () => {
    const schema = await load(
      xsdWith(
        'targetNamespace="urn:a" elementFormDefault="qualified"',
        complex(
          "T",
          sequence(element("q"), element("u", "xs:int", 'form="unqualified"')),
          '<xs:attribute name="plain"/><xs:attribute name="full" form="qualified"/>',
        ),
      ),
    );
    const type = typeNamed(schema, "T");
    expect(contentOf(type)).toBe("({urn:a}q, u)");
    expect(names(type.attributes.map((use) => use.declaration))).toEqual(["plain", "{urn:a}full"]);
  });

  it("lets a type contain its own extension", async () => {
    const schema = await load(
      xsd(
        derived("Leaf", "extension", "Node", sequence(element("n"))),
        complex("Node", sequence(element("leaf", "Leaf"))),
      ),
    );
    const [leaf] = leavesOf(typeNamed(schema, "Node").particle!) as ElementDeclaration[];
    expect(leaf!.type).toBe(typeNamed(schema, "Leaf"));
    expect(contentOf(leaf!.type)).toBe("(leaf) (n)");
  });

  it("takes an extension of anyType with elements for a plain type", async () => {
    const schema = await load(
      xsd(
        derived("Plain", "extension", "xs:anyType", sequence(element("a"))),
        derived("Open", "extension", "xs:anyType"),
      ),
    );
    expect(typeNamed(schema, "Plain")).toMatchObject({ mixed: false, attributeWildcard: undefined });
    expect(contentOf(typeNamed(schema, "Plain"))).toBe("(a)");
    expect(typeNamed(schema, "Open")).toMatchObject({
      mixed: true,
      attributeWildcard: anyType.attributeWildcard,
    });
  });

  it("narrows inherited simple content", async () => {
    const schema = await load(
      xsd(
        complex("Money", '<xs:simpleContent><xs:extension base="xs:decimal"/></xs:simpleContent>'),
        complex(
          "Cents",
          '<xs:simpleContent><xs:restriction base="Money"><xs:fractionDigits value="2"/></xs:restriction></xs:simpleContent>',
        ),
      ),
    );
    expect(typeNamed(schema, "Cents").simpleContent).toMatchObject({
      base: builtin("decimal"),
      facets: { fractionDigits: 2 },
    });
  });

  it("gives a substitute its head's type, and applies blockDefault", async () => {
    const { elements } = await load(
      xsdWith(
        'blockDefault="#all"',
        '<xs:element name="a" substitutionGroup="head" default=" 7 " block="extension"/>',
        element("head", "xs:int", 'abstract="1"'),
      ),
    );
    expect(elements[0]).toMatchObject({ type: builtin("int"), default: "7", block: ["extension"] });
    expect(elements[0]!.substitutionGroup).toBe(elements[1]);
    expect(elements[1]).toMatchObject({
      abstract: true,
      block: ["extension", "restriction", "substitution"],
    });
  });
});

describe("attributes", () => {
  it("are inherited, replaced and prohibited", async () => {
    const schema = await load(
      xsd(
        complex(
          "Base",
          '<xs:attribute name="a"/><xs:attribute name="b"/><xs:attribute name="c"/><xs:anyAttribute/>',
        ),
        derived(
          "Less",
          "restriction",
          "Base",
          '<xs:attribute name="c" use="required"/><xs:attribute name="b" use="prohibited"/>',
        ),
      ),
    );
    const { attributes, attributeWildcard } = typeNamed(schema, "Less");
    expect(attributes.map((use) => [use.declaration.name, use.required])).toEqual([
      ["a", false],
      ["c", true],
    ]);
    expect(attributes[0]).toBe(typeNamed(schema, "Base").attributes[0]);
    expect(attributeWildcard).toBeUndefined();
  });

  it("intersect wildcards across groups, and unite them across extension", async () => {
    const schema = await load(
      xsdIn(
        "urn:a",
        '<xs:attributeGroup name="g"><xs:anyAttribute namespace="##local urn:x urn:a"/></xs:attributeGroup>',
        complex(
          "Both",
          '<xs:attributeGroup ref="g"/><xs:anyAttribute namespace="##other" processContents="skip"/>',
        ),
        complex("Other", '<xs:anyAttribute namespace="##other"/>'),
        derived(
          "Either",
          "extension",
          "Other",
          '<xs:anyAttribute namespace="##targetNamespace" processContents="lax"/>',
        ),
      ),
    );
    expect(["Both", "Either"].map((name) => typeNamed(schema, name).attributeWildcard)).toEqual([
      { kind: "wildcard", namespaces: ["urn:x"], negated: false, process: "skip" },
      { kind: "wildcard", namespaces: [""], negated: true, process: "lax" },
    ]);
  });

  it("take a reference's default over the declaration's", async () => {
    const schema = await load(
      xsd(
        '<xs:attribute name="a" default="1"/><xs:attribute name="b" default="2"/>',
        complex("T", '<xs:attribute ref="a" fixed="3"/><xs:attribute ref="b"/>'),
      ),
    );
    expect(typeNamed(schema, "T").attributes.map((use) => [use.default, use.fixed])).toEqual([
      [undefined, "3"],
      ["2", undefined],
    ]);
  });

  it("of xml: need no file, and only those in use are listed", async () => {
    const schema = await load(
      xsd(
        `<xs:import namespace="${XML}" schemaLocation="http://www.w3.org/2001/xml.xsd"/>`,
        complex("T", '<xs:attribute ref="xml:lang"/>'),
      ),
    );
    expect(names(schema.attributes)).toEqual([`{${XML}}lang`]);
    expect(schema.warnings).toEqual([]);
  });
});

describe("simple types", () => {
  it("spell QNames by their namespace, and keep WCF's numbers", async () => {
    const number =
      '<EnumerationValue xmlns="http://schemas.microsoft.com/2003/10/Serialization/">-4</EnumerationValue>';
    const schema = await load(
      xsd(
        simple(
          "Code",
          "xs:QName",
          `<xs:enumeration xmlns:p="urn:p" value="p:x"><xs:annotation><xs:appinfo>${number}</xs:appinfo></xs:annotation></xs:enumeration>`,
        ),
      ),
    );
    const { facets, literals } = typeNamed<RestrictionType>(schema, "Code");
    expect(facets).toEqual({ enumeration: ["{urn:p}x"] });
    expect(literals).toEqual(new Map([["{urn:p}x", { number: -4n }]]));
  });

  it("become one datatype each, converted where asked", async () => {
    const schema = await load(xsd(simple("Money", "xs:decimal", '<xs:minInclusive value=" 0 "/>')));
    const money = typeNamed<RestrictionType>(schema, "Money");
    const datatypeOf = createDatatypes((type) => (type === money ? "number" : undefined));
    const context = { resolve: (): undefined => undefined, digits: 100, facets: true };
    expect(datatypeOf(money).parse("1.50", context)).toBe(1.5);
    expect(datatypeOf(money.base).parse("1.50", context)).toBe("1.50");
    expect(datatypeOf(money)).toBe(datatypeOf(money));
  });
});

describe("documentation", () => {
  it.each([
    ["is dedented", "\r\n    One\r\n      two\r\n\r\n    three\r\n  ", "One\n  two\n\nthree"],
    ["may start on the tag's line", "One\n\t\ttwo", "One\ntwo"],
    ["keeps inline markup's text", "A <b>bold</b> word<br/>and more", "A bold word\nand more"],
    ["keeps paragraphs apart", "<p>One</p><p>Two</p>", "One\n\nTwo"],
    ["is a record's definition", "<C><Kind>ABIE</Kind> <Definition> A bill. </Definition></C>", "A bill."],
    [
      "names a record's fields otherwise",
      "<C><Kind>ABIE</Kind><Term>Bill</Term></C>",
      "Kind: ABIE\nTerm: Bill",
    ],
    ["is missing when blank", " \n ", undefined],
  ])("%s", async (_, source, expected) => {
    const annotation = `<xs:annotation><xs:documentation>${source}</xs:documentation></xs:annotation>`;
    expect(typeNamed(await load(xsd(complex("T", annotation))), "T").documentation).toBe(expected);
  });
});

describe("prefixes", () => {
  it.each([
    ["urn:shop:orders:v2", "ord", "ord"],
    ["urn:shop:Orders:v2", "tns", "orders"],
    ["http://example.com/billing/2024/01/", "q1", "billing"],
    ["http://example.com/types.xsd", "ns2", "types"],
    ["urn:shop:orders", "xsi", "orders"],
    ["urn:1:2", "tns", "ns"],
  ])("for %s, written %s, are %s", async (uri, written, expected) => {
    const { prefixes } = await load(
      xsdWith(`targetNamespace="${uri}" xmlns:${written}="${uri}"`, element("e")),
    );
    expect(prefixes.get(uri)).toBe(expected);
  });

  it("are the most used, are distinct, and respell identity constraints", async () => {
    const schema = await load({
      "a.xsd": xsdWith(
        'targetNamespace="urn:a:core" xmlns:rare="urn:b:core" xmlns:core="urn:b:core"',
        '<xs:import namespace="urn:b:core" schemaLocation="b.xsd"/>',
        '<xs:element name="e" type="core:T"><xs:key name="k">',
        '<xs:selector xpath=".//rare:x|child::rare:*"/><xs:field xpath="@id"/></xs:key></xs:element>',
      ),
      "b.xsd": xsdIn("urn:b:core", complex("T")),
    });
    expect([...schema.prefixes.values()]).toEqual(["xs", "core2", "core"]);
    expect(schema.elements[0]!.identityConstraints).toMatchObject([
      { kind: "key", name: "k", selector: ".//core:x|child::core:*", fields: ["@id"] },
    ]);
  });
});
