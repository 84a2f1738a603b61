import { request as httpRequest } from "node:http";
import { connect, createServer as createHttp2Server } from "node:http2";
import { buffer } from "node:stream/consumers";
import { deflateSync, gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { toNode } from "xsdgen/runtime";
import { createClient, createHandler, nodeListener, SoapFault } from "xsdgen/soap";
import {
  envelope,
  generatedFor,
  listening,
  ORDER,
  rejectionOf,
  SOAP_11,
  SOAP_12,
  started,
} from "./support.js";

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

  it("answers each of its versions in kind", async () => {
    const versions = ["1.1", "1.2"];
    const fetch = createHandler(services.ShopSoap, methods, { versions });
    for (const [version, namespace, type] of [
      ["1.1", SOAP_11, "text/xml"],
      ["1.2", SOAP_12, "application/soap+xml"],
    ]) {
      expect(await createClient(services.ShopSoap, { fetch, version }).ping()).toBe("first");
      for (const body of [envelope(GET_ORDER, "", namespace), "<"]) {
        const answer = await post(body, { versions, headers: { "content-type": type } });
        expect(answer).toMatchObject({
          type: `${type}; charset=utf-8`,
          text: expect.stringContaining(namespace),
        });
      }
    }
    expect((await post(envelope(GET_ORDER), { versions: ["1.2"] })).text).toContain("envelopes of SOAP 1.2<");
  });

  it("inflates a request, up to maxRequestSize", async () => {
    const compressed = (coding, body, options) =>
      post(body, { headers: { "content-encoding": coding }, ...options });
    const request = envelope(GET_ORDER + " ".repeat(5000));
    expect((await compressed("gzip", gzipSync(request))).status).toBe(200);
    expect((await compressed("Deflate", deflateSync(request))).status).toBe(200);
    expect((await compressed("gzip", gzipSync(request), { maxRequestSize: 1000 })).status).toBe(413);
    expect(await compressed("gzip", request)).toMatchObject({
      status: 400,
      text: expect.stringContaining("gzip"),
    });
    expect(await compressed("br", request)).toMatchObject({
      status: 415,
      text: expect.stringContaining("Content-Encoding"),
    });
  });

  it.each([
    ["rejects", () => Promise.reject(new Error("log is down"))],
    ["throws", () => JSON.parse("log is down")],
  ])("answers though onError %s", async (_, onError) => {
    const log = vi.spyOn(console, "error").mockImplementation(() => {});
    onTestFinished(() => log.mockRestore());
    const fetch = createHandler(
      services.ShopSoap,
      { ping: () => Promise.reject(new Error("first")) },
      { onError },
    );
    await expect(createClient(services.ShopSoap, { fetch }).ping()).rejects.toThrow("Internal server error");
    expect(log.mock.calls[0].join()).toMatch(/log is down.*first/);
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

  const afterParser = (parse) =>
    listening(async (request, response) =>
      listener(Object.assign(request, { body: parse(await buffer(request)) }), response),
    );
  const NOTE = envelope("<s:Quota>1</s:Quota><s:Note>Müller</s:Note>");
  const LATIN_1 = '<?xml version="1.0" encoding="ISO-8859-1"?>';
  const part = (content) =>
    Buffer.from(`--b\r\n\r\n${envelope(GET_ORDER)}\r\n--b\r\n\r\n${content}\r\n--b--`, "latin1");
  const MULTIPART = { "content-type": "multipart/related; boundary=b" };
  const GZIP = { "content-encoding": "gzip" };

  it.each([
    ["UTF-8 as text", NOTE, {}, String, "Müller"],
    [
      "Latin-1 by its charset",
      Buffer.from(NOTE, "latin1"),
      { "content-type": "text/xml; charset=latin1" },
      (bytes) => bytes.toString("latin1"),
      "Müller",
    ],
    ["Latin-1 that passes for UTF-8", LATIN_1 + NOTE, {}, String, "MÃ¼ller"],
    ["Latin-1 as UTF-8", Buffer.from(LATIN_1 + NOTE, "latin1"), {}, String, "some bytes were lost"],
    ["an attachment in ASCII as text", part("abc"), MULTIPART, String, "GetOrderResponse"],
    ["a binary attachment as UTF-8", part("\x89PNG"), MULTIPART, String, "some bytes were lost"],
    [
      "a binary attachment as Latin-1",
      part("\x89PNG"),
      MULTIPART,
      (bytes) => bytes.toString("latin1"),
      "some bytes were lost",
    ],
    ["a binary attachment as bytes", part("\x89PNG"), MULTIPART, (bytes) => bytes, "GetOrderResponse"],
    ["gzip and inflated it", gzipSync(NOTE), GZIP, gunzipSync, "Müller"],
    ["gzip as it came", gzipSync(NOTE), GZIP, (bytes) => bytes, "Müller"],
  ])(
    "keeps a body whole or refuses it, after a parser has read %s",
    async (_, body, given, parse, expected) => {
      const headers = { "content-type": "text/xml", ...given };
      const response = await fetch(await afterParser(parse), { method: "POST", body, headers });
      expect(await response.text()).toContain(expected);
    },
  );

  it("serves over HTTP/2", async () => {
    const session = connect(await started(createHttp2Server(listener)));
    onTestFinished(() => session.destroy());
    const stream = session
      .request({ ":method": "POST", "content-type": "text/xml" })
      .end(envelope(GET_ORDER));
    expect(String(await buffer(stream))).toContain("<item>tea</item>");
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
