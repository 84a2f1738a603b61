import { readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { parseNode } from "xsdgen/runtime";
import { createClient, createHandler } from "xsdgen/soap";
import { generatedFor, recording } from "../../soap/support.js";
import { generateFrom } from "../../support/generated.js";

const PREFIXES = Object.entries({
  "": "http://schemas.xmlsoap.org/wsdl/",
  ":soap": "http://schemas.xmlsoap.org/wsdl/soap/",
  ":http": "http://schemas.xmlsoap.org/wsdl/http/",
  ":mime": "http://schemas.xmlsoap.org/wsdl/mime/",
  ":enc": "http://schemas.xmlsoap.org/soap/encoding/",
  ":wsp": "http://schemas.xmlsoap.org/ws/2004/09/policy",
  ":wsu": "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-utility-1.0.xsd",
  ":wsaw": "http://www.w3.org/2006/05/addressing/wsdl",
  ":xs": "http://www.w3.org/2001/XMLSchema",
  ":t": "urn:tides",
  ":o": "urn:other",
}).map(([prefix, uri]) => `xmlns${prefix}="${uri}"`);

/** Each part is on a line of its own, the first on line 2. */
const wsdl = (...parts) =>
  [`<definitions ${PREFIXES.join(" ")} targetNamespace="urn:tides">`, ...parts, "</definitions>"].join("\n");
const types = (...schemas) =>
  `<types>${schemas.map(([uri, body]) => `<xs:schema targetNamespace="${uri}">${body}</xs:schema>`).join("")}</types>`;
const IN = '<message name="In"><part name="harbour" type="xs:string"/></message>';
const OUT = '<message name="Out"><part name="tide" type="xs:decimal"/></message>';
const declared = (name, children = '<input message="t:In"/><output message="t:Out"/>') =>
  `<operation name="${name}">${children}</operation>`;
const portType = (...operations) => `<portType name="Tides">${operations.join("")}</portType>`;
const bound = (name, input = "<soap:body/>") =>
  `<operation name="${name}"><input>${input}</input><output><soap:body/></output></operation>`;
const binding = (name, style, ...children) =>
  `<binding name="${name}" type="t:Tides"><soap:binding style="${style}"/>${children.join("")}</binding>`;
const RPC = [IN, OUT, portType(declared("nextTide")), binding("b", "rpc", bound("nextTide"))];

const generated = (text, options) => generateFrom({ "s.wsdl": text }, options);

/** The body that a method sends, and its result, with a handler that gives `answer`. */
async function call(service, method, request, answer, options) {
  const fetch = recording(createHandler(service, { [method]: () => answer }));
  const result = await createClient(service, { fetch })[method](request, options);
  return {
    sent: /<soap:Envelope[^>]*>(.*)<\/soap:Envelope>/
      .exec(fetch.requests[0].text)[1]
      .replace(/<\/?soap:Body>/g, ""),
    result,
  };
}

describe("an rpc operation", () => {
  it("has elements, classes and a method, though the WSDL has neither types nor a port", async () => {
    const { code, warnings } = await generated(wsdl(...RPC));
    const request = '<tides:nextTide xmlns:tides="urn:tides"><harbour>Leith</harbour></tides:nextTide>';
    expect(code.writeNextTide({ harbour: "Leith" })).toBe(`<?xml version="1.0" encoding="UTF-8"?>${request}`);
    const { sent, result } = await call(code.services.B, "nextTide", { harbour: "Leith" }, { tide: "4.50" });
    expect([sent, result, warnings]).toEqual([request, { tide: "4.50" }, []]);
    expect(result).toBeInstanceOf(code.NextTideResponse);
  });

  it("has the schema's classes for its parts", async () => {
    const { services, Tide } = (await generatedFor("tides")).code;
    const { result } = await call(services.B, "nextTide", { harbour: "Leith" }, { tide: { height: "4.5" } });
    expect(result.tide).toStrictEqual(new Tide({ height: "4.5" }));
  });

  it("moves no name that the schemas give, and keeps its own in a call", async () => {
    const empty = (name) => `<xs:complexType name="${name}"/>`;
    const schemas = types(
      [
        "urn:other",
        `<xs:element name="nextTide" type="xs:int"/><xs:element name="NextTideResponse" type="o:Array"/>${empty("Array")}`,
      ],
      ["urn:more:tides", empty("NextTideResponse")],
    );
    const list = '<message name="Out"><part name="tide" type="enc:Array"/></message>';
    const [before, after] = [
      await generated(wsdl(schemas)),
      await generated(wsdl(schemas, ...RPC.with(1, list))),
    ];
    for (const file of ["o.ts", "tides.ts"]) {
      expect(readFileSync(path.join(after.outDir, file), "utf8")).toBe(
        readFileSync(path.join(before.outDir, file), "utf8"),
      );
    }
    for (const [name, { key }] of Object.entries(before.code.elements))
      expect(after.code.elements[name].key).toBe(key);
    expect(after.code.read('<nextTide xmlns="urn:other">1</nextTide>')).toEqual({
      name: "nextTide",
      value: 1,
    });

    const { sent, result } = await call(
      after.code.services.B,
      "nextTide",
      { harbour: "Leith" },
      { tide: {} },
    );
    expect(sent).toMatch(/^<(\w+):nextTide xmlns:\1="urn:tides"><harbour>Leith</);
    expect(result).toEqual({ tide: {} });
  });

  it("takes rename, and parts that are left open", async () => {
    const missing = types(["urn:x", '<xs:import namespace="urn:other" schemaLocation="gone.xsd"/>']);
    const out = '<message name="Out"><part name="tide" type="o:Tide"/></message>';
    const rename = { "urn:tides": "sea", NextTide: "Question" };
    const { code } = await generated(wsdl(missing, ...RPC.with(1, out)), { rename, unresolved: "any" });
    const tide = parseNode(
      '<tide xmlns:i="http://www.w3.org/2001/XMLSchema-instance" xmlns:o="urn:other" i:type="o:Neap">low</tide>',
    );
    const { sent, result } = await call(code.services.B, "nextTide", new code.Question({ harbour: "x" }), {
      tide,
    });
    expect([sent.slice(0, 13), result.tide.children]).toEqual(["<sea:nextTide", ["low"]]);
  });

  it("may be overloaded, may have an element as a part, and leaves a header's part out of its body", async () => {
    const { code } = await generated(
      wsdl(
        types(["urn:other", '<xs:element name="day" type="xs:date"/>']),
        IN,
        OUT,
        '<message name="ByDay"><part name="key" type="xs:int"/><part name="when" element="o:day"/></message>',
        portType(
          declared("then"),
          declared("then", '<input name="byDay" message="t:ByDay"/><output message="t:Out"/>'),
        ),
        binding(
          "b",
          "rpc",
          bound("then"),
          bound(
            "then",
            '<soap:body namespace="urn:other"/><soap:header message="t:ByDay" part="key"/>',
          ).replace("<input", '$& name="byDay"'),
        ),
      ),
    );
    expect(Object.keys(code.services.B.operations)).toEqual(["then_", "then_2"]);
    const { sent } = await call(
      code.services.B,
      "then_2",
      { day: "2024-05-01" },
      { tide: "1" },
      { headers: { key: 7 } },
    );
    expect(sent).toBe(
      '<soap:Header><key>7</key></soap:Header><then xmlns="urn:other"><day>2024-05-01</day></then>',
    );
  });
});

describe("services", () => {
  const service = (name, ...ports) =>
    `<service name="${name}">${ports.map(([port, to]) => `<port name="${port}" binding="t:${to}"><soap:address location="http://${name}.invalid/"/></port>`).join("")}</service>`;

  it("are the SOAP ports, and the bindings that have none", async () => {
    const { code, warnings } = await generated(
      wsdl(
        ...RPC,
        binding("spare-one", "rpc", bound("nextTide")),
        '<binding name="get" type="t:Tides"><http:binding verb="GET"/></binding>',
        service("live", ["soap", "b"], ["only", "b"], ["web", "get"]),
        service("test", ["soap", "b"]),
      ),
    );
    expect(Object.entries(code.services).map(([name, { url }]) => [name, url])).toEqual([
      ["LiveSoap", "http://live.invalid/"],
      ["Only", "http://live.invalid/"],
      ["TestSoap", "http://test.invalid/"],
      ["SpareOne", undefined],
    ]);
    expect([Object.keys(code.elements), warnings]).toEqual([["NextTide", "NextTideResponse"], []]);
  });

  it("follow wsdl:import, to their own file where two share a namespace, and may be saved as .wsdl.xml", async () => {
    const main = (name) =>
      wsdl(
        `<import namespace="urn:tides" location="${name}.wsdl"/>`,
        binding(name, "rpc", bound("nextTide")),
      );
    const { code } = await generateFrom(
      {
        "in/a.wsdl": wsdl(...RPC.slice(0, 3)),
        "in/b.wsdl": wsdl(IN.replace("harbour", "port"), ...RPC.slice(1, 3)),
        "in/one.wsdl.xml": main("a"),
        "in/two.wsdl.xml": main("b"),
      },
      { inputs: ["in"] },
    );
    expect((await call(code.services.A, "nextTide", { harbour: "x" }, { tide: "1" })).sent).toContain(
      "<harbour>",
    );
    expect((await call(code.services.B, "nextTide", { port: "x" }, { tide: "1" })).sent).toMatch(
      /:nextTide .*<port>/,
    );
  });

  it("take addressing and MTOM from their policies, and actions from their port type", async () => {
    const { code } = await generated(
      wsdl(
        '<wsp:Policy wsu:Id="p"><wsp:ExactlyOne><wsp:All><wsp:PolicyReference URI="#q"/></wsp:All></wsp:ExactlyOne></wsp:Policy>',
        '<wsp:Policy wsu:Id="q"><wsp:PolicyReference URI="#p"/><OptimizedMimeSerialization xmlns="http://schemas.xmlsoap.org/ws/2004/09/policy/optimizedmimeserialization"/></wsp:Policy>',
        IN,
        OUT,
        portType(
          declared("nextTide", '<input message="t:In" wsaw:Action="urn:ask"/><output message="t:Out"/>'),
        ),
        binding("plain", "rpc", bound("nextTide")),
        binding("referring", "rpc", '<wsp:PolicyReference URI="#p"/>', bound("nextTide")),
        binding("marked", "rpc", "<wsaw:UsingAddressing/>", bound("nextTide")),
        binding(
          "old",
          "rpc",
          '<wsp:Policy><UsingAddressing xmlns="http://schemas.xmlsoap.org/ws/2004/08/addressing/policy"/></wsp:Policy>',
          bound("nextTide"),
        ),
      ),
    );
    expect(Object.values(code.services).map(({ addressing, mtom }) => ({ addressing, mtom }))).toEqual([
      {},
      { mtom: true },
      { addressing: "1.0" },
      { addressing: "2004/08" },
    ]);
    expect(code.services.Marked.operations.nextTide).toMatchObject({
      input: { action: "urn:ask" },
      output: { action: "urn:tides:Tides:nextTideResponse" },
    });
  });

  it("follow one alternative of a policy, and warn of the security that it asks for", async () => {
    const security = (name) => `<${name} xmlns="http://schemas.xmlsoap.org/ws/2005/07/securitypolicy"/>`;
    const mtom = (attributes = "") =>
      `<MTOM xmlns="http://www.w3.org/2007/08/soap12-mtom-policy" ${attributes}/>`;
    const policy = (...alternatives) =>
      `<wsp:Policy><wsp:ExactlyOne>${alternatives.map((each) => `<wsp:All>${each}</wsp:All>`).join("")}</wsp:ExactlyOne></wsp:Policy>`;
    const secret = bound("nextTide", `${policy(security("EncryptedParts"))}<soap:body/>`);
    const bindings = {
      either: [policy("<wsaw:UsingAddressing/>", mtom()), bound("nextTide")],
      optional: [policy(mtom('wsp:Optional="true"')).repeat(60), bound("nextTide")],
      easier: [policy(security("SymmetricBinding") + mtom(), "<wsaw:UsingAddressing/>"), bound("nextTide")],
      tls: [policy(security("TransportBinding")), secret],
      signed: [policy(security("AsymmetricBinding")), bound("nextTide")],
      secret: [policy(security("AsymmetricBinding")), secret],
    };
    const { code, warnings } = await generated(
      wsdl(
        ...RPC.slice(0, 3),
        ...Object.entries(bindings).map(([name, tags]) => binding(name, "rpc", ...tags)),
      ),
    );
    const policies = Object.values(code.services).map(
      ({ name: _name, version: _, operations: __, ...rest }) => rest,
    );
    expect(policies.slice(0, 3)).toEqual([
      { addressing: "1.0" },
      { mtom: true, optionalMtom: true },
      { addressing: "1.0" },
    ]);
    expect(warnings).toEqual([
      expect.stringMatching(/:9:1: the policy of "signed" asks for signing, .*wsSecurity/),
      expect.stringMatching(
        /:10:1: the policy of "secret" asks for signing and encryption, .*nothing in xsdgen encrypts/,
      ),
    ]);
  });

  it("are of SOAP 1.2 if their operations are, as Mono's WCF writes them", async () => {
    const operation = bound("nextTide")
      .replace("<input", '<soap:operation soapAction="urn:next"/>$&')
      .replace("<operation", '$& xmlns:soap="http://schemas.xmlsoap.org/wsdl/soap12/"');
    const { code } = await generated(wsdl(...RPC.with(3, binding("b", "rpc", operation))));
    expect(code.services.B).toMatchObject({
      version: "1.2",
      operations: { nextTide: { action: "urn:next" } },
    });
  });

  it("keep the operations whose elements remain under root", async () => {
    const text = wsdl(
      IN,
      OUT,
      portType(declared("a"), declared("b")),
      binding("b", "rpc", bound("a"), bound("b")),
    );
    const { code } = await generated(text, { root: ["a", "aResponse", "b"] });
    expect(Object.keys(code.services.B.operations)).toEqual(["a"]);
  });

  it("hold the WSDL's text as text", async () => {
    const text = wsdl(
      IN,
      OUT,
      portType(declared("nextTide", '<documentation>Ends */ here</documentation><input message="t:In"/>')),
      binding(
        "b",
        "rpc",
        bound("nextTide").replace("<input", '<soap:operation soapAction="&quot;+x+`{{pairs}}"/>$&'),
      ),
    );
    const { code, outDir } = await generated(text);
    expect(code.services.B.operations.nextTide.action).toBe('"+x+`{{pairs}}');
    expect(readFileSync(path.join(outDir, "index.ts"), "utf8")).toContain(
      "/** Ends *\\/ here */\n      nextTide: {",
    );
  });
});

describe("what cannot be bound is a warning with its place", () => {
  const placed = ({ warnings }) => warnings.map((warning) => warning.replace(/.*s\.wsdl:(\d+):\d+/, "$1"));

  it("and the rest is still generated", async () => {
    const result = await generated(
      wsdl(
        IN + OUT,
        '<message name="Bad"><part name="p" element="t:gone"/></message>',
        portType(
          declared(
            "nextTide",
            '<input message="t:In"/><output message="t:Out"/><fault name="f" message="t:Bad"/>',
          ),
          declared("a", '<input message="t:Bad"/>'),
          declared("b", '<input message="t:Inn"/>'),
          declared("c", '<output message="t:Out"/>'),
          declared("d"),
        ),
        binding(
          "b",
          "rpc",
          bound("nextTide", '<soap:body/><soap:header message="t:In" part="none"/>'),
          ...["a", "b", "c"].map((name) => bound(name)),
          bound("d", '<mime:content part="harbour"/>'),
          bound("e"),
        ),
        '<service name="s"><port name="p" binding="x:b"/></service>',
      ),
    );
    expect(placed(result)).toEqual([
      '3: skipped the fault "f": unknown element "t:gone"; --unresolved any leaves it untyped',
      '3: skipped the operation "a": unknown element "t:gone"; --unresolved any leaves it untyped',
      '4: skipped the operation "b": unknown message "t:Inn"; did you mean "In"?',
      '4: skipped the operation "c": it does not begin with a request',
      '5: skipped the header "none": the message "In" has no part "none"',
      '5: skipped the operation "d": this message is MIME content, with no SOAP envelope around it',
      '5: skipped the operation "e": the port type "Tides" has no such operation',
      '6: skipped the port "p": the prefix of "x:b" is not declared; --unresolved any does without it',
    ]);
    expect(Object.keys(result.code.services.B.operations)).toEqual(["nextTide"]);
  });

  it("as are a policy that is not there and an operation that the binding leaves out, once each", async () => {
    const result = await generated(
      wsdl(
        IN + OUT,
        portType(declared("nextTide"), declared("lastTide")),
        binding("b", "rpc", '<wsp:PolicyReference URI="#gone"/>', bound("nextTide")),
        '<service name="s"><port name="p" binding="t:b"/><port name="q" binding="t:b"/></service>',
      ),
    );
    expect(placed(result)).toEqual([
      '3: skipped the operation "lastTide": the binding "b" leaves it out',
      '4: skipped the policy "#gone": the WSDL lacks it, so give the client `addressing` or `mtom` if the service needs them',
    ]);
    expect(Object.keys(result.code.services.Q.operations)).toEqual(["nextTide"]);
  });

  it("as is a service of WSDL 2.0", async () => {
    const schema = types(["urn:other", '<xs:element name="day" type="xs:date"/>']);
    const result = await generated(
      `<description xmlns="http://www.w3.org/ns/wsdl" ${PREFIXES.slice(1).join(" ")}>${schema}\n<service name="s"/></description>`,
    );
    expect(placed(result)).toEqual([
      "2: the services of WSDL 2.0 are not supported: only its types are generated",
    ]);
    expect(Object.keys(result.code.elements)).toEqual(["Day"]);
  });
});
