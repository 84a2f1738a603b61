import { createHash } from "node:crypto";
import { describe, expect, it, vi } from "vitest";
import { parseNode } from "xsdgen/runtime";
import { createClient, createHandler, SoapFault, usernameToken } from "xsdgen/soap";
import { answering, envelope, generatedFor, ORDER, ORDER_XML, rejectionOf } from "./support.js";

const { services } = (await generatedFor("shop")).code;
const WSA = "http://www.w3.org/2005/08/addressing";

/** The texts of some nodes and of all that is in them, by local name. */
function textsIn(nodes) {
  const entriesOf = (node) =>
    node.children.flatMap((child) => (typeof child === "string" ? [[node.local, child]] : entriesOf(child)));
  return Object.fromEntries(nodes.flatMap(entriesOf));
}

/** The undeclared headers of a request and of its answer. */
async function headersOf(service, options, result = () => ORDER) {
  const getOrder = vi.fn(result);
  const onResponse = vi.fn();
  const client = createClient(service, {
    fetch: createHandler(service, { getOrder }),
    onResponse,
    ...options,
  });
  await client.getOrder({ id: 1 }).catch(() => {});
  return { sent: getOrder.mock.calls[0][1].extraHeaders, received: onResponse.mock.calls[0][0].extraHeaders };
}

describe("WS-Addressing", () => {
  it("is used where the policy asks for it", async () => {
    const { sent, received } = await headersOf(services.Modern);
    expect(textsIn(sent)).toEqual({
      Action: "urn:shop/GetOrder",
      MessageID: expect.stringMatching(/^urn:uuid:[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/),
      Address: `${WSA}/anonymous`,
      To: "http://shop.invalid/modern",
    });
    expect(textsIn(received)).toEqual({
      Action: "urn:shop:Shop:GetOrderResponse",
      RelatesTo: textsIn(sent).MessageID,
    });
  });

  it("follows the option, and the policy's version", async () => {
    const namespaces = async (service, addressing) =>
      new Set((await headersOf(service, { addressing })).sent.map((node) => node.namespace));
    expect(await namespaces(services.Modern, false)).toEqual(new Set());
    expect(await namespaces(services.ShopSoap, true)).toEqual(new Set([WSA]));
    expect(await namespaces({ ...services.ShopSoap, addressing: "2004/08" })).toEqual(
      new Set(["http://schemas.xmlsoap.org/ws/2004/08/addressing"]),
    );
  });

  it("leaves a header to the caller who gives it", async () => {
    const { sent } = await headersOf(services.Modern, {
      extraHeaders: [parseNode(`<To xmlns="${WSA}">urn:inner</To>`)],
    });
    expect(sent.filter(({ local }) => local === "To").map(({ children }) => children)).toEqual([
      ["urn:inner"],
    ]);
  });

  it("gives a declared fault its own action", async () => {
    const actionFor = async (...details) =>
      textsIn(
        (await headersOf(services.Modern, {}, () => Promise.reject(new SoapFault("", { details })))).received,
      ).Action;
    expect(await actionFor(parseNode('<NotFound xmlns="urn:shop"/>'))).toBe(
      "urn:shop:Shop:GetOrder:Fault:NotFound",
    );
    expect(await actionFor()).toBe(`${WSA}/soap/fault`);
  });

  it("refuses the answer to another request", async () => {
    const fetch = answering(envelope(ORDER_XML, `<RelatesTo xmlns="${WSA}">urn:uuid:other</RelatesTo>`));
    await expect(createClient(services.Modern, { fetch }).getOrder({ id: 1 })).rejects.toThrow(
      "another request",
    );
  });

  it("takes any RelatesTo if the request had no MessageID, whatever its body says", async () => {
    const fetch = answering(
      envelope("<s:Quota>1</s:Quota><s:Note/>", `<RelatesTo xmlns="${WSA}">urn:uuid:other</RelatesTo>`),
    );
    const answer = await createClient(services.ShopSoap, { fetch }).compare({
      quota: 1,
      note: "<MessageID>",
    });
    expect(answer).toEqual({ quota: 1, note: "" });
  });
});

describe("usernameToken", () => {
  const credentials = { username: "a&b", password: "<$&pässword>" };
  const tokenFor = async (service, options) =>
    (await headersOf(service, { interceptors: [usernameToken({ ...credentials, ...options })] })).sent;

  it.each(["ShopSoap", "Modern"])("sends the password as text to %s", async (port) => {
    const [security] = await tokenFor(services[port]);
    expect(security.attributes).toMatchObject([{ local: "mustUnderstand", value: "1" }]);
    expect(textsIn([security])).toEqual({ Username: credentials.username, Password: credentials.password });
  });

  it("sends a digest with a fresh nonce, and a timestamp", async () => {
    const token = async () => textsIn(await tokenFor(services.ShopSoap, { digest: true, timestamp: true }));
    const { Password, Nonce, Created, Expires } = await token();
    expect(Password).toBe(
      createHash("sha1")
        .update(Nonce, "base64")
        .update(Created + credentials.password)
        .digest("base64"),
    );
    expect(Date.parse(Expires) - Date.parse(Created)).toBe(300_000);
    expect((await token()).Nonce).not.toBe(Nonce);
  });

  it("sends a nonce and the time beside a text password", async () => {
    const { Password, Nonce, Created } = textsIn(await tokenFor(services.ShopSoap, { nonce: true }));
    expect([Password, atob(Nonce).length]).toEqual([credentials.password, 16]);
    expect(Math.abs(Date.now() - Date.parse(Created))).toBeLessThan(60_000);
  });

  it("makes the answer's security header one that is understood", async () => {
    const namespace = "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-secext-1.0.xsd";
    const fetch = answering(envelope(ORDER_XML, `<Security xmlns="${namespace}" e:mustUnderstand="1"/>`));
    const call = (interceptors) =>
      createClient(services.ShopSoap, { fetch, interceptors }).getOrder({ id: 1 });
    expect(await call([usernameToken(credentials)])).toEqual(ORDER);
    expect((await rejectionOf(call([]))).path).toBe("/Envelope/Header/Security");
  });

  it("refuses a password that is unset", () => {
    expect(() => usernameToken({ username: "u", password: undefined })).toThrow(TypeError);
  });
});
