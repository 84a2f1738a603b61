import { expect, it } from "vitest";
import { parseNode, printNode, standardSchema, validateXml } from "xsdgen/runtime";
import { documentsOf, expectedCode, fixtureNames } from "../../fixtures/fixtures.js";
import { IMPORTS } from "../../pipeline/reflect/support.js";
import { generateFrom } from "../../support/generated.js";

/** Few types take it. */
const BAD = "% [";

/** Each document that has one text or attribute spoiled. */
function* spoiled(node) {
  const { attributes, children } = node;
  for (const [at, each] of attributes.entries())
    if (!each.namespace) yield { ...node, attributes: attributes.with(at, { ...each, value: BAD }) };
  if (children.length === 1 && typeof children[0] === "string") yield { ...node, children: [BAD] };
  for (const [at, child] of children.entries())
    if (typeof child !== "string")
      for (const other of spoiled(child)) yield { ...node, children: children.with(at, other) };
}

/** Says how many faults it has followed. */
function followMembers({ read, schema }, document): number {
  let followed = 0;
  for (const xml of [...spoiled(parseNode(document))].map((node) => printNode(node))) {
    const repairs = [];
    const { value } = read(xml, { lenient: "all", onRepair: (issue) => repairs.push(issue) });
    expect(validateXml(schema, xml, { keys: false }).map(({ members }) => members)).toEqual(
      repairs.map(({ members }) => members),
    );
    for (const { members } of repairs.filter(({ code }) => code === "value")) {
      const reached = members.reduce(
        (owner, key) => (owner instanceof Map ? owner.get(key) : owner[key]),
        value,
      );
      // Inside a node, nothing has a member.
      if (reached?.local === undefined) expect([members, [reached].flat().join(" ")]).toEqual([members, BAD]);
      followed++;
    }
  }
  return followed;
}

it("the members of a fault lead to its text, in every fixture", async () => {
  let followed = 0;
  for (const fixture of fixtureNames) {
    const code = await expectedCode(fixture);
    for (const document of documentsOf(fixture, "valid")) followed += followMembers(code, document);
  }
  expect(followed).toBeGreaterThan(100);
});

it("they do so in a user's own classes", async () => {
  const model = `/** @XmlRoot() */ export class Site {
    /** @XmlAttribute() */ id!: number;
    /** @XmlElement({ path: "address/geo" }) */ lat!: number;
    /** @XmlMap({ item: "fee", key: "for", wrapper: false }) */ fees!: Map<string, number>;
    /** @XmlMap({ item: "bin", key: "for" }) */ stock!: Record<string, number>;
    bay!: number[];
  }`;
  const { code } = await generateFrom({ "model.ts": IMPORTS + model });
  const xml = code.writeSite({ id: 1, lat: 2, fees: new Map([["a", 3]]), stock: { b: 4 }, bay: [5, 6] });
  expect(followMembers(code, xml)).toBe(6);
});

it("each faulty entry of a user's map has its own in JSON", async () => {
  const model = `/** @XmlRoot() */ export class Site {
    /** @XmlMap({ item: "fee", key: "for" }) */ fees!: Map<string, bigint>;
  }`;
  const { code } = await generateFrom({ "model.ts": IMPORTS + model });
  const fees = Object.entries({ a: "x", b: "1", c: "y" });
  const { issues } = standardSchema(code.elements.Site, { input: "json" })["~standard"].validate({ fees });
  expect(issues.map(({ members, found }) => [...members, found])).toEqual([
    ["fees", "a", "x"],
    ["fees", "c", "y"],
  ]);
});
