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
