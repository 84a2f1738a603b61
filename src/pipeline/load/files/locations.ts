/** The ways in which people spell a `schemaLocation`. */
import { readdirSync } from "node:fs";
import path from "node:path";
import { unescape } from "node:querystring";
import { displayPath } from "../../../support/diagnostics.js";
import { compareText } from "../../../support/order.js";
import { didYouMean } from "../../../support/suggest.js";
import { attempt } from "./reader.js";
import { fileOf } from "./urls.js";

const SCHEMA_FILE = /\.(?:xsd|wsdl)$/i;

/** On a server, or on the drive of whoever wrote the schema. */
export function isRemote(location: string): boolean {
  return /^(?:[a-z][a-z\d+.-]*:|[/\\]{2})|\?/i.test(location);
}

/** A location may be a path as it stands or a URI, with either kind of slash. */
export function pathsOf(location: string, from: string): string[] {
  const slashed = location.replaceAll("\\", "/");
  if (slashed.startsWith("//")) return [];
  if (/^[a-z][a-z\d+.-]+:/i.test(slashed)) {
    const file = /^file:(?!\/\/(?!\/|localhost\/))/i.test(slashed) ? fileOf(slashed) : undefined;
    return file ? [file] : [];
  }
  const spellings = new Set([slashed, unescape(slashed.replace(/#.*/s, ""))]);
  return [...spellings].map((spelling) => path.resolve(path.dirname(from), spelling));
}

/** The names under which people save a remote file. `Service.svc?xsd=xsd0` is commonly `xsd0.xsd`. */
export function fileNamesOf(location: string): string[] {
  const [address = "", query] = location.replace(/#.*/s, "").split("?");
  const last = (text: string): string => unescape(text).split(/[/\\]/).at(-1) ?? "";
  const value = last(query?.split("=").at(-1) ?? "");
  const names = query === undefined ? [last(address)] : [last(`${address}?${query}`), value, last(address)];
  return names.filter(Boolean).flatMap((name) => (SCHEMA_FILE.test(name) ? name : [name, `${name}.xsd`]));
}

/** How many folders above a file's name a location and a path have in common. */
export function sharedEnding(location: string, file: string): number {
  const foldersOf = (text: string): string[] => text.split(/[/\\]/).slice(0, -1).reverse();
  const folders = foldersOf(unescape(location));
  const others = foldersOf(file);
  const difference = folders.findIndex((folder, at) => folder !== others[at]);
  return difference < 0 ? folders.length : difference;
}

/** `from` is the file that refers to the missing one, and so is not what was meant. */
export function describeAbsence(file: string, from: string): string {
  const folder = path.dirname(file);
  const others = namesIn(folder).filter((name) => SCHEMA_FILE.test(name) && path.join(folder, name) !== from);
  const hint = didYouMean(path.basename(file), others);
  return `there is no file ${displayPath(file)}${hint}`;
}

/** A path as Windows and macOS would find it, so that a schema written there loads on every system. */
export function ignoringCase(file: string): string | undefined {
  let found = path.parse(file).root;
  for (const step of path.relative(found, file).split(path.sep)) {
    const names = namesIn(found);
    const name = names.includes(step)
      ? step
      : names.find((each) => each.toLowerCase() === step.toLowerCase());
    if (name === undefined) return undefined;
    found = path.join(found, name);
  }
  return found;
}

function namesIn(folder: string): string[] {
  return (attempt(() => readdirSync(folder)) ?? []).toSorted(compareText);
}
