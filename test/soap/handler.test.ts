import { request as httpRequest } from "node:http";
import { text as textOf } from "node:stream/consumers";
import { describe, expect, it, vi } from "vitest";
import { toNode } from "xsdgen/runtime";
import { createClient, createHandler, nodeListener, SoapFault } from "xsdgen/soap";
import { envelope, generatedFor, listening, ORDER, rejectionOf, SOAP_11, SOAP_12 } from "./support.js";

const { elements, services } = (await generatedFor("shop")).code;
const GET_ORDER = "<s:GetOrder><s:id>7</s:id></s:GetOrder>";
const methods = {
  getOrder: () => ORDER,
  ping: () => "first",
  pingAgain() {},
  notify() {},
  compare: (pair) => pair,
};

async function post(body, { headers = {}, service = services.ShopSoap, ...options } = {}) {
  const init = { method: "POST", body, headers: { "content-type": "text/xml", ...headers } };
  const response = await createHandler(service, methods, options)(new Request("http://shop.invalid/", init));
  return { status: response.status, type: response.headers.get("content-type"), text: await response.text() };
}

describe.each(["ShopSoap", "ShopSoap12", "Modern"])("a handler as the fetch of %s", (port) => {
  const is11 = port === "ShopSoap";
  const clientOf = (own, options) =>
    createClient(services[port], { fetch: createHandler(services[port], own, options) });

  it("carries values and typed headers both ways", async () => {
    const onResponse = vi.fn();
    const client = clientOf({
      getOrder({ id }, { headers, responseHeaders, request }) {
        responseHeaders.quota = id;
        return { order: { serial: 1n, item: [headers.session.token, request.method] } };
      },
    });
    const { order } = await client.getOrder({ id: 7 }, { headers: { session: { token: "t" } }, onResponse });
    expect(order).toEqual({ serial: 1n, item: ["t", "POST"] });
    expect(onResponse.mock.calls[0][0].headers).toEqual({ quota: 7 });
  });

  it("takes several parts, none, and operations that differ only in their action", async () => {
    const client = clientOf(methods);
    expect(await client.compare({ quota: 1, note: "n" })).toEqual({ quota: 1, note: "n" });
    expect(await client.ping()).toBe("first");
    expect(await client.pingAgain()).toBeUndefined();
    expect(await client.notify("n")).toBeUndefined();
    await expect(client.compare({ quota: 1 })).rejects.toThrow("/Note");
  });

  it("passes on a fault with its details", async () => {
    const details = [toNode(elements.NotFound, { id: 7 })];
    const client = clientOf({
      getOrder: () => Promise.reject(new SoapFault("No <7>", { code: "Client", details })),
    });
    const onResponse = vi.fn();
    const error = await rejectionOf(client.getOrder({ id: 7 }, { onResponse }));
    expect(error.reason).toBe("No <7>");
    expect(error.code).toEqual(
      is11 ? { namespace: SOAP_11, local: "Client" } : { namespace: SOAP_12, local: "Sender" },
    );
    expect(error.detail(elements.NotFound)).toEqual({ id: 7 });
    expect(onResponse.mock.calls[0][0].response.status).toBe(is11 ? 500 : 400);
  });

  it("passes on a code of the service's own", async () => {
    const code = { namespace: "urn:shop", local: "Closed" };
    const error = await rejectionOf(
      clientOf({ ping: () => Promise.reject(new SoapFault("", { code })) }).ping(),
    );
    expect(error).toMatchObject(is11 ? { code } : { code: { local: "Receiver" }, subcodes: [code] });
  });

  it.each([
    ["a thrown error", () => Promise.reject(new Error("secret table"))],
    ["an invalid result", () => ({ order: { serial: "secret" } })],
    ["a fault that cannot be written", () => Promise.reject(new SoapFault("secret\0"))],
  ])("tells only onError of %s", async (_, getOrder) => {
    const onError = vi.fn();
    const error = await rejectionOf(clientOf({ getOrder }, { onError }).getOrder({ id: 7 }));
    expect(error).toMatchObject({
      code: { local: is11 ? "Server" : "Receiver" },
      reason: "Internal server error",
      details: [],
    });
    expect(onError.mock.calls[0][0].message).toContain("secret");
  });
});

