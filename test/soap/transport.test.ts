import { getEventListeners } from "node:events";
import { inspect } from "node:util";
import { Agent, getGlobalDispatcher, setGlobalDispatcher } from "undici";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { createClient, createHandler, nodeListener, SoapTransportError, usernameToken } from "xsdgen/soap";
import { answering, envelope, generatedFor, listening, ORDER, ORDER_XML, rejectionOf } from "./support.js";

const { services } = (await generatedFor("shop")).code;
const getOrder = (options, own) => createClient(services.ShopSoap, options).getOrder({ id: 7 }, own);

/** A server that sends the start of an answer and no more. `closed` hears of the client hanging up. */
const stalling = (closed = () => {}) =>
  listening((_, response) => response.on("close", closed).writeHead(200).write("<e:Envelope"));

describe("no SOAP answer", () => {
  it.each([
    [200, "<!DOCTYPE html>\n<html><body>Please log in</body></html>"],
    [401, "<html><p>Please log in"],
    [500, "Internal Server Error"],
    [502, '{"error":"bad gateway"}'],
    [503, envelope("")],
    [200, `<!DOCTYPE e:Envelope [<!ENTITY a "b">]>${envelope(ORDER_XML)}`],
  ])("with status %i shows the start of the body: %#", async (status, body) => {
    const error = await rejectionOf(getOrder({ fetch: answering(body, status) }));
    expect(error).toBeInstanceOf(SoapTransportError);
    expect(error).toMatchObject({ status, body });
    expect(error.message).toContain(`getOrder at http://shop.invalid/11 (HTTP ${status})`);
    expect(error.message).toContain(JSON.stringify(body.replace("\n", " ")).slice(0, 40));
  });

  it("may be empty, long, or no text at all", async () => {
    const errorFor = (body, status) => rejectionOf(getOrder({ fetch: answering(body, status) }));
    expect(await errorFor(null, 202)).toMatchObject({ status: 202, body: "" });
    expect((await errorFor("x".repeat(1e6), 500)).body).toHaveLength(2000);
    expect(await errorFor(Buffer.from("Accès refusé", "latin1"), 403)).toMatchObject({
      status: 403,
      body: "Acc\uFFFDs refus\uFFFD",
    });
  });

  it("is a redirect, which is not followed", async () => {
    const elsewhere = vi.fn((_, response) => response.end());
    const location = await listening(elsewhere);
    const url = await listening((_, response) => response.writeHead(307, { location }).end());
    for (const options of [{ url }, { url, fetch }]) {
      const error = await rejectionOf(getOrder(options));
      expect(error).toMatchObject({
        status: 307,
        message: expect.stringContaining(`a redirect to ${location}`),
      });
    }
    expect(elsewhere).not.toHaveBeenCalled();
  });

  it("is a dropped connection, after which the call is not made again", async () => {
    const listener = vi.fn((request) => request.socket.destroy());
    const error = await rejectionOf(getOrder({ url: await listening(listener) }));
    expect(error).toMatchObject({ name: "SoapTransportError", status: undefined, cause: expect.any(Error) });
    expect(listener).toHaveBeenCalledOnce();
  });

  it("is one that exceeds maxResponseSize, and is not read to its end", async () => {
    const cancel = vi.fn();
    const endless = new ReadableStream({
      pull: (controller) => controller.enqueue(new Uint8Array(100)),
      cancel,
    });
    const error = await rejectionOf(getOrder({ fetch: () => new Response(endless), maxResponseSize: 1000 }));
    expect(error.message).toContain("larger than maxResponseSize, 1000 bytes");
    expect(cancel).toHaveBeenCalled();
  });
});

describe("a refusal names the schemes of authentication", () => {
  it.each([
    ["Negotiate, NTLM", "Negotiate or NTLM"],
    ['Digest realm="a, b", qop=auth, stale = true, Basic realm="c"', "Digest or Basic"],
    ["NTLM TlRMTVNTUAAC==", "NTLM"],
  ])("of a server that says %s", async (challenge, schemes) => {
    const error = await rejectionOf(
      getOrder({ fetch: answering("", 401, { "www-authenticate": challenge }) }),
    );
    expect(error.message).toBe(
      `getOrder at http://shop.invalid/11 (HTTP 401): the server asks for authentication by ${schemes}`,
    );
  });

  it("of a proxy, which Node's fetch would hide", async () => {
    const url = await listening((_, response) =>
      response.writeHead(407, { "proxy-authenticate": "NTLM" }).end(),
    );
    expect(await rejectionOf(getOrder({ url }))).toMatchObject({
      status: 407,
      message: expect.stringContaining("the proxy asks for authentication by NTLM"),
    });
  });
});

