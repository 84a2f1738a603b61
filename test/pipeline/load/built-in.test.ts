import { describe, expect, it } from "vitest";
import { BARE, errorOf, generateFrom, xsd } from "../../support/generated.js";
import { knownSchema } from "../../../src/pipeline/load/known-schemas.js";
import { complex, element, faults, load, names, xsdIn, xsdWith } from "./support.js";

const NAMESPACES = {
  xlink: "http://www.w3.org/1999/xlink",
  xmime: "http://www.w3.org/2005/05/xmlmime",
  xop: "http://www.w3.org/2004/08/xop/include",
  enc: "http://www.w3.org/2003/05/soap-encoding",
  apachesoap: "http://xml.apache.org/xml-soap",
};
const xmlns = (...prefixes) => prefixes.map((prefix) => `xmlns:${prefix}="${NAMESPACES[prefix]}"`).join(" ");
const ALL = xmlns(...Object.keys(NAMESPACES));
const importXlink = (location = "http://www.w3.org/XML/2008/06/xlink.xsd") =>
  `<xs:import namespace="${NAMESPACES.xlink}" schemaLocation="${location}"/>`;
const linking = (location) =>
  xsdWith(ALL, importXlink(location), complex("T", '<xs:attribute ref="xlink:href"/>'));

describe("a built-in schema", () => {
  it("types and checks documents, with no file and no warning", async () => {
    const schema = xsd(
      `${importXlink()}<xs:import namespace="${NAMESPACES.apachesoap}"/>
      <xs:element name="doc"><xs:complexType>
        <xs:sequence>
          <xs:element name="file" type="apachesoap:DataHandler"/><xs:element name="map" type="apachesoap:Map"/>
          <xs:element name="photo" type="xmime:base64Binary"/><xs:element ref="xop:Include"/>
          <xs:element name="count" type="enc:int"/>
        </xs:sequence>
        <xs:attributeGroup ref="xlink:simpleAttrs"/><xs:attribute ref="enc:arraySize"/>
      </xs:complexType></xs:element>`,
      ALL,
    );
    const { code, warnings } = await generateFrom({ "schema.xsd": schema });
    const xml = (show) => `<doc ${ALL} xlink:href="a.xml" xlink:show="${show}" enc:arraySize="* 2">
      <file>AQI=</file><map><item><key>k</key><value>v</value></item></map>
      <photo xmime:contentType="image/png">Aw==</photo><xop:Include href="cid:1"/><count>7</count></doc>`;
    const value = code.readDoc(xml("embed"));
    expect(value).toMatchObject({
      type: "simple",
      href: "a.xml",
      show: "embed",
      arraySize: "* 2",
      file: Uint8Array.of(1, 2),
      map: [{ key: { children: ["k"] }, value: { children: ["v"] } }],
      photo: { contentType: "image/png", value: Uint8Array.of(3) },
      include: { href: "cid:1" },
      count: 7,
    });
    expect(code.writeDoc(code.readDoc(code.writeDoc(value)), BARE)).toBe(code.writeDoc(value, BARE));
    expect(errorOf(() => code.readDoc(xml("popup"))).code).toBe("value");
    expect(warnings).toEqual([]);
  });

  it.each(Object.values(NAMESPACES))("for %s is sound in every definition", async (namespace) => {
    const uses = knownSchema(namespace).root.children.map(({ local, attributes }, at) => {
      const name = `k:${attributes.get("name")}`;
      if (local.endsWith("Type")) return element(`e${at}`, name);
      const reference = `<xs:${local} ref="${name}"/>`;
      return complex(`T${at}`, local === "element" ? `<xs:sequence>${reference}</xs:sequence>` : reference);
    });
    expect(await faults(xsdWith(`xmlns:k="${namespace}"`, ...uses))).toEqual([]);
  });

  it("adds nothing that is not used", async () => {
    expect(names((await load(xsdWith(ALL, importXlink(), complex("T")))).types)).toEqual(["T"]);
    expect(names((await load(linking())).attributes)).toEqual([`{${NAMESPACES.xlink}}href`]);
  });

  it.each(["xlink.xsd", "w3c/xlink.xsd"])("gives way to the user's own %s", async (file) => {
    const own = xsdIn(NAMESPACES.xlink, '<xs:attribute name="href" type="xs:int"/>');
    const { attributes } = await load({ "a.xsd": linking(), [file]: own });
    expect(attributes.map(({ type }) => type.name)).toEqual(["int"]);
  });

  it("stands in for a mistyped copy with a warning", async () => {
    expect((await load(linking("xlnk.xsd"))).warnings).toEqual([
      expect.stringContaining(
        'a.xsd:2:1: skipped an import whose namespace is built in: cannot find "xlnk.xsd": there is no file xlnk.xsd',
      ),
    ]);
  });

  it("says so when it lacks a name", async () => {
    expect(await faults(xsdWith(ALL, importXlink(), element("e", "xlink:extended")))).toEqual([
      `a.xsd:3:1: unknown type "xlink:extended": the built-in schema for namespace "${NAMESPACES.xlink}" lacks it; ` +
        "add your copy to the inputs; --unresolved any leaves it untyped",
    ]);
  });
});
