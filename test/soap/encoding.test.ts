import { describe, expect, it } from "vitest";
import { anyValue, fromJson, toJson, toNode } from "xsdgen/runtime";
import { createClient, createHandler, dimensionsOf, SoapFault, withDimensions } from "xsdgen/soap";
import { codeFor, generateFrom } from "../support/generated.js";
import { answering, generatedFor, recording, rejectionOf, SOAP_11, wsdlText } from "./support.js";

const { code } = await generatedFor("kennel");
const { elements, services, Guide } = code;
const PREFIXES =
  'xmlns:enc="http://schemas.xmlsoap.org/soap/encoding/" xmlns:enc12="http://www.w3.org/2003/05/soap-encoding" ' +
  'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:k="urn:kennel"';
const REX = '<name xsi:type="enc:string">Rex</name><age xsi:type="xs:int">4</age>';
const rex = { name: "Rex", age: 4 };

const envelope = (body) =>
  `<e:Envelope xmlns:e="${SOAP_11}" ${PREFIXES}><e:Body>${body}</e:Body></e:Envelope>`;
const dogs = (items) =>
  `<k:findResponse e:encodingStyle="http://schemas.xmlsoap.org/soap/encoding/"><dogs xsi:type="enc:Array" enc:arrayType="k:Dog[1]">${items}</dogs></k:findResponse>`;
const find = (body, status) =>
  createClient(services.Kennel, { fetch: answering(envelope(body), status), read: { lenient: false } }).find({
    name: "R",
    limit: 1,
  });

describe("an encoded answer", () => {
  it.each([
    ["values in place", dogs(`<item xsi:type="k:Dog">${REX}</item>`)],
    [
      "loose types",
      dogs(
        '<x xsi:type="enc:Struct"><name xsi:type="xs:string">Rex</name><age xsi:type="xs:long">4</age></x>',
      ),
    ],
    [
      "a multiRef after it",
      `${dogs('<dogs href="#id0"/>')}<multiRef id="id0" enc:root="0" xsi:type="k:Dog">${REX}</multiRef>`,
    ],
    ["a multiRef before it", `<k:Dog id="id0">${REX}</k:Dog>${dogs('<item href="#id0"/>')}`],
    [
      "references to simple values",
      `${dogs('<i><name>Rex</name><age href="#a"/></i>')}<enc:int id="a">4</enc:int>`,
    ],
    ["names of its own for itself and its result", `<k:answer><return><i>${REX}</i></return></k:answer>`],
    [
      "SOAP 1.2's result and references",
      `<k:findResponse><r:result xmlns:r="http://www.w3.org/2003/05/soap-rpc">dogs</r:result><dogs enc12:itemType="k:Dog" enc12:arraySize="1"><i enc12:ref="d"/></dogs></k:findResponse><d enc12:id="d">${REX}</d>`,
    ],
  ])("may have %s", async (_, body) => {
    expect(await find(body)).toEqual({ dogs: [rex] });
  });

  it("keeps the types of the values that the schema leaves open", async () => {
    const { code: open } = await generateFrom({
      "s.wsdl": wsdlText("kennel").replace('"names" type="xs:string"', '"names" type="xs:anyType"'),
    });
    const fetch = answering(envelope('<k:r><names href="#n"/></k:r><n id="n" xsi:type="enc:int">7</n>'));
    const { names } = await createClient(open.services.Kennel, { fetch, read: { lenient: false } }).feed({
      dogs: [],
    });
    expect(anyValue(open.schema, names)).toBe(7);
  });

  it("gives each user of a shared value a copy of its derived class", async () => {
    const answer = await find(
      dogs(`<i id="r" xsi:type="k:Guide">${REX}<badge>1</badge></i><i href="#r"/><i xsi:nil="true"/>`),
    );
    expect(answer.dogs).toEqual([{ ...rex, badge: 1n }, { ...rex, badge: 1n }, null]);
    expect(answer.dogs[1]).toBeInstanceOf(Guide);
    expect(answer.dogs[1]).not.toBe(answer.dogs[0]);
  });

  const generations = (count, pups) =>
    dogs('<i href="#0"/>') +
    Array.from(
      { length: count },
      (_, at) => `<d id="${at}">${REX}<pups>${`<i href="#${at + 1}"/>`.repeat(pups)}</pups></d>`,
    ).join("") +
    `<d id="${count}">${REX}</d>`;

  it.each([
    ["a cycle", `${dogs('<i href="#a"/>')}<d id="a">${REX}<pups><i href="#a"/></pups></d>`, "cycle"],
    ["a cycle in place", dogs(`<i id="a">${REX}<pups><i href="#a"/></pups></i>`), "cycle"],
    ["a reference to nothing", dogs('<i href="#a"/>'), "missing"],
    ["a reference to outside the message", dogs('<i href="http://kennel.invalid/rex"/>'), "unexpected"],
    ["exponential sharing", generations(60, 2), "limit"],
    ["an endless chain", generations(1500, 1), "limit"],
    ["a sparse array", dogs(`<i enc:position="[5]">${REX}</i>`), "unexpected"],
  ])("is refused with %s", async (_, body, errorCode) => {
    expect(await rejectionOf(find(body))).toMatchObject({
      name: "XmlError",
      code: errorCode,
      path: expect.stringMatching(/^\/findResponse\/dogs/),
    });
  });

  it("tells a fault's details apart by their types", async () => {
    const fault = '<e:Fault><faultstring>No</faultstring><detail><k:fault href="#f"/></detail></e:Fault>';
    const error = await rejectionOf(
      find(`${fault}<multiRef id="f" xsi:type="k:Unknown"><name>R</name></multiRef>`, 500),
    );
    expect(error.detail(elements.UnknownFault)).toEqual({ name: "R" });
    expect(error.detail(elements.Fault)).toBeUndefined();
  });
});

