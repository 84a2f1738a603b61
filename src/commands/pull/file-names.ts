import { unescape } from "node:querystring";
import { isWsdl } from "../../pipeline/load/files/references.js";
import type { RemoteFile } from "./crawl.js";

const MAX_STEM = 60;
const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/i;

/**
 * A name for a file that is safe on every file system, whatever its URL holds, and is not among `taken`,
 * which is in lower case. `Service.svc?xsd=xsd0` becomes `Service-xsd0.xsd`.
 */
export function fileNameFor({ url, root }: RemoteFile, taken: ReadonlySet<string>): string {
  const kind = isWsdl(root) ? "wsdl" : "xsd";
  const { pathname, searchParams } = new URL(url);
  const words = [unescape(pathname.split("/").findLast(Boolean) ?? ""), ...searchParams.values()];
  const plain = words
    .map((word) => word.replace(/\.(?:xsd|wsdl|xml|svc|asmx|php)$/i, ""))
    .join("-")
    .replaceAll(/[^\p{L}\p{N}_.]+/gu, "-")
    .replaceAll(/^[-.]+|[-.]+$/g, "");
  const short = Array.from(plain).slice(0, MAX_STEM).join("") || "schema";
  const stem = WINDOWS_DEVICE.test(short) ? `_${short}` : short;
  let name = `${stem}.${kind}`;
  for (let count = 2; taken.has(name.toLowerCase()); count++) name = `${stem}-${count}.${kind}`;
  return name;
}

/** Whether `fileNameFor` could have made this name. */
export function isPulledName(name: string): boolean {
  return /^[\p{L}\p{N}_][\p{L}\p{N}_.-]*\.(?:xsd|wsdl)$/u.test(name);
}
