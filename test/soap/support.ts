import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { onTestFinished } from "vitest";
import { generateFrom } from "../support/generated.js";

export const SOAP_11 = "http://schemas.xmlsoap.org/soap/envelope/";
export const SOAP_12 = "http://www.w3.org/2003/05/soap-envelope";

export const wsdlText = (name) => readFileSync(new URL(`wsdl/${name}.wsdl`, import.meta.url), "utf8");

const generated = new Map();

/** What `generateFrom` gives for one of the WSDLs beside this file, made once. */
export function generatedFor(name) {
  if (!generated.has(name)) generated.set(name, generateFrom({ "service.wsdl": wsdlText(name) }));
  return generated.get(name);
}

/** An envelope in which `e` is SOAP's prefix, and `s` the shop's. */
export function envelope(body, header = "", namespace = SOAP_11) {
  const head = header && `<e:Header>${header}</e:Header>`;
  return `<e:Envelope xmlns:e="${namespace}" xmlns:s="urn:shop">${head}<e:Body>${body}</e:Body></e:Envelope>`;
}

export const ORDER = { order: { serial: 9007199254740993n, item: ["tea"] } };
export const ORDER_XML =
  "<s:GetOrderResponse><s:order><s:serial>9007199254740993</s:serial><s:item>tea</s:item></s:order></s:GetOrderResponse>";

/** A `fetch` that gives one answer to every request, and keeps them as `{ url, headers, text }` in `requests`. */
export function answering(body, status = 200, headers = { "content-type": "text/xml" }) {
  return recording(() => new Response(body, { status, headers }));
}

/** The same around any `fetch`. */
export function recording(inner) {
  const fetch = async (request) => {
    const { url, headers } = request;
    fetch.requests.push({ url, headers: Object.fromEntries(headers), text: await request.clone().text() });
    return inner(request);
  };
  fetch.requests = [];
  return fetch;
}

export function rejectionOf(promise) {
  return promise.then(
    (value) => Promise.reject(new Error(`it resolved to ${String(value)}`)),
    (error) => error,
  );
}

/** The URL of a server on loopback, which ends with the test. */
export function listening(listener) {
  return started(createServer(listener));
}

export async function started(server, scheme = "http") {
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => {
    server.closeAllConnections?.();
    server.close();
  });
  return `${scheme}://127.0.0.1:${server.address().port}/`;
}
