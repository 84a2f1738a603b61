/**
 * Replies recorded from the WCF of Mono 6.8. Those of SOAP 1.2 start with a byte-order mark; a declared fault's code
 * has no prefix; and faults carry an Action that must be understood, in 1.1 from a namespace of WCF's own.
 */
import { describe, expect, it } from "vitest";
import { createClient } from "xsdgen/soap";
import replies from "./replies/mono-wcf.json";
import { generatedFor, ORDER, rejectionOf } from "./support.js";

const { elements, services } = (await generatedFor("shop")).code;

describe.each([
  ["1.1", "ShopSoap"],
  ["1.2", "Modern"],
])("Mono's WCF in SOAP %s", (version, port) => {
  function replay(outcome) {
    const { status, contentType, body } = replies[`${version} ${outcome}`];
    const fetch = async (request) => {
      const [id] = /urn:uuid:[^<]+/.exec(await request.text()) ?? [""];
      return new Response(body.replace(/urn:uuid:[^<]+/, id), {
        status,
        headers: { "content-type": contentType },
      });
    };
    return createClient(services[port], { fetch }).getOrder({ id: 0 });
  }

  it("gives a value", async () => {
    expect(await replay("success")).toEqual(ORDER);
  });

  it("gives a declared fault", async () => {
    const error = await rejectionOf(replay("declared fault"));
    expect([error.code.local, error.reason, error.detail(elements.NotFound)]).toEqual([
      "Sender",
      "No such order",
      { id: 0 },
    ]);
  });

  it("gives a fault for an exception", async () => {
    expect(await rejectionOf(replay("exception"))).toMatchObject({
      code: { local: "InternalServiceFault" },
      details: [],
    });
  });
});
