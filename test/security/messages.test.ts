import { afterEach, describe, expect, it, vi } from "vitest";
import { parseNode } from "xsdgen/runtime";
import { checkUsernameToken, wsSecurity } from "xsdgen/security";
import { createClient, createHandler, SoapFault, usernameToken } from "xsdgen/soap";
import { Seen } from "../../src/security/messages/freshness.js";
import {
  answering,
  envelope,
  generatedFor,
  ORDER,
  ORDER_XML,
  recording,
  rejectionOf,
} from "../soap/support.js";
import { base64Of, elementIn, EXCLUSIVE, signedByOthers, STRANGER, THEM, US, WSSE, WSU } from "./support.js";

const { services } = (await generatedFor("shop")).code;
const ours = (options) => wsSecurity({ sign: US, trust: THEM.cert, ...options });
const theirs = (options) => wsSecurity({ sign: THEM, trust: US.cert, ...options });
const changing = (change) => (next) => (call) => next({ ...call, envelope: change(call.envelope) });

afterEach(() => vi.useRealTimers());

/** A client of a handler, each with its interceptors. `reasons` are what the handler's `onError` heard. */
function pair(sending, serving, { service = services.ShopSoap, methods, ...options } = {}) {
  const getOrder = vi.fn(() => ORDER);
  const reasons = [];
  const onError = (error) => reasons.push(error.message);
  const fetch = recording(
    createHandler(service, { getOrder, ...methods }, { interceptors: serving, onError }),
  );
  const client = createClient(service, { fetch, interceptors: sending, ...options });
  return { client, getOrder, reasons, fetch, call: (own) => client.getOrder({ id: 7 }, own) };
}

describe("wsSecurity", () => {
  it.each(["ShopSoap", "ShopSoap12", "Modern"])("signs and verifies both ways with %s", async (port) => {
    const methods = {
      notify() {},
      ping: () =>
        Promise.reject(new SoapFault("Closed", { code: { namespace: "urn:shop", local: "Closed" } })),
    };
    const { client, call, getOrder } = pair([ours()], [theirs()], { service: services[port], methods });
    expect(await call({ headers: { session: { token: "a\u2028b" } } })).toEqual(ORDER);
    expect(getOrder.mock.calls[0]).toMatchObject([
      { id: 7 },
      { headers: { session: { token: "a\u2028b" } }, caller: { certificate: US.cert } },
    ]);
    expect(await client.notify("n")).toBeUndefined();
    const { code, subcodes } = await rejectionOf(client.ping());
    expect([code, ...subcodes]).toContainEqual({ namespace: "urn:shop", local: "Closed" });
  });

  it.each(["", "wsu"])("signs an envelope whose prefix is %j", async (prefix) => {
    const renaming = changing((xml) =>
      xml.replaceAll("soap:", prefix && `${prefix}:`).replace(":soap", prefix && `:${prefix}`),
    );
    const { call, fetch } = pair([renaming, ours()], [theirs()]);
    expect(await call()).toEqual(ORDER);
    expect(fetch.requests[0].text).toContain(`<${prefix && `${prefix}:`}Envelope`);
  });

  it("refuses to sign attachments that are not MTOM's", async () => {
    const attachments = [{ id: "a", contentType: "text/plain", bytes: new Uint8Array(1) }];
    await expect(pair([ours()], []).call({ attachments })).rejects.toThrow(
      "can cover attachments only with MTOM",
    );
  });

  it("only verifies, or only signs", async () => {
    expect(await pair([wsSecurity({ trust: THEM.cert })], [wsSecurity({ sign: THEM })]).call()).toEqual(
      ORDER,
    );
    expect(() => wsSecurity({})).toThrow("needs sign, trust or both");
  });

  const token = usernameToken({ username: "u", password: "pppp", timestamp: true });
  const own = (local) =>
    parseNode(`<Security xmlns="${WSSE}" xmlns:wsu="urn:mine"><wsu:${local}/></Security>`);
  it.each([
    ["a token before it", [token, ours()], []],
    ["a token after it", [ours(), token], []],
    ["headers of the caller's own", [token, ours()], [own("a"), own("b")]],
  ])("makes one Security header with %s", async (_, sending, extraHeaders) => {
    const { call, fetch, getOrder } = pair(
      sending,
      [theirs(), checkUsernameToken({ passwordOf: () => "pppp" })],
      { extraHeaders },
    );
    expect(await call()).toEqual(ORDER);
    expect(fetch.requests[0].text.match(/<(\w+:)?(Security|Timestamp)[ >]/g)).toHaveLength(2);
    const { caller, extraHeaders: received } = getOrder.mock.calls[0][1];
    expect(caller).toEqual({ username: "u", certificate: US.cert });
    expect(received[0].children.filter(({ namespace }) => namespace === "urn:mine")).toHaveLength(
      extraHeaders.length,
    );
  });

  describe("with MTOM", () => {
    const data = new Uint8Array([0, 255, 13, 10, 1]);
    const store = (sending) =>
      pair(sending, [theirs()], { methods: { store: (value) => value }, mtom: true });

    it("covers attachments, which still travel as bytes", async () => {
      const { client, fetch } = store([ours()]);
      const onResponse = vi.fn();
      expect(await client.store({ data: [data] }, { onResponse })).toEqual({ data: [data] });
      expect(fetch.requests[0].text).toContain("xop:Include");
      expect(onResponse.mock.calls[0][0].response.headers.get("content-type")).toContain("multipart/related");
    });

    it.each([
      ["changed", (parts) => parts.map((part) => ({ ...part, bytes: data.slice(1) })), "has changed"],
      ["added", (parts) => [...parts, { ...parts[0], id: "more" }], "only with MTOM"],
    ])("refuses an attachment that was %s", async (_, change, reason) => {
      const meddling = (next) => (call) =>
        next({
          ...call,
          attachments: new Map(change([...call.attachments.values()]).map((part) => [part.id, part])),
        });
      const { client, reasons } = store([ours(), meddling]);
      await rejectionOf(client.store({ data: [data] }));
      expect(reasons.join()).toContain(reason);
    });
  });
});

