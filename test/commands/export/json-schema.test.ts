import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { xsdgen } from "../../support/command-line.js";
import { enterProject, xsd } from "../../support/project.js";

const doc = (text) => `<xs:annotation><xs:documentation>${text}</xs:documentation></xs:annotation>`;
const ORDER = xsd(
  `<xs:element name="order">${doc("What a customer wants.")}<xs:complexType><xs:sequence>`,
  `<xs:element name="total" type="xs:decimal">${doc("With tax.")}</xs:element>`,
  `<xs:element ref="note" minOccurs="0">${doc("For the driver.")}</xs:element>`,
  `</xs:sequence><xs:attribute name="state" type="State">${doc("How far it is.")}</xs:attribute></xs:complexType></xs:element>`,
  `<xs:element name="note" type="xs:string">${doc("Free text.")}</xs:element>`,
  `<xs:simpleType name="State">${doc("A stage.")}<xs:restriction base="xs:string">`,
  `<xs:enumeration value="new">${doc("Not seen yet.")}</xs:enumeration><xs:enumeration value="sent"/></xs:restriction></xs:simpleType>`,
);

async function exported(...args) {
  const { status, stderr } = await xsdgen("export", ...args, "-o", "out.json");
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return JSON.parse(readFileSync("out.json", "utf8"));
}

describe("xsdgen export -o x.json", () => {
  it("has the documentation as descriptions", async () => {
    enterProject({ "order.xsd": ORDER });
    expect(await exported("order.xsd")).toMatchObject({
      title: "order",
      description: "What a customer wants.",
      properties: {
        total: { description: "With tax." },
        note: { description: "For the driver." },
        state: { description: "How far it is.", allOf: [{ $ref: "#/$defs/State" }] },
      },
      $defs: { State: { description: "A stage.\n\n- `new`: Not seen yet.", enum: ["new", "sent"] } },
    });
  });

  it("takes a root, a dialect and the flags that shape values, and checks its output", async () => {
    enterProject({ "order.xsd": ORDER });
    expect(await exported("order.xsd", "--root", "note")).toMatchObject({
      type: "string",
      description: "Free text.",
    });
    const flags = ["--target", "draft-07", "--map", "xs:decimal=number", "--rename", "Order.total=sum"];
    expect(await exported("order.xsd", ...flags)).toMatchObject({
      required: ["sum"],
      definitions: { "xs.decimal": { type: "number" } },
    });
    const statusOf = async (...args) =>
      (await xsdgen("export", "order.xsd", "-o", "out.json", "--check", ...args)).status;
    expect([await statusOf(...flags), await statusOf()]).toEqual([0, 1]);
  });

  it("takes a generated folder, and annotated classes", async () => {
    enterProject({
      "order.xsd": ORDER,
      "model.ts": "/** A parcel. */ export class Box { /** In order. */ tags!: Set<string>; }",
    });
    await xsdgen("generate", "order.xsd", "-o", "generated", "--map", "xs:decimal=number");
    expect(await exported("generated", "--root", "order")).toMatchObject({
      $defs: { "xs.decimal": { type: "number" } },
    });
    expect(await exported("model.ts")).toMatchObject({
      description: "A parcel.",
      properties: { tags: { description: "In order." } },
    });
  });

  it.each([
    [["order.xsd"], "a schema only with -o name.json"],
    [["order.xsd", "--root", "order", "-o", "out.xsd"], 'the option "root" is for a JSON Schema'],
    [["order.xsd", "--root", "ordr", "-o", "out.json"], 'did you mean "order"'],
    [["missing.xsd", "-o", "out.json"], "missing.xsd does not exist"],
  ])("explains what is wrong with %j", async (args, message) => {
    enterProject({ "order.xsd": ORDER });
    expect(await xsdgen("export", ...args)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(message),
    });
  });
});
