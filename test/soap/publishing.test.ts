import { describe, expect, it, vi } from "vitest";
import { createClient, createHandler, SoapFault } from "xsdgen/soap";
import { generateFrom } from "../support/generated.js";
import { envelope, generatedFor, ORDER, ORDER_XML, rejectionOf } from "./support.js";

const { services } = (await generatedFor("shop")).code;

describe("a handler's interceptors", () => {
  const clientOf = (interceptors, options = {}, methods = { getOrder: () => ORDER, notify() {} }) =>
    createClient(services.ShopSoap, {
      fetch: createHandler(services.ShopSoap, methods, { interceptors, ...options }),
    });
  const logging = (log, name) => (next) => async (call) => {
    log.push(`${name} ${call.operation}`);
    const reply = await next(call);
    log.push(`${name} ${reply.response.status}`);
    return reply;
  };

  it("stand around the method, the first outermost", async () => {
    const log = [];
    const client = clientOf([logging(log, "a"), logging(log, "b")]);
    expect(await client.getOrder({ id: 1 })).toEqual(ORDER);
    await client.notify("n");
    expect(log.join()).toBe("a getOrder,b getOrder,b 200,a 200,a notify,b notify,b 202,a 202");
  });

  it("change the request, the answer and its HTTP headers, and name the caller", async () => {
    const changing = (next) => async (call) => {
      const serving = { ...call.serving, caller: { username: "ann" } };
      const reply = await next({ ...call, serving, envelope: call.envelope.replace(">1<", ">2<") });
      reply.response.headers.set("x-seen", "yes");
      return { ...reply, envelope: reply.envelope.replace("ann", "Ann") };
    };
    const getOrder = ({ id }, { caller }) => ({ order: { serial: BigInt(id), item: [caller.username] } });
    const onResponse = vi.fn();
    const { order } = await clientOf([changing], {}, { getOrder }).getOrder({ id: 1 }, { onResponse });
    expect(order).toEqual({ serial: 2n, item: ["Ann"] });
    expect(onResponse.mock.calls[0][0].response.headers.get("x-seen")).toBe("yes");
  });

  it("may answer themselves", async () => {
    const cached = () => async () => ({ envelope: envelope(ORDER_XML) });
    expect(await clientOf([cached], {}, {}).getOrder({ id: 1 })).toEqual(ORDER);
  });

  it.each([
    [new SoapFault("Go away"), "Go away", 0],
    [new Error("secret"), "Internal server error", 1],
  ])("see what an inner one throws as a fault: %s", async (thrown, reason, reports) => {
    const log = [];
    const onError = vi.fn();
    const client = clientOf([logging(log, "a"), () => () => Promise.reject(thrown)], { onError });
    expect((await rejectionOf(client.getOrder({ id: 1 }))).reason).toBe(reason);
    expect([log, onError.mock.calls.length]).toEqual([["a getOrder", "a 500"], reports]);
  });
});