describe("a handler with trust", () => {
  const body = (xml) => elementIn(xml, "soap:Body");
  const forged = (xml) => body(xml).replace(">7<", ">8<");
  const inHeader = (xml, markup) => xml.replace("</soap:Header>", `${markup}$&`);
  const timestamp = () =>
    `<Timestamp xmlns="${WSU}"><Created>${new Date().toISOString()}</Created></Timestamp>`;
  const byOthers = (locals, { stamp = timestamp(), headers = "", content = "<s:id>7</s:id>" } = {}) =>
    changing(() =>
      signedByOthers(
        envelope(
          `<s:GetOrder>${content}</s:GetOrder>`,
          `${headers}<Security xmlns="${WSSE}">${stamp}</Security>`,
        ),
        locals,
        {
          into: "Security",
          transforms: [EXCLUSIVE],
        },
      ),
    );
  const after = (change) => [ours(), changing(change)];
  const SESSION = "<s:Session><s:token>t</s:token></s:Session>";

  it.each([
    ["no signature", [], "the message is not signed"],
    ["a stranger's signature", [ours({ sign: STRANGER })], "no trusted certificate"],
    [
      "a stranger who brings our certificate",
      [ours({ sign: STRANGER }), changing((xml) => xml.replace(base64Of(STRANGER), base64Of(US)))],
      "no trusted certificate",
    ],
    ["a changed body", after((xml) => xml.replace(">7<", ">8<")), "/Envelope/Body (1:"],
    ["a changed timestamp", after((xml) => xml.replace(/Expires>20/, "Expires>21")), "has changed"],
    [
      "a signed body that was moved to the header",
      after((xml) =>
        inHeader(xml.replace(body(xml), forged(xml).replace(/ wsu:Id=".*?"/, "")), `<a>${body(xml)}</a>`),
      ),
      "the body is not signed",
    ],
    [
      "the same, with its id twice",
      after((xml) => inHeader(xml.replace(body(xml), forged(xml)), `<a>${body(xml)}</a>`)),
      "occurs twice",
    ],
    ["a second body", after((xml) => xml.replace("</soap:Envelope>", "<soap:Body/>$&")), "one <Body>"],
    [
      "a second Security header",
      after((xml) => inHeader(xml, `<Security xmlns="${WSSE}"/>`)),
      "only one Security header",
    ],
    [
      "a fresh timestamp before the signed one",
      after((xml) => xml.replace("<wsu:Timestamp", `${timestamp()}$&`)),
      "must be signed with the body",
    ],
    [
      "an added addressing header",
      after((xml) => inHeader(xml, '<To xmlns="http://www.w3.org/2005/08/addressing">x</To>')),
      "must be signed with the body",
    ],
    ["an unsigned timestamp", [byOthers(["Body"])], "must be signed with the body"],
    ["no timestamp", [byOthers(["Body"], { stamp: "" })], "has no timestamp"],
    [
      "a timestamp with no time",
      [byOthers(["Body", "Timestamp"], { stamp: `<Timestamp xmlns="${WSU}"/>` })],
      "does not say when",
    ],
    ["an unsigned body", [byOthers(["Timestamp"])], "the body is not signed"],
    [
      "a copy of a signed header",
      [
        byOthers(["Body", "Timestamp", "Session"], { headers: SESSION }),
        changing((xml) => xml.replace("<e:Header>", `$&${SESSION}`)),
      ],
      "unsigned namesake",
    ],
    [
      "a signed header that was hidden",
      [
        byOthers(["Body", "Timestamp", "Session"], { headers: SESSION }),
        changing((xml) => xml.replace(/<s:Session.*Session>/, "<a>$&</a>")),
      ],
      "must be the body, a header block or a token",
    ],
    [
      "an unsigned value that the body refers to",
      [byOthers(["Body", "Timestamp"], { headers: '<a id="v">8</a>', content: '<s:id href="#v"/>' })],
      "shares a value",
    ],
    ["SHA-1", [ours({ algorithm: "rsa-sha1" })], 'pass { algorithm: "rsa-sha1" }'],
    ["a DOCTYPE", after((xml) => xml.replace("?>", "?><!DOCTYPE a>")), "DOCTYPE"],
  ])("refuses %s, and tells only onError why", async (_, sending, reason) => {
    const { call, getOrder, reasons } = pair(sending, [theirs()], {
      understood: [{ namespace: WSSE, local: "Security" }],
    });
    expect(await rejectionOf(call())).toMatchObject({
      reason: "The message could not be verified",
      code: { namespace: WSSE, local: "InvalidSecurity" },
      details: [],
    });
    expect(getOrder).not.toHaveBeenCalled();
    expect(reasons).toEqual([expect.stringContaining(reason)]);
  });

  it("blames the sender in SOAP 1.2", async () => {
    const { call } = pair([], [wsSecurity({ trust: US.cert })], { service: services.ShopSoap12 });
    expect(await rejectionOf(call())).toMatchObject({
      code: { local: "Sender" },
      subcodes: [{ local: "InvalidSecurity" }],
    });
  });

  it.each([
    ["a comment in signed text", after((xml) => xml.replace(">7<", "><!--8-->7<"))],
    ["an element after the body", after((xml) => xml.replace("</soap:Envelope>", "<a/>$&"))],
    ["another program's signature", [byOthers(["Body", "Timestamp"])]],
  ])("reads what was signed, given %s", async (_, sending) => {
    const { call, getOrder } = pair(sending, [theirs()]);
    await call();
    expect(getOrder.mock.calls[0][0]).toEqual({ id: 7 });
  });

  it.each([
    [301_000, {}, "older than maxAge"],
    [2000, { maxAge: 1000 }, "older than maxAge"],
    [301_000, { maxAge: 1e9 }, "has expired"],
    [-61_000, {}, "in the future"],
  ])("refuses a message that is %d ms old with %o", async (age, options, reason) => {
    const delaying = changing((xml) => (vi.setSystemTime(Date.now() + age), xml));
    const { call, reasons } = pair([ours({ trust: undefined }), delaying], [theirs(options)]);
    await rejectionOf(call());
    expect(reasons.join()).toContain(reason);
  });

  it("refuses a message that comes again, however it is spelled, but not an equal one", async () => {
    vi.setSystemTime(1_800_000_000_000);
    let first;
    let isReplaying = false;
    const replaying = changing((xml) =>
      isReplaying ? first.replace("<SignatureValue>", "$&\n") : ((first ??= xml), xml),
    );
    const { call, getOrder, reasons } = pair([ours(), replaying], [theirs()]);
    await call();
    await call();
    isReplaying = true;
    await rejectionOf(call());
    expect([getOrder.mock.calls.length, reasons]).toEqual([
      2,
      ["/Envelope: this message has been received before"],
    ]);
  });
});