describe("through Node's fetch", () => {
  it("a Host header is sent", async () => {
    const listener = vi.fn((_, response) => response.end(envelope(ORDER_XML)));
    await getOrder({ url: await listening(listener), httpHeaders: { host: "shop.invalid" } });
    expect(listener.mock.calls[0][0].headers.host).toBe("shop.invalid");
  });

  it("a dispatcher that a wrapper of the global fetch brings is the one that is used", async () => {
    const [plain, dispatcher] = [fetch, new Agent()];
    const dispatch = vi.spyOn(dispatcher, "dispatch");
    vi.stubGlobal("fetch", (url, init) => plain(url, { dispatcher, ...init }));
    onTestFinished(() => vi.unstubAllGlobals());
    await getOrder({ url: await listening((_, response) => response.end(envelope(ORDER_XML))) });
    expect(dispatch).toHaveBeenCalledOnce();
  });

  it("a time-out above 300 s outlasts the dispatcher's own, or the error says how to make it", async () => {
    const [usual, impatient] = [getGlobalDispatcher(), new Agent({ headersTimeout: 1 })];
    setGlobalDispatcher(impatient);
    onTestFinished(() => setGlobalDispatcher(usual));
    // The first call is answered only when the dispatcher has given up a later one.
    const waiting = [];
    const url = await listening((_, response) => waiting.push(response));
    const patient = getOrder({ url, timeout: 400_000 });
    await vi.waitFor(() => expect(waiting).toHaveLength(1));
    const error = await rejectionOf(getOrder({ url, timeout: 400_000, fetch: (request) => fetch(request) }));
    expect(error.message).toContain("new Agent({ headersTimeout: 0, bodyTimeout: 0 })");
    waiting[0].end(envelope(ORDER_XML));
    expect(await patient).toEqual(ORDER);
  });
});

describe("an answer that cannot be read", () => {
  const latin1 = Buffer.from(envelope(ORDER_XML.replace("tea", "thé")), "latin1");
  const fetch = answering(latin1, 200, { "content-type": "text/xml; charset=utf-8" });
  const changing = (change) => [(next) => async (call) => change(await next(call))];

  it("is in its error, with the status", async () => {
    const body = envelope(ORDER_XML.replace("9007", "x"));
    const error = await rejectionOf(getOrder({ fetch: answering(body) }));
    expect(error).toMatchObject({ name: "XmlError", status: 200, body });
  });

  it("reaches the interceptors, and is refused whatever else they change", async () => {
    const change = vi.fn((reply) => ({ ...reply, envelope: `${reply.envelope} ` }));
    expect(await rejectionOf(getOrder({ fetch, interceptors: changing(change) }))).toMatchObject({
      code: "encoding",
      body: expect.stringContaining("th\uFFFD"),
    });
    expect(change.mock.calls[0][0].undecoded.bytes).toEqual(new Uint8Array(latin1));
  });

  it("may be decoded by an interceptor", async () => {
    const decode = (reply) => ({ ...reply, envelope: Buffer.from(reply.undecoded.bytes).toString("latin1") });
    expect((await getOrder({ fetch, interceptors: changing(decode) })).order.item).toEqual(["thé"]);
  });
});

it.each([null, "10", "100000", "-1"])(
  "an answer in many pieces is read whole, with the Content-Length %s",
  async (length) => {
    const pieces = envelope(ORDER_XML)
      .match(/.{1,7}/g)
      .map((piece) => Buffer.from(piece));
    const headers = length ? { "content-length": length } : {};
    expect(await getOrder({ fetch: () => new Response(ReadableStream.from(pieces), { headers }) })).toEqual(
      ORDER,
    );
  },
);

describe("a call ends", () => {
  it("when its time is up, though the body has begun, and hangs up", async () => {
    const closed = vi.fn();
    const error = await rejectionOf(getOrder({ url: await stalling(closed) }, { timeout: 300 }));
    expect(error).toMatchObject({
      name: "SoapTransportError",
      message: expect.stringContaining("timed out after 300 ms"),
    });
    await vi.waitFor(() => expect(closed).toHaveBeenCalled());
  });

  it("when its time is up, though fetch pays no heed", async () => {
    await expect(getOrder({ fetch: () => new Promise(() => {}), timeout: 5 })).rejects.toThrow("timed out");
  });

  it("not at once for a time-out of Infinity", async () => {
    const fetch = () => new Promise((resolve) => setTimeout(resolve, 20, new Response(envelope(ORDER_XML))));
    expect(await getOrder({ fetch, timeout: Infinity })).toEqual(ORDER);
  });

  it("with the reason of the client's signal, or of its own", async () => {
    const url = await stalling();
    const [client, own] = [new AbortController(), new AbortController()];
    const calls = [own.signal, undefined].map((signal) =>
      rejectionOf(getOrder({ url, signal: client.signal }, { signal })),
    );
    own.abort("own");
    client.abort("client");
    expect(await Promise.all(calls)).toEqual(["own", "client"]);

    const fetch = answering("");
    expect(await rejectionOf(getOrder({ fetch, signal: AbortSignal.abort() }))).toMatchObject({
      name: "AbortError",
    });
    expect(fetch.requests).toEqual([]);
  });
});