describe.each([
  ["Kennel", 'xsi:type="soapenc:Array" soapenc:arrayType="k:Dog[2]"', 'arrayType="xs:int[2,3]"'],
  ["Kennel12", 'xsi:type="soapenc:Array" soapenc:itemType="k:Dog" soapenc:arraySize="2"', 'arraySize="2 3"'],
])("the client and the handler of %s", (port, array, grid) => {
  function clientOf(methods) {
    const fetch = recording(createHandler(services[port], methods));
    return { client: createClient(services[port], { fetch }), sent: () => fetch.requests[0].text };
  }

  it("name the type of every value", async () => {
    const { client, sent } = clientOf({
      feed: ({ dogs }) => ({ names: dogs.map((dog) => dog.constructor.name).join() }),
    });
    expect(await client.feed({ dogs: [rex, new Guide({ ...rex, badge: 1n })] })).toEqual({
      names: "Dog,Guide",
    });
    expect(sent()).toContain(array);
    expect(sent()).toContain('<age xsi:type="xs:int">4</age>');
    expect(sent()).toMatch(/<k:feed [^>]*soap:encodingStyle=/);
  });

  it("carry an array of several dimensions", async () => {
    const transpose = (request) => ({
      grid: withDimensions(request.grid, dimensionsOf(request, "grid").toReversed()),
    });
    const { client, sent } = clientOf({ transpose });
    const answer = await client.transpose({ grid: withDimensions([1, 2, 3, 4, 5, 6], [2, 3]) });
    expect(sent()).toContain(grid);
    expect([answer.grid, dimensionsOf(answer, "grid")]).toEqual([
      [1, 2, 3, 4, 5, 6],
      [3, 2],
    ]);
  });

  it("carry null, and a fault's detail", async () => {
    const details = [toNode(elements.UnknownFault, { name: "R" })];
    const { client } = clientOf({
      find: ({ name }) => (name ? Promise.reject(new SoapFault("No", { details })) : { dogs: null }),
    });
    expect(await client.find({ name: null, limit: 1 })).toEqual({ dogs: null });
    const error = await rejectionOf(client.find({ name: "R", limit: 1 }));
    expect([error.details[0].local, error.detail(elements.UnknownFault)]).toEqual(["fault", { name: "R" }]);
  });
});

describe("an array of several dimensions", () => {
  const xml = `<k:transpose ${PREFIXES}><grid enc:arrayType="xs:int[2,3]">${"<i>1</i>".repeat(6)}</grid></k:transpose>`;

  it("keeps them through reading, JSON and writing", () => {
    const value = fromJson(elements.Transpose, toJson(elements.Transpose, code.readTranspose(xml)));
    expect(code.writeTranspose(value)).toContain('arrayType="xs:int[2,3]"');
  });

  it("keeps them as a root", async () => {
    const array =
      '<xs:restriction base="enc:Array"><xs:attribute ref="enc:arrayType" w:arrayType="xs:int[,]"/></xs:restriction>';
    const { readR, writeR } = await codeFor(
      `<xs:element name="r"><xs:complexType><xs:complexContent>${array}</xs:complexContent></xs:complexType></xs:element>`,
      'xmlns:enc="http://schemas.xmlsoap.org/soap/encoding/" xmlns:w="http://schemas.xmlsoap.org/wsdl/"',
    );
    expect(writeR(readR(`<r ${PREFIXES} enc:arrayType="xs:int[2,3]">${"<i>1</i>".repeat(6)}</r>`))).toContain(
      "int[2,3]",
    );
  });

  it("may gain a row, but not part of one", () => {
    const value = code.readTranspose(xml);
    value.grid.push(7);
    expect(() => code.writeTranspose(value)).toThrow("/transpose/grid: 7 items do not fill rows of 3");
    value.grid.push(8, 9);
    expect(code.writeTranspose(value)).toContain('arrayType="xs:int[3,3]"');
    expect(dimensionsOf(value, "grid")).toEqual([3, 3]);
  });

  it("must fill the dimensions that it is given", () => {
    expect(() => withDimensions([1, 2, 3], [2, 2])).toThrow("3 items do not fill the dimensions [2, 2]");
    expect(dimensionsOf({ grid: [1, 2, 3] }, "grid")).toEqual([3]);
  });
});