describe("a client with trust", () => {
  const callTo = (fetch) =>
    createClient(services.ShopSoap, { fetch, interceptors: [ours()] }).getOrder({ id: 7 });
  const meddling = (change) => (next) => async (call) => change(await next(call));

  it("refuses an answer that is unsigned, changed or old, before onResponse hears of it", async () => {
    expect(await rejectionOf(callTo(answering(envelope(ORDER_XML))))).toMatchObject({ code: "signature" });
    const onResponse = vi.fn();
    const changed = meddling((reply) => ({ ...reply, envelope: reply.envelope.replace(">tea<", ">rum<") }));
    expect(await rejectionOf(pair([ours()], [changed, theirs()], { onResponse }).call())).toMatchObject({
      code: "signature",
      path: "/Envelope/Body",
    });
    expect(onResponse).not.toHaveBeenCalled();

    let first;
    const { call } = pair([ours(), meddling((reply) => (first ??= reply))], [theirs()]);
    await call();
    await expect(call()).rejects.toThrow("has been received before");
  });

  it("takes an unsigned fault for no fault, but quotes it", async () => {
    const fault = envelope(
      "<e:Fault><faultcode>e:Client</faultcode><faultstring>Who?</faultstring></e:Fault>",
    );
    expect(await rejectionOf(callTo(answering(fault, 500)))).toMatchObject({
      code: "signature",
      reason: 'the message is not signed (it claims to be the fault "Who?")',
    });
  });

  it("still names an error page for what it is", async () => {
    expect(await rejectionOf(callTo(answering("<html>Down</html>", 503)))).toMatchObject({
      name: "SoapTransportError",
      status: 503,
    });
  });
});