it("gives each of many calls at once its own answer or error, with one listener on their signal while they last", async () => {
  const listener = nodeListener(
    createHandler(services.ShopSoap, {
      getOrder: ({ id }) => ({ order: { serial: BigInt(id), item: ["tea"] } }),
    }),
  );
  const url = await listening((request, response) =>
    request.headers["x-drop"] === "true" ? request.socket.destroy() : listener(request, response),
  );
  const { signal } = new AbortController();
  const client = createClient(services.ShopSoap, { url, signal });
  const ids = Array.from({ length: 60 }, (_, id) => id);
  const outcomes = ids.map((id) =>
    client.getOrder({ id }, { httpHeaders: { "x-drop": String(id % 7 === 0) } }).then(
      ({ order }) => Number(order.serial),
      (error) => error.name,
    ),
  );
  expect(getEventListeners(signal, "abort")).toHaveLength(1);
  expect(await Promise.all(outcomes)).toEqual(ids.map((id) => (id % 7 === 0 ? "SoapTransportError" : id)));
  expect(getEventListeners(signal, "abort")).toHaveLength(0);
});

describe("no error shows a password", () => {
  const password = "hunter2<&é";
  const interceptors = [usernameToken({ username: "u", password })];
  const escape = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  const echoing = (wrap) => async (request) =>
    new Response(wrap(await request.text(), request.headers), { status: 500 });
  const fault = (reason, detail = "") =>
    envelope(`<e:Fault><faultstring>${reason}</faultstring><detail>${detail}</detail></e:Fault>`);
  const url = `http://u:${encodeURIComponent(password)}@shop.invalid/?key=hunter2`;

  it.each([
    ["an error page that echoes the request", { interceptors, fetch: echoing((text) => `Bad: ${text}`) }],
    ["one that escapes it", { interceptors, fetch: echoing((text) => `<html>${escape(text)}</html>`) }],
    [
      "a fault that echoes it",
      { interceptors, fetch: echoing((text) => fault(escape(text), text.replace(/^<\?.*?>/, ""))) },
    ],
    [
      "a typed header's echo",
      { headers: { session: { token: "t", password } }, fetch: echoing((text) => `Bad: ${text}`) },
    ],
    [
      "an invalid typed header",
      { headers: { session: { token: "t", password: "hunter2\0" } }, fetch: answering("") },
    ],
    [
      "an invalid token",
      { interceptors: [usernameToken({ username: "u", password: "hunter2\0" })], fetch: answering("") },
    ],
    [
      "a page that spells it otherwise",
      { interceptors, fetch: echoing(() => "<p>hunter2&#60;&amp;&eacute;") },
    ],
    ["an invalid HTTP header", { httpHeaders: { authorization: "hunter2\r\nX: y" }, fetch: answering("") }],
    ["a URL", { url, fetch: echoing((_, headers) => `${headers.get("authorization")} is ${password}`) }],
    [
      "a fault's attribute",
      { interceptors, fetch: echoing(() => fault("No", `<a b="${escape(password)}"/>`)) },
    ],
    [
      "a proxy's credentials",
      { httpHeaders: { "proxy-authorization": "Bearer hunter2" }, fetch: echoing(() => "Bad: hunter2") },
    ],
    [
      "the start of a very long one",
      {
        interceptors: [usernameToken({ username: "u", password: "hunter2".repeat(6000) })],
        fetch: echoing(() => fault("hunter2".repeat(9).slice(0, 57))),
      },
    ],
    [
      "a session's cookie",
      {
        httpHeaders: { cookie: "a=1; id=hunter2hunter2hunter2==" },
        fetch: echoing((_, headers) => headers.get("cookie")),
      },
    ],
    ["an invalid answer that echoes it", { interceptors, fetch: answering(envelope(escape(password))) }],
    ["a URL that is none", { url: "http://u:hunter2@", fetch: answering("") }],
  ])("from %s", async (_, options) => {
    const error = await rejectionOf((async () => getOrder(options))());
    expect(inspect(error, { depth: null })).not.toMatch(/hunter2|dTpodW50ZXIy/);
  });

  it("and a URL's credentials become basic authentication", async () => {
    const fetch = answering(envelope(ORDER_XML));
    await getOrder({ url, fetch });
    expect(fetch.requests[0]).toMatchObject({
      url: "http://shop.invalid/?key=hunter2",
      headers: { authorization: `Basic ${Buffer.from(`u:${password}`).toString("base64")}` },
    });
  });
});
