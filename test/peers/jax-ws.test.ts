import { randomBytes } from "node:crypto";
import { describe, expect, it, vi } from "vitest";
import { parseNode } from "xsdgen/runtime";
import { createClient, SoapFault } from "xsdgen/soap";
import { recording, rejectionOf, SOAP_11 } from "../soap/support.js";
import { folderWith } from "../support/generated.js";
import { codeAt, program, run, startServer } from "./support.js";

const JAR = "/usr/share/java/jaxws-rt.jar";
const classes = folderWith();
await run("javac", ["-J-XX:TieredStopAtLevel=1", "-cp", JAR, "-d", classes, program("Peer.java")]);
const url = await startServer("java", ["-XX:TieredStopAtLevel=1", "-cp", `${JAR}:${classes}`, "Peer"]);

describe("document/literal in SOAP 1.1", async () => {
  const { elements, services } = await codeAt(`${url}/words`);
  const words = createClient(services.Words, { headers: { ticket: "t" } });

  it("carries a wrapped call and a header both ways", async () => {
    const onResponse = vi.fn();
    expect(await words.split({ text: "größe", serial: 2n ** 62n + 1n }, { onResponse })).toEqual(["größe"]);
    expect(onResponse.mock.calls[0][0].headers).toEqual({ ticket: `t/${2n ** 62n + 1n}` });
  });

  it("carries one-way and bare calls", async () => {
    expect(await words.note("milk")).toBeUndefined();
    await vi.waitFor(async () => expect(await words.recall("buy ")).toBe("buy milk"));
  });

  it("gives a typed fault", async () => {
    const error = await rejectionOf(words.split({ text: "", serial: 0n }));
    expect(error).toBeInstanceOf(SoapFault);
    expect([error.reason, error.detail(elements.Refusal)]).toEqual(["Nothing to split", { length: 0 }]);
  });

  it("is refused a header that must be understood", async () => {
    const extraHeaders = [parseNode(`<Lock xmlns="urn:x" xmlns:e="${SOAP_11}" e:mustUnderstand="1"/>`)];
    expect((await rejectionOf(words.recall("", { extraHeaders }))).code.local).toBe("MustUnderstand");
  });
});

it("rpc/literal carries parts", async () => {
  const { services } = await codeAt(`${url}/sums`);
  expect(await createClient(services.Sums).add({ a: 2, b: 3 })).toEqual({ return: 5 });
});

it("SOAP with Attachments carries a swaRef both ways, and a further part", async () => {
  const { services } = await codeAt(`${url}/claims`);
  const [form, photo] = [5000, 70_000].map((length) => new Uint8Array(randomBytes(length)));
  const attachments = [
    { id: "form@shop", contentType: "application/pdf", bytes: form },
    { id: "photo@shop", contentType: "image/png", bytes: photo },
  ];
  const onResponse = vi.fn();
  const answer = await createClient(services.Claims).file(
    { form: "cid:form@shop" },
    { attachments, onResponse },
  );
  const received = new Map(onResponse.mock.calls[0][0].attachments.map(({ id, bytes }) => [id, bytes]));
  expect(answer.seen).toBe("application/pdf image/png");
  expect(Buffer.compare(received.get(decodeURIComponent(answer.form.slice(4))), form)).toBe(0);
});

describe("SOAP 1.2 with a policy", async () => {
  const { elements, services } = await codeAt(`${url}/parcels`);

  it("uses WS-Addressing, and MTOM both ways", async () => {
    const data = new Uint8Array(randomBytes(300_000));
    const [onResponse, spy] = [vi.fn(), recording(fetch)];
    const answer = await createClient(services.Parcels, { fetch: spy }).invert({ data }, { onResponse });
    expect(
      Buffer.compare(
        answer.data,
        data.map((byte) => ~byte),
      ),
    ).toBe(0);
    expect(spy.requests[0].text).toContain("<xop:Include");
    expect(onResponse.mock.calls[0][0].response.headers.get("content-type")).toMatch(/^multipart\/related/i);
  });

  it("gives a typed fault, and one with a subcode without addressing", async () => {
    const parcels = createClient(services.Parcels);
    const data = new Uint8Array(1);
    expect((await rejectionOf(parcels.invert({ data }))).detail(elements.Refusal)).toEqual({ length: 1 });
    expect(await rejectionOf(parcels.invert({ data }, { addressing: false }))).toMatchObject({
      code: { local: "Sender" },
      subcodes: expect.arrayContaining([
        expect.objectContaining({ local: "MessageAddressingHeaderRequired" }),
      ]),
    });
  });
});
