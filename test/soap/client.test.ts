import { describe, expect, it, vi } from "vitest";
import { parseNode, XmlError } from "xsdgen/runtime";
import { createClient, createHandler, SoapFault, SoapTransportError, usernameToken } from "xsdgen/soap";
import {
  answering,
  envelope,
  generatedFor,
  ORDER,
  recording,
  ORDER_XML,
  rejectionOf,
  SOAP_11,
  SOAP_12,
} from "./support.js";

const { elements, services } = (await generatedFor("shop")).code;
const shop = (fetch, options = {}) => createClient(services.ShopSoap, { fetch, ...options });
const getOrder = (fetch, options) => shop(fetch).getOrder({ id: 7 }, options);
const ANSWER = envelope(ORDER_XML);

describe("a request", () => {
  it("in SOAP 1.1 goes to the WSDL's address with a SOAPAction", async () => {
    const fetch = answering(ANSWER);
    expect(await getOrder(fetch)).toEqual(ORDER);
    expect(fetch.requests).toEqual([
      {
        url: "http://shop.invalid/11",
        headers: { "content-type": "text/xml; charset=utf-8", soapaction: '"urn:shop/GetOrder"' },
        text:
          `<?xml version="1.0" encoding="UTF-8"?><soap:Envelope xmlns:soap="${SOAP_11}"><soap:Body>` +
          '<GetOrder xmlns="urn:shop"><id>7</id></GetOrder></soap:Body></soap:Envelope>',
      },
    ]);
  });

  it("in SOAP 1.2 has its action in the content type", async () => {
    const fetch = answering(envelope(ORDER_XML, "", SOAP_12));
    await createClient(services.ShopSoap12, { fetch }).getOrder({ id: 7 });
    const [{ headers, text }] = fetch.requests;
    expect(headers).toEqual({
      "content-type": 'application/soap+xml; charset=utf-8; action="urn:shop/GetOrder"',
    });
    expect(text).toContain(`xmlns:soap="${SOAP_12}"`);
  });

  it("is in the version that the client chooses", async () => {
    const fetch = answering(envelope(ORDER_XML, "", SOAP_12));
    expect(await shop(fetch, { version: "1.2" }).getOrder({ id: 7 })).toEqual(ORDER);
    expect(fetch.requests[0].headers["content-type"]).toMatch(/^application\/soap\+xml;/);
    expect(fetch.requests[0].text).toContain(`xmlns:soap="${SOAP_12}"`);
    await expect(shop(fetch, { version: 1.2 }).getOrder({ id: 7 })).rejects.toThrow('use "1.1" or "1.2"');
  });

  it("that is invalid is not sent", async () => {
    const fetch = answering(ANSWER);
    const error = await rejectionOf(shop(fetch).getOrder({ id: "7" }));
    expect(error).toBeInstanceOf(XmlError);
    expect(error.path).toBe("/GetOrder/id");
    expect(fetch.requests).toEqual([]);
  });

  it("has the client's headers where its operation declares them, unless the call replaces them", async () => {
    const fetch = answering(ANSWER);
    const client = shop(fetch, {
      headers: { session: { token: "usual" } },
      extraHeaders: [parseNode("<a xmlns='urn:x'/>")],
      httpHeaders: { "X-One": "1", "X-Two": "2" },
    });
    await client.getOrder({ id: 1 });
    await client.getOrder(
      { id: 1 },
      {
        headers: { session: { token: "own" } },
        extraHeaders: [parseNode("<b xmlns='urn:x'/>")],
        httpHeaders: { "x-two": "3" },
      },
    );
    await client.notify("hello");
    const [usual, own, other] = fetch.requests;
    expect(usual.text).toContain('<Session xmlns="urn:shop"><token>usual</token></Session></soap:Header>');
    expect(own.text).toMatch(/<soap:Header><a .*<b .*<token>own</);
    expect(own.headers).toMatchObject({ "x-one": "1", "x-two": "3" });
    expect(other.text).not.toContain("Session");
  });

  it("refuses a header that would be lost", async () => {
    expect(() => shop(answering(""), { headers: { sesion: {} } })).toThrow(
      'no header "sesion" here: expected "session"',
    );
    await expect(shop(answering("")).notify("", { headers: { session: {} } })).rejects.toThrow(
      'no header "session"',
    );
  });

  it("takes the write options, but stays one document in UTF-8", async () => {
    const fetch = answering(ANSWER);
    await getOrder(fetch, { write: { prefixes: { p: "urn:shop" }, declaration: true } });
    expect(fetch.requests[0].text).toContain('<soap:Body><p:GetOrder xmlns:p="urn:shop">');
  });

  it.each([
    ["ShopSoap", SOAP_11],
    ["Modern", SOAP_12],
  ])(
    "to %s has the envelope's prefix from write.prefixes, as has the handler's fault",
    async (port, namespace) => {
      const write = { prefixes: { env: namespace } };
      const fetch = createHandler(services[port], { ping: () => "pong" }, { write });
      const texts = [];
      const keeping = (next) => async (call) => {
        const reply = await next(call);
        texts.push(call.envelope, reply.envelope);
        return reply;
      };
      const interceptors = [usernameToken({ username: "u", password: "p" }), keeping];
      const client = createClient(services[port], { fetch, write, interceptors });
      expect(await client.ping()).toBe("pong");
      expect((await rejectionOf(client.getOrder({ id: 1 }))).code.namespace).toBe(namespace);
      expect(texts).toEqual(Array(4).fill(expect.stringMatching(/<env:Envelope .*<env:Body>/)));
      expect(texts.join()).not.toMatch(/\bsoap:/);
    },
  );

  it.each([
    ["ShopSoap", SOAP_11],
    ["Modern", SOAP_12],
  ])(
    "to %s may have the envelope in the default namespace, which nothing in it inherits",
    async (port, namespace) => {
      const write = { prefixes: { "": namespace, s: "urn:shop" } };
      const getOrder = vi.fn(() => ORDER);
      const fetch = recording(createHandler(services[port], { getOrder }, { write }));
      const extraHeaders = [{ namespace: "", local: "plain", attributes: [], children: [], prefixes: {} }];
      const interceptors = [usernameToken({ username: "u", password: "p" })];
      const client = createClient(services[port], { fetch, write, extraHeaders, interceptors });
      expect(await client.getOrder({ id: 1 })).toEqual(ORDER);
      expect(fetch.requests[0].text).toContain(`<Envelope xmlns="${namespace}"><Header>`);
      expect(getOrder.mock.calls[0][1].extraHeaders.at(-1)).toMatchObject({ namespace: "", local: "plain" });
      const fault = await rejectionOf(client.ping());
      expect([fault.code.namespace, fault.reason]).toEqual([
        namespace,
        "the operation ping is not implemented",
      ]);
    },
  );

  it("cannot gain an HTTP header from an action", async () => {
    const getOrder = { ...services.ShopSoap.operations.getOrder, action: 'é"\r\nX-Evil: 1' };
    const fetch = answering(ANSWER);
    await createClient({ ...services.ShopSoap, operations: { getOrder } }, { fetch }).getOrder({ id: 1 });
    expect(fetch.requests[0].headers.soapaction).toBe('"%C3%A9%22%0D%0AX-Evil: 1"');
  });

  it("needs an address, unless fetch is given", async () => {
    const { url: _, ...unaddressed } = services.ShopSoap;
    expect(() => createClient(unaddressed)).toThrow("pass { url }");
    expect(() => createClient({ ...unaddressed, url: "net.tcp://shop" })).toThrow("pass { url }");
    expect(await createClient(unaddressed, { fetch: answering(ANSWER) }).getOrder({ id: 1 })).toEqual(ORDER);
  });
});

