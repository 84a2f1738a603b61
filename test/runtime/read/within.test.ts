import { describe, expect, it } from "vitest";
import { BARE, generateFrom, inNamespace, xsd, XSI } from "../../support/generated.js";
import { complex, element, faultOf, hint, MANY, OPTIONAL, root, sequence, XS } from "./support.js";

const SOAP_11 = "http://schemas.xmlsoap.org/soap/envelope/";
const SOAP_12 = "http://www.w3.org/2003/05/soap-envelope";
const ENCODING = "http://schemas.xmlsoap.org/soap/encoding/";
const WSDL = "http://schemas.xmlsoap.org/wsdl/";

const { code } = await generateFrom({
  "service.wsdl": `<w:definitions xmlns:w="${WSDL}" xmlns:a="urn:arrays" xmlns:enc="${ENCODING}"><w:types>
    ${xsd(complex("ArrayOfstring", sequence(element("string", "xs:string", `${MANY} nillable="true"`))), inNamespace("urn:arrays"))}
    ${xsd(
      `<xs:import namespace="urn:arrays"/><xs:import namespace="${ENCODING}"/>
      ${complex("Ints", '<xs:complexContent><xs:restriction base="enc:Array"><xs:attribute ref="enc:arrayType" w:arrayType="xs:int[]"/></xs:restriction></xs:complexContent>')}
      ${complex("Rows", sequence('<xs:element ref="xs:schema"/><xs:any/>'))}
      ${element("problem", "xs:int")}
      ${root(
        "reply",
        sequence(
          element("kind", "xs:QName", OPTIONAL) +
            element("names", "a:ArrayOfstring", OPTIONAL) +
            element("ints", "Ints", OPTIONAL) +
            element("rows", "Rows", OPTIONAL),
        ),
      )}`,
      inNamespace("urn:s"),
    )}</w:types></w:definitions>`,
});
const { readReply, readProblem, writeReply, read } = code;
const within = true;

function envelope(body: string, soap = SOAP_11, header = ""): string {
  return `<e:Envelope xmlns:e="${soap}" xmlns:s="urn:s" xmlns:a="urn:arrays" xmlns:enc="${ENCODING}" ${XSI} ${XS}>
<e:Header>${header}</e:Header><e:Body>\n${body}</e:Body></e:Envelope>`;
}

describe.each([SOAP_11, SOAP_12])("in an envelope of %s", (soap) => {
  const xml = envelope("<s:reply><s:kind>a:b</s:kind></s:reply>", soap, "<s:problem>1</s:problem>");
  const value = { kind: { namespace: "urn:arrays", local: "b" } };

  it("reads the body with the envelope's prefixes", () => {
    expect(readReply(xml, { within })).toEqual(value);
    expect(read(xml, { within })).toEqual({ name: "reply", value });
  });

  it("reads a header by its name", () => {
    expect(readProblem(xml, { within })).toBe(1);
  });

  it("prefers the body's element to a copy in the header, however faulty that is", () => {
    const header = "<s:problem>x</s:problem><echo><s:problem>1</s:problem></echo>";
    expect(readProblem(envelope("<s:problem>2</s:problem>", soap, header), { within })).toBe(2);
  });

  it("reads deep in a header if the body has nothing, with its prefixes and places", () => {
    const header = (content: string): string => `<o:security xmlns:o="urn:o">\n${content}</o:security>`;
    const found = envelope("", soap, header("<s:reply><s:kind>o:b</s:kind></s:reply>"));
    expect(readReply(found, { within })).toEqual({ kind: { namespace: "urn:o", local: "b" } });
    expect(
      faultOf(() => readProblem(envelope("", soap, header("<s:problem>x</s:problem>")), { within })),
    ).toMatch(/^value \/Envelope\/Header\/security\/problem \(3:1\)/);
  });

  it("lets no echo hide a Fault", () => {
    const echo = "<request><s:problem>1</s:problem></request>";
    const fault = envelope(
      `<e:Fault><faultstring>rejected</faultstring><detail>${echo}</detail></e:Fault>`,
      soap,
      echo,
    );
    expect(faultOf(() => readProblem(fault, { within }))).toMatch(
      /a SOAP Fault instead of <problem>: "rejected"$/,
    );
  });

  it("names the option", () => {
    expect(faultOf(() => readReply(xml))).toBe(
      "unexpected /Envelope (1:1): unexpected root element <Envelope>: expected <reply>; to read what a SOAP envelope holds, use { within: true }",
    );
  });

  it("leaves SOAP's own attributes behind", () => {
    expect(readReply(envelope(`<s:reply e:encodingStyle="${ENCODING}"/>`, soap), { within })).toEqual({});
  });
});

