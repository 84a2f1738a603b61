import { describe, expect, it } from "vitest";
import { anyType, builtin } from "../../../src/pipeline/schema/builtins.js";
import type { ComplexType, ElementDeclaration, Type } from "../../../src/pipeline/schema/components.js";
import { leavesOf } from "../../../src/pipeline/schema/particles.js";
import { SOAP_ENCODING, XS } from "../../../src/runtime/xml/namespaces.js";
import {
  complex,
  contentOf,
  derived,
  element,
  faults,
  load,
  names,
  sequence,
  typeNamed,
  XS_PREFIX,
  xsdIn,
} from "./support.js";

function wsdl(types: string, before: string = ""): string {
  const prefixes = `${XS_PREFIX} xmlns:w="http://schemas.xmlsoap.org/wsdl/" xmlns:enc="${SOAP_ENCODING}" xmlns:b="urn:b"`;
  return `<w:definitions ${prefixes} targetNamespace="urn:service">\n${before}<w:types>${types}</w:types></w:definitions>`;
}

function inline(namespace: string, ...body: string[]): string {
  return `<xs:schema targetNamespace="${namespace}">${body.join("")}</xs:schema>`;
}

function firstChild(type: Type): ElementDeclaration {
  return leavesOf((type as ComplexType).particle!)[0] as ElementDeclaration;
}

describe("a WSDL", () => {
  it("gives its inline schemas, which use its prefixes and import each other by namespace", async () => {
    const types =
      inline("urn:a", '<xs:import namespace="urn:b"/>', element("e", "b:B")) + inline("urn:b", complex("B"));
    const schema = await load({ "s.wsdl": wsdl(types) });
    expect(schema.elements[0]!.type).toBe(typeNamed(schema, "B"));
    expect(schema.inputNamespaces).toEqual(["urn:a", "urn:b"]);
    expect(schema.warnings).toEqual([]);
  });

  it("follows wsdl:import to other WSDLs, saved under any name", async () => {
    const schema = await load(
      {
        "s.wsdl": wsdl("", '<w:import namespace="urn:service" location="S.svc?wsdl=wsdl0"/>'),
        "saved.wsdl": wsdl("", '<w:import namespace="urn:b" location="types/b.xsd"/>'),
        "types/b.xsd": xsdIn("urn:b", complex("B")),
      },
      ["s.wsdl", "saved.wsdl"],
    );
    expect(names(schema.types)).toEqual(["{urn:b}B"]);
  });

  it("of version 2.0 may import straight from its types", async () => {
    const types = `<xs:import namespace="urn:b" schemaLocation="b.xsd"/>${inline("urn:a", complex("A"))}`;
    const schema = await load({
      "s.wsdl": `<description xmlns="http://www.w3.org/ns/wsdl" ${XS_PREFIX}><types>${types}</types></description>`,
      "b.xsd": xsdIn("urn:b", complex("B")),
    });
    expect(names(schema.types)).toEqual(["{urn:a}A", "{urn:b}B"]);
  });

  it("needs every file that it imports, though only its messages use them", async () => {
    const types = inline("urn:a", '\n<xs:import namespace="urn:b" schemaLocation="S.svc?xsd=xsd0"/>');
    expect(await faults({ "s.wsdl": wsdl(types) })).toEqual([
      expect.stringMatching(/^s.wsdl:3:1: cannot find "S.svc\?xsd=xsd0".*xsdgen pull/),
    ]);
  });

  it("without a schema is an error", async () => {
    expect(await faults({ "s.wsdl": wsdl("") })).toEqual([
      "s.wsdl:1:1: this WSDL holds no schema, so it defines no types",
    ]);
  });

  it("leaves a DataSet's schema and rows open", async () => {
    const dataSet = complex("Set", sequence('<xs:element ref="xs:schema"/><xs:any/>'));
    const type = typeNamed(await load({ "s.wsdl": wsdl(inline("urn:b", dataSet)) }), "Set");
    expect(contentOf(type)).toBe(`({${XS}}schema, any:lax)`);
    expect(firstChild(type)).toMatchObject({ global: false, type: anyType });
  });
});

describe("SOAP encoding", () => {
  const array = (name: string, of: string, body: string = ""): string =>
    derived(
      name,
      "restriction",
      "enc:Array",
      `${body}<xs:attribute ref="enc:arrayType" w:arrayType="${of}"/>`,
    );
  const loadInline = (...body: string[]): ReturnType<typeof load> =>
    load({ "s.wsdl": wsdl(inline("urn:b", `<xs:import namespace="${SOAP_ENCODING}"/>`, ...body)) });

  it("makes an array a sequence of nillable items", async () => {
    const schema = await loadInline(
      array("Trees", "b:Tree[]"),
      complex("Tree", sequence(element("kids", "b:Trees"))),
    );
    const trees = typeNamed(schema, "Trees");
    expect(trees).toMatchObject({ soapArray: true, base: anyType, attributes: [] });
    expect(contentOf(trees)).toBe("(item{0,})");
    expect(firstChild(trees).nillable).toBe(true);
    expect(firstChild(trees).type).toBe(typeNamed(schema, "Tree"));
    expect(names(schema.types)).toEqual(["{urn:b}Tree", "{urn:b}Trees"]);
  });

  it("keeps a declared item, and nests arrays of arrays", async () => {
    const schema = await loadInline(
      array("Named", "xs:int[]", sequence(element("n", "xs:int"))),
      array("Grid", "xs:int[][]"),
    );
    expect(contentOf(typeNamed(schema, "Named"))).toBe("(n{0,})");
    expect(firstChild(firstChild(typeNamed(schema, "Grid")).type).type).toBe(builtin("int"));
  });

  it("supplies the types that are used", async () => {
    const schema = await loadInline(element("s", "enc:string"), element("list", "enc:Array"));
    expect(names(schema.types)).toEqual([`{${SOAP_ENCODING}}Array`, `{${SOAP_ENCODING}}string`]);
    expect(contentOf(typeNamed(schema, "Array"))).toBe("(any:lax{0,})");
    expect(typeNamed(schema, "string").base).toBe(builtin("string"));
  });
});
