import { describe, expect, it, vi } from "vitest";
import { createClient, createHandler } from "xsdgen/soap";
import { answering, envelope, generatedFor, recording, rejectionOf } from "./support.js";

const { services } = (await generatedFor("shop")).code;
const bytes = (text) => new TextEncoder().encode(text);

describe("a request", () => {
  function echo(port, options) {
    const fetch = recording(createHandler(services[port], { store: (files) => files }));
    return { client: createClient(services[port], { fetch, ...options }), sent: () => fetch.requests[0] };
  }

  it.each([
    ["Modern", {}, 'application/soap+xml; action=\\"urn:shop/Store\\"'],
    ["ShopSoap", { mtom: true }, "text/xml"],
  ])(
    "to %s has its base64Binary values as attachments, and so has the answer",
    async (port, options, type) => {
      const { client, sent } = echo(port, options);
      const files = {
        data: [bytes("one\r\n--\r\n"), Uint8Array.from({ length: 256 }, (_, byte) => byte), new Uint8Array()],
        hash: bytes("h"),
        icon: bytes("icon"),
        photo: { contentType: "image/png", value: bytes("png") },
      };
      const onResponse = vi.fn();
      expect(await client.store(files, { onResponse, write: { cdata: ["data"] } })).toEqual(files);
      expect(sent().headers["content-type"]).toMatch(/^multipart\/related; type="application\/xop\+xml"/);
      expect(sent().headers["content-type"]).toContain(`start-info="${type}"`);
      expect(sent().text.match(/<xop:Include /g)).toHaveLength(4);
      expect(sent().text).toMatch(/<hash>68<.*\r\n\r\none\r\n--\r\n\r\n--uuid.*Content-Type: image\/png/s);
      expect(onResponse.mock.calls[0][0].response.headers.get("content-type")).toMatch(/^multipart/);
    },
  );

  it("is plain without a policy, or when told to be", async () => {
    for (const { client, sent } of [echo("ShopSoap"), echo("Modern", { mtom: false })]) {
      await client.store({ data: [bytes("one")] });
      expect(sent().text).toContain("<data>b25l</data>");
    }
  });

  it("still has its facets checked", async () => {
    await expect(echo("Modern").client.store({ icon: bytes("large") })).rejects.toThrow(
      /^\/Files\/icon: .*4/,
    );
  });

  it("has the bytes as they were when the call was made", async () => {
    const { client } = echo("Modern", { interceptors: [(next) => async (call) => next(await call)] });
    const data = Buffer.from("one");
    const answer = client.store({ data: [data] });
    data.fill(0);
    expect((await answer).data).toEqual([bytes("one")]);
  });

  it("has its keys and fixed values checked", async () => {
    const { services: own } = (await generatedFor("depot")).code;
    const fetch = createHandler(own.Depot, { seal: (seals) => seals }, { read: { keys: true } });
    const { seal } = createClient(own.Depot, { fetch, read: { keys: true }, write: { keys: true } });
    const seals = { seal: [bytes("a"), bytes("b")], mark: bytes("one") };
    expect(await seal(seals)).toEqual(seals);
    expect(await rejectionOf(seal({ seal: [bytes("a"), bytes("a")] }))).toMatchObject({ code: "key" });
    await expect(seal({ ...seals, mark: bytes("two") })).rejects.toThrow('not the fixed value "b25l"');
  });

  it("keeps the bytes of a value that only its xsi:type makes binary", async () => {
    const { services: own } = (await generatedFor("depot")).code;
    const types =
      'xmlns:i="http://www.w3.org/2001/XMLSchema-instance" xmlns:xs="http://www.w3.org/2001/XMLSchema"';
    const include = '<Include xmlns="http://www.w3.org/2004/08/xop/include" href="cid:a"/>';
    const reply = {
      envelope: envelope(
        `<Seals xmlns="urn:depot" ${types}><either i:type="xs:base64Binary">${include}</either></Seals>`,
      ),
      attachments: new Map([["a", { id: "a", contentType: "a/b", bytes: bytes("one") }]]),
    };
    const client = createClient(own.Depot, { fetch: answering(""), interceptors: [() => async () => reply] });
    expect(await client.seal({})).toMatchObject({ either: "b25l" });
  });

  it("is answered in kind where the policy makes MTOM optional", async () => {
    const { services: own } = (await generatedFor("depot")).code;
    const typeOfAnswer = async (service, method, options) => {
      const onResponse = vi.fn();
      const fetch = createHandler(service, { [method]: (value) => value });
      await createClient(service, { fetch, onResponse, ...options })[method]({});
      return onResponse.mock.calls[0][0].response.headers.get("content-type").split(";")[0];
    };
    expect(await typeOfAnswer(own.Depot, "seal", { mtom: false })).toBe("text/xml");
    expect(await typeOfAnswer(own.Depot, "seal")).toBe("multipart/related");
    expect(await typeOfAnswer(services.Modern, "store", { mtom: false })).toBe("multipart/related");
  });

  it("cannot gain a MIME header from a value", async () => {
    const { client, sent } = echo("Modern");
    const photo = { contentType: "a/b\r\nX-Evil: 1", value: bytes("png") };
    expect(await client.store({ photo })).toEqual({ photo });
    expect(sent().text).not.toMatch(/^X-Evil/m);
  });
});