describe("what senders do within the rules of encoding", () => {
  const items = (count, position = () => "") =>
    Array.from({ length: count }, (_, at) => `<i ${position(at)}>${at}</i>`).join("");
  const grid = (sizes, content) => `<k:r><grid enc:arrayType="xs:int[${sizes}]">${content}</grid></k:r>`;
  const gridMethod = Object.keys(services.Kennel.operations).find((name) => !["find", "feed"].includes(name));
  const callGrid = (fetch, value = []) =>
    createClient(services.Kennel, { fetch })[gridMethod]({ grid: value });

  it("gives items the type that their array names", async () => {
    const answer = await find(dogs(`<i>${REX}<badge>1</badge></i>`).replace("k:Dog[", "k:Guide["));
    expect(answer.dogs).toEqual([{ ...rex, badge: 1n }]);
    expect(answer.dogs[0]).toBeInstanceOf(Guide);
  });

  it("takes a struct's accessors in any order", async () => {
    expect(await find(dogs("<i><age>4</age><name>Rex</name></i>"))).toEqual({ dogs: [rex] });
  });

  it("reads the null of 1999 as nil", async () => {
    const old = '<i xmlns:old="http://www.w3.org/1999/XMLSchema-instance" old:null="1"/>';
    expect(await find(dogs(old))).toEqual({ dogs: [null] });
  });

  it("refuses a reference to outside the message", async () => {
    const error = await rejectionOf(find(dogs('<i><name href="id0"/><age>4</age></i>')));
    expect(error.message).toContain("its href points outside the message");
  });

  it("throws a fault whose reference leads nowhere as a fault", async () => {
    const fault =
      '<e:Fault><faultcode>e:Server</faultcode><faultstring>No</faultstring><detail><x href="#a"/></detail></e:Fault>';
    expect(await rejectionOf(find(fault, 500))).toMatchObject({ name: "SoapFault", reason: "No" });
  });

  it("gives a fault's typed detail as it came, though it looks like a password", async () => {
    const detail = '<k:fault xsi:type="k:Unknown"><name>latest</name></k:fault>';
    const fault = `<e:Fault><faultcode>e:Server</faultcode><faultstring>No</faultstring><detail>${detail}</detail></e:Fault>`;
    const options = { url: "http://test:test@kennel.invalid/", fetch: answering(envelope(fault), 500) };
    const error = await rejectionOf(createClient(services.Kennel, options).find({ name: "R", limit: 1 }));
    expect(JSON.stringify(error.details)).toContain("la***");
    expect(error.detail(elements.UnknownFault)).toEqual({ name: "latest" });
  });

  it("serves a request that has a shared value before the call", async () => {
    const handler = createHandler(services.Kennel, { find: ({ name }) => ({ dogs: [{ name, age: 1 }] }) });
    const body = envelope('<m id="a" enc:root="0">Bo</m><k:find><name href="#a"/><limit>1</limit></k:find>');
    const request = new Request("http://kennel.invalid/", {
      method: "POST",
      body,
      headers: { "content-type": "text/xml" },
    });
    expect(await (await handler(request)).text()).toContain(">Bo</name>");
  });

  it("keeps the dimensions of an array that is passed on by itself", async () => {
    const placed = items(4, (at) => `enc:position="[${at >> 1},${at % 2}]"`);
    const fetch = answering(envelope(grid("2,2", placed)));
    await callGrid(fetch, (await callGrid(fetch)).grid);
    expect(fetch.requests[1].text).toContain("int[2,2]");
  });

  it("refuses items that do not fill their dimensions", async () => {
    const error = await rejectionOf(callGrid(answering(envelope(grid("2,3", items(4))))));
    expect(error.message).toContain("this array has gaps");
  });
});