describe("a handler", () => {
  it("calls the methods of a class on their instance, and answers for a missing one with a fault", async () => {
    class Shop {
      #greeting = "hello";
      ping() {
        return this.#greeting;
      }
    }
    const client = createClient(services.ShopSoap, { fetch: createHandler(services.ShopSoap, new Shop()) });
    expect(await client.ping()).toBe("hello");
    await expect(client.getOrder({ id: 1 })).rejects.toThrow("getOrder is not implemented");
  });

  it("needs no action where the element will do", async () => {
    for (const soapaction of ['""', '"urn:unknown"', "urn:shop/GetOrder"]) {
      expect(await post(envelope(GET_ORDER), { headers: { soapaction } })).toMatchObject({
        status: 200,
        type: "text/xml; charset=utf-8",
      });
    }
    expect(await post(envelope("<s:Note/>"))).toEqual({ status: 202, type: null, text: "" });
  });

  it.each([
    [envelope(GET_ORDER.replace("7", "x")), /\/GetOrder\/id \(1:\d+\): "x"/],
    [
      envelope(GET_ORDER.replace("</s:id>", "$&<s:more/>")),
      /\/GetOrder\/more \(1:\d+\): unexpected element[^{]*$/,
    ],
    [envelope(GET_ORDER + GET_ORDER), /\/Envelope\/Body\/GetOrder: unexpected element/],
    [envelope(GET_ORDER, "<s:Session/>"), /\/Session: missing &lt;token/],
    [envelope("<s:Unheard/>"), /no operation takes the element \{urn:shop\}Unheard/],
    [envelope(""), /no operation takes an empty body/],
    [envelope("<s:Ping/>"), /needs an action: "urn:shop\/Ping" or "urn:shop\/PingAgain"/],
    [envelope(GET_ORDER), /the action "urn:shop\/Notify" does not take/, { soapaction: '"urn:shop/Notify"' }],
    [`<!DOCTYPE a [<!ENTITY id "7">]>${envelope(GET_ORDER.replace("7", "&id;"))}`, /must not have a DOCTYPE/],
    [envelope("<s:GetOrder>"), /\(1:\d+\)/],
    ["<order/>", /is not a SOAP envelope/],
    ["", /empty/],
  ])(
    "answers an invalid request with a client fault that names the place: %#",
    async (body, reason, headers) => {
      const { status, text } = await post(body, { headers });
      expect(status).toBe(500);
      expect(text).toContain("<faultcode>soap:Client</faultcode>");
      expect(text).toMatch(reason);
    },
  );

  it("reads leniently if told to", async () => {
    const body = envelope(GET_ORDER.replace("</s:id>", "$&<s:more/>"));
    expect((await post(body, { read: { lenient: true } })).status).toBe(200);
  });

  it("refuses a header that must be understood and is not", async () => {
    const body = envelope(GET_ORDER, '<x:Lock xmlns:x="urn:x" e:mustUnderstand="true"/>', SOAP_12);
    const { status, text } = await post(body, { service: services.ShopSoap12 });
    expect(status).toBe(500);
    expect(text).toMatch(/<soap:NotUnderstood [^>]*qname="header:Lock".*soap:MustUnderstand/);
    const understood = [{ namespace: "urn:x", local: "Lock" }];
    expect((await post(body, { service: services.ShopSoap12, understood })).status).toBe(200);
  });

  it.each([SOAP_12, "urn:soap:9"])("answers an envelope in %s with a version mismatch", async (namespace) => {
    const { status, text } = await post(envelope(GET_ORDER, "", namespace));
    expect(status).toBe(500);
    expect(text).toContain("<faultcode>soap:VersionMismatch</faultcode>");
  });

  it("gives HTTP's own status for what is no SOAP request", async () => {
    const handler = createHandler(services.ShopSoap, methods, { wsdl: "<definitions/>" });
    const refused = await handler(new Request("http://shop.invalid/"));
    expect([refused.status, refused.headers.get("allow")]).toEqual([405, "POST"]);
    expect(await (await handler(new Request("http://shop.invalid/?WSDL"))).text()).toBe("<definitions/>");
    expect((await post(envelope(GET_ORDER), { headers: { "content-type": "text/plain" } })).status).toBe(415);
    expect((await post(envelope(GET_ORDER), { maxRequestSize: 100 })).status).toBe(413);
  });
});

describe("nodeListener", () => {
  const listener = nodeListener(
    createHandler(services.ShopSoap, methods, { wsdl: "<definitions/>", maxRequestSize: 1000 }),
  );

  it("serves calls and the WSDL", async () => {
    const url = await listening(listener);
    expect(await createClient(services.ShopSoap, { url }).getOrder({ id: 7 })).toEqual(ORDER);
    expect(await (await fetch(`${url}shop?wsdl`)).text()).toBe("<definitions/>");
  });

  it("takes a body that a parser such as Express's has read", async () => {
    const url = await listening(async (request, response) =>
      listener(Object.assign(request, { body: await textOf(request) }), response),
    );
    expect(await createClient(services.ShopSoap, { url }).compare({ quota: 1, note: "é" })).toEqual({
      quota: 1,
      note: "é",
    });
  });

  it("refuses a body that grows too large before it ends, and a method that fetch has no word for", async () => {
    const url = await listening(listener);
    const answerTo = (method) =>
      new Promise((resolve, reject) => {
        const headers = { "content-type": "text/xml", "transfer-encoding": "chunked" };
        httpRequest(url, { method, headers }, resolve).on("error", reject).write("x".repeat(2000));
      });
    expect(await answerTo("POST")).toMatchObject({ statusCode: 413, headers: { connection: "close" } });
    expect(await answerTo("TRACE")).toMatchObject({ statusCode: 400 });
  });

  it("aborts the request's signal when the caller hangs up", async () => {
    const controller = new AbortController();
    const aborted = vi.fn();
    const ping = (_, { request }) => {
      request.signal.addEventListener("abort", aborted);
      controller.abort();
      return new Promise(() => {});
    };
    const url = await listening(nodeListener(createHandler(services.ShopSoap, { ping })));
    await rejectionOf(createClient(services.ShopSoap, { url }).ping({}, { signal: controller.signal }));
    await vi.waitFor(() => expect(aborted).toHaveBeenCalled());
  });
});
