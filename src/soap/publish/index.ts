/** Answers the requests for a service's WSDL, and for the files that it refers to. */
import { decode } from "../../runtime/xml/index.js";
import type { HandlerOptions } from "../server/options.js";
import type { Service } from "../service.js";
import { wsdlOf } from "./describe.js";
import { type Published, publishFiles } from "./files.js";

/** Gives nothing for a GET that is not about the WSDL. */
export type Publisher = (request: Request) => Response | undefined;

/** The parameters of a query that ask for a file. */
const ASKING = /^(?:wsdl|xsd)$/i;

/** @throws TypeError if `wsdl` or `url` is of no use */
export function publisherOf(service: Service, { wsdl, url }: HandlerOptions): Publisher {
  if (wsdl === undefined || wsdl === false) return () => undefined;
  const configured = url === undefined ? undefined : checkedUrl(url);
  const files = filesOf(service, wsdl, configured !== undefined);
  return (request) => {
    const called = new URL(request.url);
    const parameters = called.search.slice(1).split("&");
    const asked = parameters.find((each) => ASKING.test(each.replace(/=.*/s, "")));
    if (asked === undefined) return undefined;
    const [name = ""] = [...new URLSearchParams(asked)].map(([, value]) => value);
    const file = name === "" ? files[0] : files.find((each) => each.name === name);
    if (!file) return new Response("The WSDL has no such file.", { status: 404 });
    called.search = parameters.filter((each) => each !== asked).join("&");
    const headers = { "content-type": "text/xml; charset=utf-8" };
    return new Response(file.textAt(configured ?? called.href), { headers });
  };
}

function filesOf(service: Service, wsdl: NonNullable<HandlerOptions["wsdl"]>, hasUrl: boolean): Published[] {
  if (wsdl === true) return publishFiles([["", wsdlOf(service)]], service);
  // A lone text is its author's last word on the address, unless `url` gives another.
  if (typeof wsdl === "string")
    return hasUrl ? publishFiles([["", wsdl]], service) : [{ name: "", textAt: () => wsdl }];
  const entries = Object.entries(wsdl).map(
    ([name, content]) =>
      [name, typeof content === "string" ? content : decode(content as Uint8Array)] as const,
  );
  return publishFiles(entries, service);
}

/** No message here shows the URL, as it may hold a password. */
function checkedUrl(url: string | URL): string {
  if (!/^https?:\/\/[^/?#@]+(?:[/?][^#]*)?$/i.test(String(url)))
    throw new TypeError("url must be an http: or https: URL, without credentials or a fragment");
  return new URL(url).href;
}