describe("checkUsernameToken", () => {
  const passwords = { ann: "pä<ss" };
  const check = () => checkUsernameToken({ passwordOf: async (name) => passwords[name] });
  const token = (options) => usernameToken({ username: "ann", password: "pä<ss", ...options });

  it.each([{}, { nonce: true }, { digest: true, timestamp: true }])(
    "admits a user with %o",
    async (options) => {
      const { call, getOrder } = pair([token(options)], [check()]);
      await call();
      await call();
      expect(getOrder.mock.calls[1][1].caller).toEqual({ username: "ann" });
    },
  );

  const later = changing((xml) => (vi.setSystemTime(Date.now() + 301_000), xml));
  it.each([
    ["no token", [], "one UsernameToken"],
    ["two tokens", [token(), token()], "one UsernameToken"],
    ["a wrong password", [token({ password: "pä<s" })], "not the password"],
    ["a wrong digest", [token({ password: "x", digest: true })], "not the password"],
    [
      "a name that is nobody's, with no password",
      [token({ username: "bob", password: "" })],
      "not the password",
    ],
    ["the name of an object's method", [token({ username: "toString", password: "" })], "not the password"],
    [
      "a digest without its nonce",
      [token({ digest: true }), changing((xml) => xml.replace(elementIn(xml, "wsse:Nonce"), ""))],
      "could be used again",
    ],
    ["an old digest", [token({ digest: true }), later], "older than maxAge"],
    ["an old timestamp", [token({ timestamp: true }), later], "older than maxAge"],
  ])("refuses %s with the one fault", async (_, sending, reason) => {
    const { call, getOrder, reasons } = pair(sending, [check()]);
    expect(await rejectionOf(call())).toMatchObject({
      reason: "The security token could not be authenticated",
      code: { namespace: WSSE, local: "FailedAuthentication" },
    });
    expect([getOrder.mock.calls, reasons]).toEqual([[], [expect.stringContaining(reason)]]);
  });

  it.each([{ digest: true }, { nonce: true }])(
    "admits one of two requests with the same nonce, for %o",
    async (options) => {
      let first;
      const replaying = changing(
        (xml) => first?.replace("==</wsse:Nonce>", " </wsse:Nonce>") ?? (first = xml),
      );
      const { call, getOrder, reasons } = pair([token(options), replaying], [check()]);
      await Promise.allSettled([call(), call()]);
      expect([getOrder.mock.calls.length, reasons]).toEqual([1, [expect.stringContaining("used before")]]);
    },
  );

  it("refuses what is as old as a nonce that it had to forget", () => {
    const seen = new Seen(60_000, 2);
    const now = Date.now();
    const admitted = [
      ["a", -3],
      ["b", -2],
      ["c", -1],
      ["a", -3],
      ["new", -3],
      ["d", 0],
    ].map(([nonce, age]) => seen.admit(nonce, now + age));
    expect(admitted).toEqual([true, true, true, false, false, true]);
  });
});