describe("an answer", () => {
  it("gives its declared headers typed, and the others as nodes", async () => {
    const onResponse = vi.fn();
    const header = '<s:Quota e:mustUnderstand="1">41</s:Quota><x:Trace xmlns:x="urn:x">t</x:Trace>';
    await getOrder(answering(envelope(ORDER_XML, header)), { onResponse });
    expect(onResponse).toHaveBeenCalledExactlyOnceWith({
      headers: { quota: 41 },
      extraHeaders: [expect.objectContaining({ local: "Trace", children: ["t"] })],
      attachments: [],
      response: expect.objectContaining({ status: 200 }),
    });
  });

  it("leaves a declared header that is for another actor among the nodes", async () => {
    const onResponse = vi.fn();
    const header = '<s:Quota e:actor="urn:gateway">1</s:Quota><s:Quota>2</s:Quota>';
    await getOrder(answering(envelope(ORDER_XML, header)), { onResponse });
    expect(onResponse.mock.calls[0][0]).toMatchObject({
      headers: { quota: 2 },
      extraHeaders: [{ children: ["1"] }],
    });
  });

  it("fails the call, and not the process, if onResponse rejects", async () => {
    const onResponse = () => Promise.reject(new Error("log is down"));
    await expect(getOrder(answering(ANSWER), { onResponse })).rejects.toThrow("log is down");
  });

  it("is the body's element, not a copy in the header, and can be logged as JSON", async () => {
    const answer = await getOrder(answering(envelope(ORDER_XML, ORDER_XML.replace("tea", "fake"))));
    expect(JSON.stringify(answer)).toBe('{"order":{"serial":"9007199254740993","item":["tea"]}}');
  });

  it("may be indented, and keeps the white space in its values", async () => {
    const text = envelope(ORDER_XML.replace("tea", "\t"), "<s:Quota>1</s:Quota>").replaceAll("><", ">\n  <");
    expect((await getOrder(answering(text), { read: { lenient: false } })).order.item).toEqual(["\t"]);
  });

  it("may have grown, unless it is read strictly", async () => {
    const fetch = answering(envelope(`${ORDER_XML.replace("</s:order>", "<s:gift/></s:order>")}<s:Note/>`));
    const onRepair = vi.fn();
    expect(await getOrder(fetch, { read: { onRepair } })).toMatchObject(ORDER);
    expect(onRepair.mock.calls.map(([{ path }]) => path)).toEqual([
      "/GetOrderResponse/order/gift",
      "/Envelope/Body/Note",
    ]);
    await expect(getOrder(fetch, { read: { lenient: false } })).rejects.toThrow("unexpected element <gift>");
  });

  it("that needs a further repair has a hint which keeps the usual ones", async () => {
    const fetch = answering(envelope("<s:Files><s:icon>bGFyZ2U=</s:icon><s:added/></s:Files>"));
    const { hint } = await rejectionOf(shop(fetch).store({}));
    const lenient = JSON.parse(/\[.*]/.exec(hint)[0]);
    expect((await shop(fetch, { read: { lenient } }).store({})).icon).toHaveLength(5);
  });

  it("may have foreign elements after its body, unless it is read strictly", async () => {
    const trailer = '<x:Trace xmlns:x="urn:x">a<x:hop/></x:Trace>';
    const fetch = answering(ANSWER.replace("</e:Envelope>", `${trailer}${trailer}$&`));
    const onRepair = vi.fn();
    expect(await getOrder(fetch, { read: { onRepair } })).toEqual(ORDER);
    expect(onRepair.mock.calls.map(([{ path }]) => path)).toEqual(["/Envelope/Trace", "/Envelope/Trace"]);
    await expect(getOrder(fetch, { read: { lenient: false } })).rejects.toThrow("unexpected element <Trace>");
  });

  it.each([
    [envelope(ORDER_XML.replace("9007", "x")), /^\/GetOrderResponse\/order\/serial \(1:\d+\): "x/],
    [envelope("<s:Note/>"), /<Note>: expected <GetOrderResponse>/],
    [envelope(`<s:Note>${ORDER_XML}</s:Note>`), /<Note>: expected <GetOrderResponse>/],
    [envelope(""), /^\/Envelope\/Body: missing <GetOrderResponse>/],
    [envelope("oops"), /^\/Envelope\/Body: unexpected text/],
    [`<e:Envelope xmlns:e="${SOAP_11}"/>`, /missing <Body>/],
    [ANSWER.replace("</e:Envelope>", "<e:Body/>$&"), /^\/Envelope\/Body \(1:\d+\): unexpected element/],
    [ANSWER.slice(0, -30), /\(1:\d+\)/],
  ])("that is invalid is an XmlError with its place: %#", async (text, message) => {
    const error = await rejectionOf(getOrder(answering(text)));
    expect(error).toBeInstanceOf(XmlError);
    expect(error.message).toMatch(message);
  });

  it("is an error if it has a header that must be understood and is not", async () => {
    const block = (attributes) => answering(envelope(ORDER_XML, `<x:Lock xmlns:x="urn:x" ${attributes}/>`));
    const error = await rejectionOf(getOrder(block('e:mustUnderstand="1"')));
    expect(error).toMatchObject({ name: "XmlError", path: "/Envelope/Header/Lock" });
    const understood = [{ namespace: "urn:x", local: "Lock" }];
    expect(await getOrder(block('e:mustUnderstand="1"'), { understood })).toEqual(ORDER);
    expect(await getOrder(block('e:mustUnderstand="0"'))).toEqual(ORDER);
    expect(await getOrder(block('e:mustUnderstand="1" e:actor="urn:gateway"'))).toEqual(ORDER);
  });

  const accented = ANSWER.replace("tea", "thé");
  it.each([
    [
      "its charset",
      Buffer.from(`<?xml version="1.0" encoding="UTF-8"?>${accented}`, "latin1"),
      "; charset=ISO-8859-1",
    ],
    ["its byte-order mark", Buffer.from(`\uFEFF${accented}`, "utf16le"), "; charset=utf-8"],
    ["its declaration", Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${accented}`, "latin1"), ""],
  ])("is decoded by %s", async (_, bytes, parameter) => {
    const { order } = await getOrder(answering(bytes, 200, { "content-type": `text/xml${parameter}` }));
    expect(order.item).toEqual(["thé"]);
  });

  it("to a one-way operation may be anything but an error, a fault or a login page", async () => {
    expect(await shop(answering(null, 202)).notify("hello")).toBeUndefined();
    for (const receipt of [envelope(""), "OK", envelope("<s:Note/>", '<s:Lock e:mustUnderstand="1"/>')])
      expect(await shop(answering(receipt)).notify("hello")).toBeUndefined();
    await expect(shop(answering(envelope("<e:Fault/>"))).notify("hello")).rejects.toBeInstanceOf(SoapFault);
    await expect(shop(answering(envelope("<e:Fault>"))).notify("hello")).rejects.toBeInstanceOf(XmlError);
    await expect(shop(answering("Down", 503)).notify("hello")).rejects.toMatchObject({ status: 503 });
    await expect(shop(answering("<html/>")).notify("hello")).rejects.toBeInstanceOf(SoapTransportError);
  });
});

describe("a fault", () => {
  const detail = "<s:NotFound><s:id>7</s:id></s:NotFound>";
  const fault11 = envelope(
    `<e:Fault><faultcode>e:Client</faultcode><faultstring>No such order</faultstring><faultactor>urn:a</faultactor><detail>${detail}</detail></e:Fault>`,
    '<x:Lock xmlns:x="urn:x" e:mustUnderstand="1"/><s:Quota>many</s:Quota>',
  );

  it.each([500, 200])(
    "of SOAP 1.1 with status %i has typed details, whatever its headers",
    async (status) => {
      const onResponse = vi.fn();
      const error = await rejectionOf(getOrder(answering(fault11, status), { onResponse }));
      expect(error).toBeInstanceOf(SoapFault);
      expect(error).toMatchObject({
        code: { namespace: SOAP_11, local: "Client" },
        message: "No such order",
        actor: "urn:a",
      });
      expect(error.detail(elements.NotFound)).toEqual({ id: 7 });
      expect(error.detail(elements.Session)).toBeUndefined();
      expect(onResponse.mock.calls[0][0].extraHeaders).toHaveLength(2);
    },
  );

  it("of SOAP 1.2 has its subcodes", async () => {
    const code =
      "<e:Code><e:Value>e:Sender</e:Value><e:Subcode><e:Value>s:Orders</e:Value><e:Subcode><e:Value>s:Gone</e:Value></e:Subcode></e:Subcode></e:Code>";
    const reason =
      '<e:Reason><e:Text xml:lang="en">Gone</e:Text><e:Text xml:lang="de">Weg</e:Text></e:Reason>';
    const text = envelope(`<e:Fault>${code}${reason}<e:Detail>${detail}</e:Detail></e:Fault>`, "", SOAP_12);
    const error = await rejectionOf(getOrder(answering(text, 400)));
    expect(error).toMatchObject({
      code: { namespace: SOAP_12, local: "Sender" },
      subcodes: ["Orders", "Gone"].map((local) => ({ namespace: "urn:shop", local })),
      reason: "Gone",
    });
    expect(error.detail(elements.NotFound)).toEqual({ id: 7 });
  });

  it("keeps a code with an undeclared prefix, and a detail that is only text", async () => {
    const text = envelope(
      "<e:Fault><faultcode>x:Odd</faultcode><faultstring/><detail>line 4</detail></e:Fault>",
    );
    expect(await rejectionOf(getOrder(answering(text, 500)))).toMatchObject({
      code: { namespace: "", local: "Odd" },
      details: [{ local: "detail", children: ["line 4"] }],
    });
  });
});

describe("interceptors", () => {
  it("see and change both envelopes, the first one outermost", async () => {
    const adding = (word) => (next) => async (call) => {
      call.httpHeaders.append("x-order", word);
      const reply = await next({ ...call, envelope: `${call.envelope}<!--${call.operation} ${word}-->` });
      return { ...reply, envelope: reply.envelope.replace("</s:item>", ` ${word}$&`) };
    };
    const fetch = answering(ANSWER);
    const { order } = await shop(fetch, { interceptors: [adding("a"), adding("b")] }).getOrder({ id: 1 });
    expect(order.item).toEqual(["tea b a"]);
    expect(fetch.requests[0].headers["x-order"]).toBe("a, b");
    expect(fetch.requests[0].text).toMatch(/<!--getOrder a--><!--getOrder b-->$/);
  });

  it("may answer by themselves", async () => {
    const fetch = answering("");
    const interceptors = [() => async () => ({ envelope: ANSWER })];
    expect(await shop(fetch, { interceptors }).getOrder({ id: 1 })).toEqual(ORDER);
    expect(fetch.requests).toEqual([]);
  });
});
