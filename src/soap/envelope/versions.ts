import { describeValue } from "../../runtime/base/index.js";
import type { WriteOptions } from "../../runtime/core.js";
import {
  isNCName,
  SOAP_12_ENCODING,
  SOAP_12_ENVELOPE,
  SOAP_ENCODING,
  SOAP_ENVELOPE,
} from "../../runtime/xml/index.js";

/** What differs between SOAP 1.1 and 1.2, faults aside. */
export interface Version {
  readonly number: "1.1" | "1.2";
  readonly namespace: string;
  /** The one that we write for its namespace. */
  readonly prefix: string;
  /** Whether the envelope's own elements go without it, in the default namespace. */
  readonly isDefault?: boolean;
  readonly mediaType: string;
  readonly encoding: string;
  /** The attribute that says whom a header is for, and its values that mean whoever receives the message. */
  readonly roleAttribute: string;
  readonly ownRoles: readonly string[];
}

export const SOAP_11: Version = {
  number: "1.1",
  namespace: SOAP_ENVELOPE,
  prefix: "soap",
  mediaType: "text/xml",
  encoding: SOAP_ENCODING,
  roleAttribute: "actor",
  ownRoles: ["", "http://schemas.xmlsoap.org/soap/actor/next"],
};

export const SOAP_12: Version = {
  number: "1.2",
  namespace: SOAP_12_ENVELOPE,
  prefix: "soap",
  mediaType: "application/soap+xml",
  encoding: SOAP_12_ENCODING,
  roleAttribute: "role",
  ownRoles: [
    "",
    "http://www.w3.org/2003/05/soap-envelope/role/next",
    "http://www.w3.org/2003/05/soap-envelope/role/ultimateReceiver",
  ],
};

const VERSIONS = [SOAP_11, SOAP_12];

export function versionNumbered(number: Version["number"]): Version {
  const version = VERSIONS.find((each) => each.number === number);
  if (version) return version;
  throw new TypeError(`${describeValue(number)} is no version of SOAP: use "1.1" or "1.2"`);
}

/** The version whose envelope is in this namespace. */
export function versionOf(namespace: string): Version | undefined {
  return VERSIONS.find((version) => version.namespace === namespace);
}

/** The version under the prefix that the write options give to its namespace, if they do. */
export function prefixed(version: Version, { prefixes = {} }: WriteOptions = {}): Version {
  const isOurs = (each: string): boolean => prefixes[each] === version.namespace;
  const prefix = Object.keys(prefixes).find((each) => isOurs(each) && isNCName(each)) ?? version.prefix;
  return { ...version, prefix, isDefault: isOurs("") };
}
