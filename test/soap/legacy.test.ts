/** Encoded services as PHP, Axis and .NET speak them. The rules of the encoding itself are in encoding.test.ts. */
import { describe, expect, it, vi } from "vitest";
import { anyValue, parseNode, printNode } from "xsdgen/runtime";
import { createClient, createHandler, dimensionsOf } from "xsdgen/soap";
import { answering, generatedFor, rejectionOf, SOAP_11 } from "./support.js";

const { schema, services } = (await generatedFor("depot")).code;
const envelope = (body) =>
  `<e:Envelope xmlns:e="${SOAP_11}" xmlns:d="urn:depot" xmlns:enc="http://schemas.xmlsoap.org/soap/encoding/"
    xmlns:m="http://xml.apache.org/xml-soap" xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"><e:Body>${body}</e:Body></e:Envelope>`;
const strict = (fetch) => createClient(services.Legacy, { fetch, read: { lenient: false } });
const pageFrom = async (page, rest = "") =>
  (await strict(answering(envelope(`<d:r>${page}</d:r>${rest}`))).publish({ page: null })).page;
const echo = createHandler(services.Legacy, { publish: (value) => value });

it("a call has its parts in parameterOrder, and a literal header as it is", async () => {
  const fetch = answering(envelope("<d:r><result>done</result><from>B</from></d:r>"));
  const answer = await strict(fetch).move({ to: "B", from: "A" }, { headers: { ticket: "t" } });
  expect(answer).toEqual({ return: "done", from: "B" });
  expect(fetch.requests[0].text).toMatch(/<soap:Header><d:Ticket xmlns:d="urn:depot">t<.*<from .*<to /);
});

it("a literal call is sent in its message's order, and also read in parameterOrder, as JAX-WS sends it", async () => {
  const fetch = answering("", 202);
  await createClient(services.Depot, { fetch }).shift({ from: "A", to: "B" });
  expect(fetch.requests[0].text).toContain("<to>B</to><from>A</from>");

  const shift = vi.fn();
  const body = envelope('<d:shift xmlns:d="urn:depot"><from>A</from><to>B</to></d:shift>');
  const init = { method: "POST", headers: { "content-type": "text/xml" }, body };
  await createHandler(services.Depot, { shift })(new Request("http://depot.invalid/", init));
  expect(shift.mock.calls[0][0]).toEqual({ from: "A", to: "B" });
});

it("an accessor that is left out is null", async () => {
  const answer = await strict(answering(envelope("<d:moveResponse/>"))).move({ to: "", from: "" });
  expect(answer).toEqual({ return: null, from: null });
  expect(await pageFrom("<page><link/></page>")).toEqual({ title: null, link: [{ title: null }] });
});

it("an answer has the action that the WSDL gives it, though no policy asks for WS-Addressing", async () => {
  const onResponse = vi.fn();
  const fetch = createHandler(services.Depot, { roster: () => ({}) });
  await createClient(services.Depot, { fetch, addressing: true, onResponse }).roster({});
  expect(onResponse.mock.calls[0][0].extraHeaders[0]).toMatchObject({
    local: "Action",
    children: ["urn:rostered"],
  });
});

describe("an href of the user's own", () => {
  it("stays data where the schema declares it", async () => {
    const link = [
      { id: "a", title: "one" },
      { href: "#a", title: "two" },
      { href: "#top", title: null },
    ];
    const page = { id: "top", title: null, link };
    expect(await strict(echo).publish({ page })).toEqual({ page });
    const empty =
      '<page xsi:type="d:Page" id="top"><link xsi:type="d:Page" href="#top"/><link href="#gone"/></page>';
    expect((await pageFrom(empty)).link.map(({ href }) => href)).toEqual(["#top", "#gone"]);
  });

  it("stays data, with its id, where the schema leaves the value open", async () => {
    const text = '<any><a href="#top">see top</a><a href="#top"/><a href="#gone"/><b id="top">T</b></any>';
    const { page } = await strict(echo).publish({ page: { title: null, any: parseNode(text) } });
    expect(printNode(page.any)).toBe(text);
  });

  it("leaves a sender's references to be followed", async () => {
    const page =
      '<page><link href="#id0"/><link xsi:type="d:Page" id="ref1"><title>two</title></link><link href="#ref1"/></page>';
    const { link } = await pageFrom(page, '<multiRef id="id0"><title>one</title></multiRef>');
    expect(link.map(({ title }) => title)).toEqual(["one", "two", "two"]);
  });

  it("is refused beside content where the schema has no place for it", async () => {
    const error = await rejectionOf(
      pageFrom('<page><title href="#a">own</title></page>', '<t id="a">other</t>'),
    );
    expect(error.message).toMatch(/^\/publishResponse\/page\/title: it has both content and an href/);
  });
});