describe("within", () => {
  it("quotes a SOAP 1.1 Fault, whose detail can be read by its name", () => {
    const xml = envelope(
      "<e:Fault><faultcode>e:Client</faultcode><faultstring>No such\naccount</faultstring><detail><s:problem>4</s:problem></detail></e:Fault>",
    );
    expect(faultOf(() => readReply(xml, { within }))).toBe(
      'unexpected /Envelope/Body/Fault (3:1): found a SOAP Fault instead of <reply>: "e:Client: No such\\naccount"',
    );
    expect(faultOf(() => read(xml, { within }))).toMatch(/a SOAP Fault instead of an element of the schema/);
    expect(readProblem(xml, { within })).toBe(4);
  });

  it("quotes a SOAP 1.2 Fault", () => {
    const fault =
      "<e:Fault><e:Code><e:Value>e:Sender</e:Value></e:Code><e:Reason><e:Text>Busy</e:Text></e:Reason></e:Fault>";
    expect(faultOf(() => readReply(envelope(fault, SOAP_12), { within }))).toBe(
      'unexpected /Envelope/Body/Fault (3:1): found a SOAP Fault instead of <reply>: "e:Sender: Busy"',
    );
  });

  it("says what the body holds instead", () => {
    expect(faultOf(() => readReply(envelope("<s:other/>"), { within }))).toBe(
      'missing /Envelope (1:1): the envelope does not hold <reply>, only <other> in the namespace "urn:s"',
    );
  });

  it("names the repair for a near name, unless the right one follows", () => {
    expect(faultOf(() => readReply("<any><reply/></any>", { within }))).toBe(
      `unexpected /any/reply (1:6): found <reply> in no namespace, but expected it in the namespace "urn:s"${hint("namespace")}`,
    );
    expect(readReply(envelope("<s:Reply><s:reply/></s:Reply>"), { within })).toEqual({});
  });

  it("does not take a header of a near name for the body", () => {
    const xml = envelope("<problem>2</problem>", SOAP_11, "<Problem>1</Problem>");
    expect(readProblem(xml, { within, lenient: true })).toBe(2);
  });

  it("places a fault from the envelope down", () => {
    expect(faultOf(() => readProblem(envelope("<s:problem/>"), { within }))).toBe(
      'value /Envelope/Body/problem (3:1): "" is not an xs:int: it is empty; to accept it, read with { lenient: ["values"] }',
    );
  });

  it("reads a document that has no envelope", () => {
    expect(readReply('<reply xmlns="urn:s"/>', { within })).toEqual({});
  });
});

describe("the types of a service", () => {
  const reply = (children: string) => readReply(envelope(`<s:reply>${children}</s:reply>`), { within });

  it("reads ArrayOfstring as an array", () => {
    expect(reply('<s:names><a:string>x</a:string><a:string xsi:nil="true"/></s:names>').names).toEqual([
      "x",
      null,
    ]);
  });

  it("reads a SOAP-encoded array, whatever its items are called", () => {
    const xml =
      '<s:ints xsi:type="enc:Array" enc:arrayType="xs:int[2]"><item>1</item><s:int>2</s:int></s:ints>';
    expect(reply(xml).ints).toEqual([1, 2]);
  });

  it.each([
    ['<s:ints><item href="#id0"/></s:ints>', 'href="#id0" refers to a value elsewhere in the message'],
    ['<s:names href="#id0"/>', 'href="#id0" refers to a value elsewhere in the message'],
    [
      '<s:names xmlns:n="http://www.w3.org/2003/05/soap-encoding" n:ref="id0"/>',
      'ref="id0" refers to a value elsewhere in the message',
    ],
    [
      '<s:names><a:string><Include xmlns="http://www.w3.org/2004/08/xop/include" href="cid:1"/></a:string></s:names>',
      "<xop:Include> refers to an attachment",
    ],
  ])("says that it cannot follow %s, lenient or not", (children, what) => {
    const xml = envelope(`<s:reply>${children}</s:reply>`);
    for (const lenient of [false, true]) {
      expect(faultOf(() => readReply(xml, { within, lenient })).replace(/.*?\): /, "")).toBe(
        `${what}, which this reader cannot follow: the client and the handler of xsdgen/soap do`,
      );
    }
    const messages = [];
    readReply(xml, { within, lenient: "all", onRepair: ({ message }) => messages.push(message) });
    expect(messages[0]).toContain(what);
  });

  it("reads a DataSet as nodes, and writes it back", () => {
    const value = reply(
      '<s:rows><xs:schema><xs:element name="n" type="xs:int"/></xs:schema><d:diffgram xmlns:d="urn:d"><n>1</n></d:diffgram></s:rows>',
    );
    expect(Object.values(value.rows)).toMatchObject([
      {
        local: "schema",
        children: [{ local: "element", prefixes: { xs: "http://www.w3.org/2001/XMLSchema" } }],
      },
      { namespace: "urn:d", local: "diffgram", children: [{ local: "n", children: ["1"] }] },
    ]);
    expect(readReply(writeReply(value, BARE))).toMatchObject(value);
  });
});
