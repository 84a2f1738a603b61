/** A service as a function from a request to a response. Here is its HTTP; its SOAP is in serve.ts. */
import { SOAP_11, SOAP_12, versionNumbered } from "../envelope/versions.js";
import { MULTIPART, readBytes } from "../mime/http-body.js";
import { parseMediaType } from "../mime/media-type.js";
import { publisherOf } from "../publish/index.js";
import type { Service } from "../service.js";
import { dispatcherOf } from "./dispatch.js";
import type { Handler, HandlerOptions, Methods } from "./options.js";
import { refusal } from "./responses.js";
import { serve, type Server } from "./serve.js";

/** A web page can post none of these to another site without asking, as it can a form. */
const MEDIA_TYPES = [SOAP_11.mediaType, SOAP_12.mediaType, "application/xml", MULTIPART];

const CODINGS = new Map<string, Compression>([
  ["gzip", "gzip"],
  ["x-gzip", "gzip"],
  ["deflate", "deflate"],
]);

type Compression = "gzip" | "deflate";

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
    versions: versionsOf(service, options),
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
    const coding = headers.get("content-encoding")?.toLowerCase() || "identity";
    const format = CODINGS.get(coding);
    if (!format && coding !== "identity") {
      return refusal(415, "A request's Content-Encoding may be gzip or deflate.", {
        "accept-encoding": "gzip, deflate",
      });
    }
    const tooLarge = (): Response => refusal(413, `A request may have ${maxRequestSize} bytes.`);
    if (Number(headers.get("content-length")) > maxRequestSize) return tooLarge();
    let bytes: Uint8Array | undefined;
    try {
      bytes = await readBytes(format ? inflated(request, format) : request, maxRequestSize);
    } catch {
      return refusal(400, `The body of the request could not be read${format ? ` as ${format}` : ""}.`);
    }
    return bytes ? serve(server, request, bytes) : tooLarge();
  };
}

function versionsOf({ version }: Service, { versions = [version] }: HandlerOptions): Server["versions"] {
  const [first, ...others] = versions.map(versionNumbered);
  if (first) return [first, ...others];
  throw new TypeError('versions is empty: name "1.1", "1.2" or both');
}

function inflated({ body }: Request, format: Compression): Response {
  return new Response(body?.pipeThrough(new DecompressionStream(format)));
}
