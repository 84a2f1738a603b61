import { describe, expect, it } from "vitest";
import { BARE, codeFor, inNamespace, XSI } from "../../support/generated.js";
import { attribute, element, faultOf, MANY, node, OPTIONAL, sequence } from "./support.js";

const { writeR, readR } = await codeFor(
  element(
    "r",
    sequence(
      [
        element("q", "xs:QName", MANY),
        element("bare", sequence([element("s", "xs:string", OPTIONAL)]), `${OPTIONAL} form="unqualified"`),
        `<xs:element ref="r" ${OPTIONAL}/><xs:element ref="n" ${OPTIONAL}/>`,
        `<xs:any namespace="urn:x ##local" processContents="lax" ${MANY}/>`,
      ],
      `${attribute("to", "xs:QName")}<xs:anyAttribute namespace="##targetNamespace" processContents="lax"/>`,
    ),
  ) +
    element("n", "xs:int") +
    attribute("kind", "xs:QName"),
  `${inNamespace("urn:a")} xmlns:a="urn:a"`,
);
const write = (value, options) => writeR(value, { ...BARE, ...options });
const name = (namespace, local = "v") => ({ namespace, local });

describe("prefixes", () => {
  it("gives the root a prefix where the schema has unqualified elements, or else undeclares the default for them", () => {
    expect(write({ bare: { s: "" }, n: 1 }, { prefixes: { "": "urn:a" } })).toMatchInlineSnapshot(
      `"<r xmlns="urn:a" xmlns:a="urn:a"><bare xmlns=""><a:s/></bare><n>1</n></r>"`,
    );
    expect(write({ bare: { s: "" }, n: 1 })).toMatchInlineSnapshot(
      `"<a:r xmlns:a="urn:a"><bare><a:s/></bare><a:n>1</a:n></a:r>"`,
    );
  });

  it("declares only those in use", () => {
    expect(write({ n: 1 }, { prefixes: { p: "urn:a", u: "urn:unused" } })).toBe(
      '<p:r xmlns:p="urn:a"><p:n>1</p:n></p:r>',
    );
  });

  it("remembers those of the document that was read, unless others are asked for", () => {
    const xml = '<o:r xmlns:o="urn:a" xmlns:u="urn:unused"><o:n>1</o:n></o:r>';
    expect(write(readR(xml))).toBe(xml);
    expect(write(readR(xml), { prefixes: { "": "urn:a" } })).toBe(
      '<r xmlns="urn:a" xmlns:u="urn:unused"><n>1</n></r>',
    );
  });

  it("declares one that only a wildcard attribute's QName uses", () => {
    const anyAttributes = [{ namespace: "urn:a", local: "kind", value: "k:v" }];
    expect(write({ anyAttributes }, { prefixes: { p: "urn:a", k: "urn:k" } })).toBe(
      '<p:r xmlns:p="urn:a" xmlns:k="urn:k" p:kind="k:v"/>',
    );
  });
});

describe("schemaLocation", () => {
  const prefixes = { "": "urn:a" };

  it.each([
    ["a.xsd", 'xsi:schemaLocation="urn:a a.xsd"'],
    ["My Schemas/a.xsd", 'xsi:schemaLocation="urn:a My%20Schemas/a.xsd"'],
    ["http://example.com/the a.xsd", 'xsi:schemaLocation="urn:a http://example.com/the%20a.xsd"'],
    ["C:\\a b\\c d.xsd", 'xsi:schemaLocation="urn:a C:\\a%20b\\c%20d.xsd"'],
    ["urn:b b.xsd", 'xsi:schemaLocation="urn:b b.xsd"'],
    ["urn:a a.xsd urn:b b.xsd", 'xsi:schemaLocation="urn:a a.xsd urn:b b.xsd"'],
    [
      { "urn:a": "my a.xsd", "": "n.xsd" },
      'xsi:schemaLocation="urn:a my%20a.xsd" xsi:noNamespaceSchemaLocation="n.xsd"',
    ],
  ])("writes %j", (schemaLocation, attributes) => {
    expect(write({}, { schemaLocation, prefixes })).toBe(`<r xmlns="urn:a" ${XSI} ${attributes}/>`);
  });

  it("is remembered, replaced or removed", () => {
    const at = (file) => `<r xmlns="urn:a" ${XSI} xsi:schemaLocation="urn:a ${file}"/>`;
    expect(write(readR(at("old.xsd")))).toBe(at("old.xsd"));
    expect(write(readR(at("old.xsd")), { schemaLocation: "new.xsd" })).toBe(at("new.xsd"));
    expect(write(readR(at("old.xsd")), { schemaLocation: "" })).toBe(`<r xmlns="urn:a" ${XSI}/>`);
    const inner = readR(`<r xmlns="urn:a">${at("old.xsd")}</r>`).r;
    expect(write(inner, { schemaLocation: "new.xsd", prefixes })).toBe(at("new.xsd"));
  });
});