describe("an answer", () => {
  const include = (href = "cid:1%40x") =>
    `<xop:Include xmlns:xop="http://www.w3.org/2004/08/xop/include" href="${href}"><a>ignored</a></xop:Include>`;
  const root = (content) =>
    `Content-ID: <root>\r\nContent-Type: application/xop+xml\r\n\r\n${envelope(`<s:Files>${content}</s:Files>`)}`;
  const ONE = "content-id:\r\n <1@x>\r\n\r\none\r\n--bb";
  const multipart = (...parts) => `preamble\r\n${parts.map((part) => `--b\r\n${part}\r\n`).join("")}--b--`;
  const store = (body) => {
    const fetch = answering(body, 200, { "content-type": 'Multipart/Related; boundary=b; start="<root>"' });
    return createClient(services.ShopSoap, { fetch }).store({});
  };

  it("is understood unasked, and its attachments are not copied", async () => {
    const body = multipart(
      ONE,
      root(`<s:data>\n${include()}\n</s:data><s:data>${include("cid:1@x")}</s:data>`),
    );
    const { data } = await store(body);
    expect(data).toEqual([bytes("one\r\n--bb"), bytes("one\r\n--bb")]);
    expect(data[0].buffer.byteLength).toBe(body.length);
  });

  it("may have a part in base64, and an attachment inside a wildcard", async () => {
    const part = "Content-ID: <1@x>\r\nContent-Transfer-Encoding: BASE64\r\n\r\nb2\r\n5l";
    const files = await store(
      multipart(root(`<s:data>${include()}</s:data><x:a xmlns:x="urn:x">${include()}</x:a>`), part),
    );
    expect(files).toMatchObject({ data: [bytes("one")], any: { children: ["b25l"] } });
  });

  it("may have a part in quoted-printable", async () => {
    const part =
      "Content-ID: <1@x>\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\na=3Db=ff= \r\nc \t\r\n\r\n=x=";
    const { data } = await store(multipart(root(`<s:data>${include()}</s:data>`), part));
    expect(Buffer.from(data[0]).toString("latin1")).toBe("a=b\xFFc\r\n\r\n=x");
  });

  it.each([
    ["repeats a Content-ID", multipart(root(""), ONE, ONE), /two parts .* Content-ID "1@x"/],
    [
      "has two in one element",
      multipart(root(`<s:data>${include()}${include("cid:2")}</s:data>`), ONE, "Content-ID: <2>\r\n\r\ntwo"),
      /^\/Files\/data\[1\] .*has one already/,
    ],
    [
      "lacks an attachment",
      multipart(root(`<s:data>${include()}</s:data>`)),
      /^\/Files\/data\[1\] .*no such attachment/,
    ],
    [
      "refers to the web",
      multipart(root(`<s:data>${include("http://shop.invalid/")}</s:data>`), ONE),
      /no such attachment/,
    ],
    ["breaks a facet", multipart(root(`<s:icon>${include()}</s:icon>`), ONE), /^\/Files\/icon .*4/],
    ["has text beside one", multipart(root(`<s:data>b25l${include()}</s:data>`), ONE), /text beside/],
    [
      "multiplies one",
      multipart(root(`<x:a xmlns:x="urn:x">${`<b>${include()}</b>`.repeat(2)}</x:a>`), ONE),
      /included already/,
    ],
    ["is cut short", multipart(root(""), ONE).slice(0, -8), /ends before its last boundary/],
  ])("is an XmlError if it %s", async (_, body, message) => {
    expect(await rejectionOf(store(body))).toMatchObject({
      name: "XmlError",
      message: expect.stringMatching(message),
    });
  });
});
