/** A service as a function from a request to a response. Here is its HTTP; its SOAP is in serve.ts. */
import { SOAP_11, SOAP_12 } from "../envelope/versions.js";
import { MULTIPART, readBytes } from "../mime/http-body.js";
import { parseMediaType } from "../mime/media-type.js";
import { publisherOf } from "../publish/index.js";
import type { Service } from "../service.js";
import { dispatcherOf } from "./dispatch.js";
import type { Handler, HandlerOptions, Methods } from "./options.js";
import { serve, type Server } from "./serve.js";

/** A web page can post none of these to another site without asking, as it can a form. */
const MEDIA_TYPES = [SOAP_11.mediaType, SOAP_12.mediaType, "application/xml", MULTIPART];

/** Serves one of a generated module's `services` with these methods. */
export function createHandler<S extends Service>(
  service: S,
  methods: NoInfer<Methods<S>>,
  options: HandlerOptions = {},
): Handler {
  const { maxRequestSize = 10 * 2 ** 20 } = options;
  const publish = publisherOf(service, options);
  const server: Server = {
    service,
    methods: methods as Server["methods"],
    options,
    dispatch: dispatcherOf(service),
  };
  return async (request) => {
    const { method, headers } = request;
    const published = method === "GET" && publish(request);
    if (published) return published;
    if (method !== "POST") return refusal(405, "A SOAP request is a POST.", { allow: "POST" });
    if (!MEDIA_TYPES.includes(parseMediaType(headers.get("content-type")).type)) {
      return refusal(415, "A SOAP request is text/xml, or application/soap+xml.");
    }
    const tooLarge = (): Response => refusal(413, `A request may have ${maxRequestSize} bytes.`);
    if (Number(headers.get("content-length")) > maxRequestSize) return tooLarge();
    let bytes: Uint8Array | undefined;
    try {
      bytes = await readBytes(request, maxRequestSize);
    } catch {
      return refusal(400, "The body of the request could not be read.");
    }
    return bytes ? serve(server, request, bytes) : tooLarge();
  };
}

function refusal(status: number, text: string, headers: Record<string, string> = {}): Response {
  return new Response(text, { status, headers: { "content-type": "text/plain; charset=utf-8", ...headers } });
}