describe("QNames", () => {
  it("cannot be in the namespace of xmlns", () => {
    expect(faultOf(() => write({ q: [name("http://www.w3.org/2000/xmlns/")] }))).toBe(
      'value /r/q[1]: no prefix can stand for the namespace "http://www.w3.org/2000/xmlns/"',
    );
  });

  it("get a prefix, or undeclare the default namespace", () => {
    expect(write({ q: [name("urn:b"), name(""), name("urn:a")], n: 1 })).toMatchInlineSnapshot(
      `"<a:r xmlns:a="urn:a" xmlns:ns1="urn:b"><a:q>ns1:v</a:q><a:q>v</a:q><a:q>a:v</a:q><a:n>1</a:n></a:r>"`,
    );
    expect(write({ to: name(""), n: 1 })).toMatchInlineSnapshot(
      `"<a:r xmlns:a="urn:a" to="v"><a:n>1</a:n></a:r>"`,
    );
  });

  it.each([{}, { "": "urn:a" }, { "": "urn:b" }, { ns1: "urn:a", a: "urn:c" }])(
    "read back under the prefixes %j",
    (prefixes) => {
      const q = ["urn:b", "", "urn:a", "urn:c"].map((namespace) => name(namespace));
      const value = { to: name("urn:b"), q, bare: { s: "" }, r: { to: name(""), q }, n: 1 };
      expect(readR(write(value, { prefixes }))).toEqual(value);
    },
  );
});

describe("kept attributes", () => {
  it("keep the prefixes that their values name after a spread", () => {
    const xml = '<a:r xmlns:a="urn:a" xmlns:w14="urn:w14" xmlns:mc="urn:mc" mc:Ignorable="w14"/>';
    expect(write({ ...readR(xml, { lenient: true }) })).toContain('xmlns:w14="urn:w14"');
  });
});

describe('namespaces: "local"', () => {
  const local = (value) => write(value, { namespaces: "local" });

  it("makes each namespace the default one where it begins, whatever the value was read with", () => {
    const value = readR(
      '<a:r xmlns:a="urn:a" xmlns:x="urn:x"><bare><a:s/></bare><a:n>1</a:n><x:e><x:f>v</x:f><g/></x:e></a:r>',
    );
    expect(local(value)).toBe(
      '<r xmlns="urn:a"><bare xmlns=""><s xmlns="urn:a"/></bare><n>1</n><e xmlns="urn:x"><f>v</f><g xmlns=""/></e></r>',
    );
  });

  it("gives an element a prefix only where it holds a name in no namespace", () => {
    const value = { q: [name("urn:b"), name(""), name("urn:a")], n: 1 };
    expect(local(value)).toBe(
      '<r xmlns="urn:a" xmlns:ns1="urn:b" xmlns:a="urn:a"><q>ns1:v</q><a:q xmlns="">v</a:q><q>a:v</q><n>1</n></r>',
    );
  });
});

describe("nodes", () => {
  it("keep the prefixes that their text needs, even those that the root uses otherwise", () => {
    const any = [
      node("urn:x", "e", ["p:v", node("urn:a", "inner")], { prefixes: { p: "urn:other" } }),
      node("", "plain"),
    ];
    expect(write({ any }, { prefixes: { p: "urn:a", x: "urn:x" } })).toMatchInlineSnapshot(
      `"<p:r xmlns:p="urn:a" xmlns:x="urn:x" xmlns:a="urn:a"><x:e xmlns:p="urn:other">p:v<a:inner/></x:e><plain/></p:r>"`,
    );
  });

  it("keep the default namespace that their text may need", () => {
    const value = readR('<r xmlns="urn:a"><x:e xmlns:x="urn:x" xmlns="urn:d">v</x:e></r>');
    expect(write(value)).toBe('<r xmlns="urn:a"><x:e xmlns:x="urn:x" xmlns="urn:d">v</x:e></r>');
  });

  it("are validated as the wildcard says", () => {
    expect(faultOf(() => write({ any: [node("urn:y", "e")] }))).toMatchInlineSnapshot(
      `"unexpected /r/e[1]: unexpected element <e>: expected <q>, <bare>, <r>, <n> or an element in no namespace or the namespace "urn:x", or the end of <r>"`,
    );
    expect(
      faultOf(() => write({ any: [node("urn:x", "e", [node("urn:a", "n", ["x"])])] })),
    ).toMatchInlineSnapshot(`"value /r/e[1]/n: "x" is not an xs:int"`);
  });

  it("cannot inject markup", () => {
    const twice = { namespace: "", local: "a", value: "" };
    const faults = [
      node("urn:x", "a><b"),
      node("urn:x", "e", [], { attributes: [{ ...twice, local: "xmlns" }] }),
      node("urn:x", "e", [], { attributes: [twice, twice] }),
      node("urn:x", "e", [], { prefixes: { 'p="" q': "urn:p" } }),
      node("urn:x", "e", [5]),
    ].map((each) => faultOf(() => write({ any: [each] }, { validate: false })));
    expect(faults).toMatchInlineSnapshot(`
      [
        "value /r/a><b[1]: "a><b" cannot be the local name of an element",
        "value /r/e[1]/@xmlns: "xmlns" cannot be the local name of an attribute",
        "unexpected /r/e[1]/@a: the attribute "a" is given twice, or has a member of its own",
        "value /r/e[1]: the prefix "p=\\"\\" q" cannot stand for "urn:p"",
        "type /r/e[1]: expected text or an XmlNode: { namespace, local, attributes, children, prefixes }",
      ]
    `);
  });

  it("cannot contain themselves", () => {
    const loop = node("urn:x", "e");
    loop.children.push(node("", "f", [loop]));
    expect(faultOf(() => write({ any: [loop] }))).toBe(
      "cycle /r/e[1]/f: this node contains itself, and XML cannot hold a cycle",
    );
  });
});