describe("a handler's files", () => {
  const schema = (content) => `<schema xmlns="http://www.w3.org/2001/XMLSchema">${content}</schema>`;
  const port = (location) => `<port><s:address location='${location}'/></port>`;
  const definitions = (content) =>
    `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" xmlns:s="http://schemas.xmlsoap.org/wsdl/soap/">${content}</definitions>`;
  const service = { ...services.ShopSoap, url: "http://old.invalid/" };
  const wsdl = {
    "wsdl/shop.wsdl": definitions(
      `<import location="more.wsdl"/><types>${schema('<include schemaLocation="../xsd/a b.xsd"/>')}</types>` +
        `<!-- location="kept" --><service>${port(service.url)}${port("http://other.invalid/")}</service>`,
    ),
    "wsdl/more.wsdl": definitions('<import location="shop.wsdl"/>'),
    "xsd/a b.xsd": schema('<import schemaLocation="c.xsd"/><import schemaLocation="secret.xsd"/>'),
    "xsd/c.xsd": Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${schema("é")}`, "latin1"),
    "c.xsd": schema(""),
  };
  const get = (url, options) => createHandler(service, {}, { wsdl, ...options })(new Request(url));
  const locationsAt = async (url, options) =>
    [...(await (await get(url, options)).text()).matchAll(/ocation=(["'])(.*?)\1/g)].map(
      ([, , text]) => text,
    );

  it("get the address that was called, for this port alone, and lead to each other", async () => {
    const at = "http://a.invalid/soap";
    expect(await locationsAt(`${at}?WSDL`)).toEqual([
      `${at}?wsdl=wsdl%2Fmore.wsdl`,
      `${at}?xsd=xsd%2Fa%20b.xsd`,
      "kept",
      at,
      "http://other.invalid/",
    ]);
    expect(await locationsAt(`${at}?wsdl=wsdl%2Fmore.wsdl`)).toEqual([`${at}?wsdl`]);
    expect(await locationsAt(`${at}?xsd=xsd%2Fa%20b.xsd`)).toEqual([`${at}?xsd=xsd%2Fc.xsd`, "secret.xsd"]);
  });

  it("escape the address, or take the one configured", async () => {
    expect((await locationsAt("http://a.invalid/x'&$&?k=1&wsdl")).slice(1, 4)).toEqual([
      "http://a.invalid/x'&amp;$&amp;?k=1&amp;xsd=xsd%2Fa%20b.xsd",
      "kept",
      "http://a.invalid/x'&amp;$&amp;?k=1",
    ]);
    const url = "https://shop.invalid/soap";
    expect((await locationsAt("http://a.invalid/?wsdl", { url }))[3]).toBe(url);
  });

  it("go out in UTF-8, whatever they were saved in", async () => {
    const text = await (await get("http://a.invalid/?xsd=xsd/c.xsd")).text();
    expect(text).toBe(`<?xml version="1.0" encoding="UTF-8"?>${schema("é")}`);
  });

  it.each(["secret.xsd", "../package.json", "__proto__"])("do not include %s", async (name) => {
    expect((await get(`http://a.invalid/?xsd=${name}`)).status).toBe(404);
  });

  it("may be one text, which only the option url changes", async () => {
    const text = definitions(port(service.url));
    expect(await locationsAt("http://a.invalid/?wsdl", { wsdl: text })).toEqual([service.url]);
    const url = "https://shop.invalid/";
    expect(await locationsAt("http://a.invalid/?wsdl", { wsdl: text, url })).toEqual([url]);
  });

  it.each([
    [{ wsdl: { "a.xsd": schema("") } }, "the first file must be the WSDL"],
    [{ wsdl: { "a.wsdl": "schemas/a.wsdl" } }, 'the content of "a.wsdl" is not XML'],
    [{ wsdl, url: "/soap" }, "url must be an http: or https: URL"],
  ])("are checked at once: %#", (options, message) => {
    expect(() => createHandler(service, {}, options)).toThrow(message);
  });
});

describe("wsdl: true", () => {
  const handlerOf = (service) => createHandler(service, {}, { wsdl: true });

  it.each(["ShopSoap", "Modern"])("describes %s so that generating gives it again", async (port) => {
    const url = "http://a.invalid/soap";
    const text = await (await handlerOf(services[port])(new Request(`${url}?wsdl`))).text();
    const { code, warnings } = await generateFrom({ "served.wsdl": text });
    const plain = (value) =>
      JSON.parse(JSON.stringify(value, (key, each) => (key === "schema" ? undefined : each)));
    expect([plain(code.services), warnings]).toEqual([plain({ [port]: { ...services[port], url } }), []]);
  });

  it("asks for the files of an encoded service", async () => {
    const [service] = Object.values((await generatedFor("kennel")).code.services);
    expect(() => handlerOf(service)).toThrow("which is encoded: give the files of the WSDL");
  });
});
