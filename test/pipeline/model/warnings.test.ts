import { describe, expect, test } from "vitest";
import { generateFrom, xsd } from "../../support/generated.js";

const run = (body, options = {}) => generateFrom({ "a.xsd": xsd(body) }, options);
const withoutFolders = (warnings) => warnings.map((warning) => warning.replaceAll(/\S*\/(?=a\.xsd)/g, ""));

/** The option that the flags in some warnings stand for. */
function adviceIn(warnings, flag) {
  const pairs = warnings.join(" ").matchAll(new RegExp(`--${flag} (\\S+)=(\\S+)`, "g"));
  return { [flag]: Object.fromEntries([...pairs].map(([, key, value]) => [key, value])) };
}

describe("a member that a clash gave a number", () => {
  const RULE = `<xs:complexType name="Item"><xs:attribute name="Id" type="xs:NCName"/></xs:complexType>
<xs:element name="rule"><xs:complexType><xs:complexContent><xs:extension base="Item">
<xs:attribute name="id" type="xs:string" use="required"/>
</xs:extension></xs:complexContent></xs:complexType></xs:element>
<xs:element name="item" type="Item"/>`;
  const sequence = (...names) =>
    `<xs:element name="r"><xs:complexType><xs:sequence>${names.map((name) => `<xs:element name="${name}" type="xs:int"/>`).join("")}</xs:sequence></xs:complexType></xs:element>`;

  test("is named with its place, and with renamings that give it the plain key", async () => {
    const { warnings } = await run(RULE);
    expect(withoutFolders(warnings)).toEqual([
      'a.xsd:3:1: the attribute id of Rule became "id2", since "id" is the attribute Id: mend that with --rename Item.id=Id --rename Rule.id2=id',
    ]);
    const mended = await run(RULE, adviceIn(warnings, "rename"));
    expect([mended.warnings, mended.code.readRule('<rule id="r1" Id="x"/>')]).toEqual([
      [],
      { id: "r1", Id: "x" },
    ]);
  });

  test("gets its XML spelling where the other has the better claim", async () => {
    const schema = sequence("shipTo", "ship-to", "ShipTo");
    const mended = await run(schema, adviceIn((await run(schema)).warnings, "rename"));
    const value = mended.code.readR("<r><shipTo>1</shipTo><ship-to>2</ship-to><ShipTo>3</ShipTo></r>");
    expect([mended.warnings, value]).toEqual([[], { shipTo: 1, ship_to: 2, ShipTo: 3 }]);
  });

  test("gets a key that goes with those proposed for the others", async () => {
    const schema = sequence("dock-code", "dock_code", "dock.code", "dockCode");
    const mended = await run(schema, adviceIn((await run(schema)).warnings, "rename"));
    const xml =
      "<r><dock-code>1</dock-code><dock_code>2</dock_code><dock.code>3</dock.code><dockCode>4</dockCode></r>";
    expect([mended.warnings, mended.code.readR(xml)]).toMatchObject([[], { dock_code: 2, dockCode: 4 }]);
  });

  test.each([
    ["an element that occurs twice", sequence("stop", "via", "stop"), {}],
    ["a type that root leaves out", RULE, { root: "item" }],
    ["a member that was renamed to itself", RULE, { rename: { "Rule.id2": "id2" } }],
  ])("is not %s", async (_, schema, options) => {
    expect((await run(schema, options)).warnings).toEqual([]);
  });
});

test("map says which types it passes over for their pattern, and what changes them", async () => {
  const patterned =
    '<xs:restriction base="xs:decimal"><xs:pattern value="\\d+(\\.\\d{1,2})?"/></xs:restriction>';
  const schema = `
<xs:simpleType name="Money">${patterned}</xs:simpleType>
<xs:simpleType name="Rate">${patterned}</xs:simpleType>
<xs:simpleType name="Fee"><xs:restriction base="Money"/></xs:simpleType>
<xs:element name="bill"><xs:complexType><xs:attribute name="fee" type="Fee"/>
<xs:attribute name="tip"><xs:simpleType>${patterned}</xs:simpleType></xs:attribute>
</xs:complexType></xs:element>`;
  const map = { "xs:decimal": "number" };
  const { warnings } = await run(schema, { map });
  expect(withoutFolders(warnings)).toEqual([
    "a.xsd:2:1: --map xs:decimal passes over types with a pattern, so Money and Rate stay strings: to change that, add --map Money=number --map Rate=number",
    'a.xsd:6:1: --map xs:decimal passes over types with a pattern, so "tip" stays a string: --map cannot name an anonymous type',
  ]);
  const mended = await run(schema, { map: { ...map, ...adviceIn(warnings, "map").map } });
  expect([mended.warnings.length, mended.code.readBill('<bill fee="3.30"/>')]).toEqual([1, { fee: 3.3 }]);
});

test("ambiguous content models share one warning, which counts them and shows the first", async () => {
  const types = [..."abcde"].map(
    (name) =>
      `<xs:complexType name="${name}"><xs:sequence><xs:element name="${name}" minOccurs="0"/>\n<xs:any minOccurs="0"/></xs:sequence></xs:complexType>`,
  );
  expect(withoutFolders((await run(types.join(""))).warnings)).toEqual([
    "a.xsd:2:1: 5 content models are ambiguous: a child fits two places, and its declaration takes it; see <a> here, <b> at a.xsd:3:1, <c> at a.xsd:4:1 and 2 more",
  ]);
});