describe("anyValue", () => {
  const typed = (name, type, content) => `<${name} xsi:type="${type}">${content}</${name}>`;
  const entry = (keyType, key, value) => `<item>${typed("key", keyType, key)}${value}</item>`;
  const row = (id) => typed("item", "m:Map", entry("xs:string", "id", typed("value", "xs:int", id)));
  const array = (type, items) => `<any xsi:type="enc:Array" enc:arrayType="${type}">${items}</any>`;
  const valueOf = async (any) => anyValue(schema, (await pageFrom(`<page>${any}</page>`)).any);

  it.each([
    ["a list of maps", array("m:Map[2]", row(1) + row(2)), [{ id: 1 }, { id: 2 }]],
    ["items that their array types", array("enc:long[2]", '<i>1</i><i xsi:nil="true"/>'), [1n, null]],
    [
      "items of several types",
      array("xs:ur-type[2]", `<enc:int>1</enc:int>${typed("i", "enc:string", "a")}`),
      [1, "a"],
    ],
    ["arrays of arrays", array("xs:int[][1]", '<i enc:arrayType="xs:int[1]"><i>1</i></i>'), [[1]]],
    ["an empty array", array("xs:ur-type[0]", ""), []],
    [
      "a shared item",
      array("m:Map[2]", `${row(1).replace(">", ' id="ref1">')}<item href="#ref1"/>`),
      [{ id: 1 }, { id: 1 }],
    ],
    [
      "a map with other keys than strings",
      typed("any", "m:Map", entry("xs:int", 7, "<value>a</value>")),
      new Map([[7, "a"]]),
    ],
    [
      "a struct",
      typed("any", "enc:Struct", `${typed("a", "xs:boolean", 1)}<b>x</b><b>y</b>`),
      { a: true, b: ["x", "y"] },
    ],
  ])("reads %s", async (_, any, expected) => {
    expect(await valueOf(any)).toEqual(expected);
  });

  it("keeps the dimensions of an array", async () => {
    const grid = await valueOf(array("xs:int[1,2]", "<i>1</i><i>2</i>"));
    expect([[...grid], dimensionsOf({ grid }, "grid")]).toEqual([
      [1, 2],
      [1, 2],
    ]);
  });

  it.each([
    [array("xs:int[2]", "<i>1</i><i>x</i>"), /^\/any\/i\[2\]: "x"/],
    [array("xs:int[9]", '<i enc:position="[5]">1</i>'), /^\/any: this array has gaps/],
    [typed("any", "m:Map", entry("xs:int", 7, "<value/>").repeat(2)), /^\/any\/item\[2\]: .*same key/],
  ])("names what is wrong with its place: %#", async (any, message) => {
    expect((await rejectionOf(valueOf(any))).message).toMatch(message);
  });

  it("reads a map that a strict handler has sent back", async () => {
    const page = await pageFrom(`<page>${array("m:Map[1]", row(1))}</page>`);
    expect(anyValue(schema, (await strict(echo).publish({ page })).page.any)).toEqual([{ id: 1 }]);
  });
});

it("a small request may expand less than a small answer", async () => {
  const level = (at) => `<p id="${at}">${`<link href="#${at + 1}"/>`.repeat(2)}</p>`;
  const shared = `${Array.from({ length: 11 }, (_, at) => level(at)).join("")}<p id="11"/>`;
  expect((await pageFrom('<page href="#0"/>', shared)).link).toHaveLength(2);
  const interceptors = [
    (next) => (call) =>
      next({ ...call, envelope: envelope(`<d:publish><page href="#0"/></d:publish>${shared}`) }),
  ];
  const client = createClient(services.Legacy, { fetch: echo, interceptors });
  await expect(client.publish({ page: null })).rejects.toThrow("shared values would expand the message");
});
