/** SOAP with Attachments. MTOM has a file of its own. */
import { describe, expect, it, vi } from "vitest";
import { createClient, createHandler } from "xsdgen/soap";
import { generateFrom, xsd } from "../support/generated.js";
import { answering, envelope, generatedFor, recording, rejectionOf } from "./support.js";

const { services } = (await generatedFor("depot")).code;
const photo = { id: "photo", contentType: "image/png", bytes: Uint8Array.of(0x89, 0x50, 13, 10, 0xff) };
const form = { id: "form@shop", contentType: "text/plain; charset=utf-8", bytes: Uint8Array.of(65) };

/** A call to a handler that sends back all that it gets. */
async function echoed(port, method, request, options) {
  const echo = (value, { attachments, responseAttachments }) => (
    responseAttachments.push(...attachments),
    value
  );
  const fetch = recording(createHandler(services[port], { [method]: echo }, { versions: ["1.1", "1.2"] }));
  const onResponse = vi.fn();
  const value = await createClient(services[port], { fetch, onResponse, mtom: false, ...options })[method](
    request,
  );
  return { value, sent: fetch.requests[0], ...onResponse.mock.calls[0][0] };
}

describe("attachments go both ways", () => {
  it.each([
    ["1.1", 'multipart/related; type="text/xml"; boundary'],
    ["1.2", 'multipart/related; type="application/soap+xml"; action="urn:claim"; boundary'],
  ])("in SOAP %s, by a part's name and by a swaRef", async (version, type) => {
    const claim = { form: "cid:form@shop" };
    const { value, sent, attachments, response } = await echoed("Depot", "claim", claim, {
      attachments: [photo, form],
      version,
    });
    expect([value, attachments]).toEqual([claim, [photo, form]]);
    expect(sent.headers["content-type"]).toContain(type);
    expect(sent.text).toMatch(/Content-ID: <photo=[\w-]+@\w+>.*Content-ID: <form@shop>/s);
    expect(sent.text + response.headers.get("content-type")).not.toContain("xop");
  });

  it("beside MTOM's, which stay in their values", async () => {
    const seals = { seal: [Uint8Array.of(1)] };
    const { value, sent, attachments } = await echoed("Depot", "seal", seals, {
      attachments: [form],
      mtom: true,
    });
    expect([value, attachments]).toEqual([seals, [form]]);
    expect(sent.text).toContain("<xop:Include");
  });

  it("in an encoded call, which links to them", async () => {
    const { value, sent, attachments } = await echoed(
      "Legacy",
      "scan",
      { name: "n" },
      { attachments: [photo] },
    );
    expect([value, attachments]).toEqual([{ name: "n" }, [photo]]);
    expect(sent.text).toMatch(/<photo href="cid:(photo=[^"]+)"\/>.*Content-ID: <\1>/s);
  });
});

describe("an attachment to send", () => {
  it("has its bytes as they were when the call was made", async () => {
    const bytes = Buffer.from("A");
    const interceptors = [(next) => async (call) => next(await call)];
    const call = echoed("Depot", "claim", {}, { attachments: [{ ...form, bytes }], interceptors });
    bytes.fill(0);
    expect((await call).attachments).toEqual([form]);
  });

  it.each([
    [[{ ...form, id: "a>\r\nX: y" }], "cannot be an attachment's id"],
    [[{ ...form, contentType: "a/b\r\nX: y" }], "needs a contentType"],
    [[{ ...form, bytes: "A" }], "two strings and a Uint8Array"],
    [[photo, photo], 'two attachments have the id "photo"'],
  ])("is refused if it would be spoiled or lost: %#", async (attachments, message) => {
    await expect(echoed("Depot", "claim", {}, { attachments })).rejects.toThrow(message);
  });
});

describe("an answer", () => {
  const multipart = (body, ...parts) =>
    answering(
      [`\r\n${envelope(body).replace("urn:shop", "urn:depot")}`, ...parts]
        .map((part) => `--b\r\n${part}\r\n`)
        .join("") + "--b--",
      200,
      { "content-type": 'multipart/related; type="text/xml"; boundary=b' },
    );
  const idsFor = async (call) => {
    const onResponse = vi.fn();
    await call({ onResponse }).catch((error) => expect(error.name).toBe("SoapFault"));
    return onResponse.mock.calls[0][0].attachments.map(({ id }) => id);
  };

  it.each(["<s:Claim/>", "<e:Fault/>"])("%s keeps parts that have no Content-ID", async (body) => {
    const fetch = multipart(body, "\r\none", "\r\ntwo", "Content-Location: three.txt\r\n\r\nthree");
    const ids = await idsFor((options) => createClient(services.Depot, { fetch }).claim({}, options));
    expect(ids).toEqual(["", "", "three.txt"]);
  });

  it("of Axis names a part by its link", async () => {
    const fetch = multipart('<s:r><photo href="cid:7F"/><name>n</name></s:r>', "Content-ID: <7F>\r\n\r\nA");
    const client = createClient(services.Legacy, { fetch, read: { lenient: false } });
    expect(await idsFor((options) => client.scan({ name: "n" }, options))).toEqual(["photo"]);
  });

  it("of Axis has an attachment as the bytes of an encoded value, but only once", async () => {
    const image = '<image href="cid:7F"/>';
    const publish = (content) =>
      createClient(services.Legacy, {
        fetch: multipart(`<s:r><page>${content}</page></s:r>`, "Content-ID: <7F>\r\n\r\nA"),
      }).publish({ page: null });
    expect((await publish(image)).page.image).toEqual(form.bytes);
    expect((await rejectionOf(publish(`<link>${image}</link>${image}`))).message).toContain(
      "included already",
    );
  });
});

describe("with unresolved: any, a swaRef", () => {
  const WS_I = "http://ws-i.org/profiles/basic/1.1/xsd";
  const main = xsd(
    `<xs:import namespace="${WS_I}" schemaLocation="http://ws-i.invalid/swaref.xsd"/><xs:element name="form" type="r:swaRef"/>`,
    `xmlns:r="${WS_I}"`,
  );
  const read = async (others) =>
    (await generateFrom({ "main.xsd": main, ...others }, { unresolved: "any" })).code.readForm(
      "<form>cid:a</form>",
    );

  it("stays the node that it was before its schema was built in", async () => {
    expect(await read()).toMatchObject({ children: ["cid:a"] });
  });

  it("is typed by a copy of that schema in a subfolder", async () => {
    const type = '<xs:simpleType name="swaRef"><xs:restriction base="xs:anyURI"/></xs:simpleType>';
    expect(await read({ "vendor/ws-i/swaref.xsd": xsd(type, `targetNamespace="${WS_I}"`) })).toBe("cid:a");
  });
});
