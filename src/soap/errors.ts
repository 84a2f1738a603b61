import { brand } from "../runtime/base/index.js";
import type { ElementHandle, QName, XmlNode } from "../runtime/core.js";
import { readDetail } from "./envelope/parts.js";
import { SOAP_11 } from "./envelope/versions.js";

export interface SoapFaultOptions {
  /** `"Client"` if the request is to blame, `"Server"` (the default), or a name of your own. */
  code?: "Client" | "Server" | "Sender" | "Receiver" | QName | undefined;
  subcodes?: readonly QName[] | undefined;
  actor?: string | undefined;
  /** Make each with `toNode(elements.X, value)`. */
  details?: readonly XmlNode[] | undefined;
}

/** A service's refusal. A client's method rejects with one, and a handler's method may throw one. */
export class SoapFault extends Error {
  override readonly name = "SoapFault";
  readonly code: QName;
  /** SOAP 1.2's, the outermost first. */
  readonly subcodes: readonly QName[];
  readonly reason: string;
  /** The node that raised it, if the fault says. */
  readonly actor: string | undefined;
  readonly details: readonly XmlNode[];

  constructor(
    reason: string,
    { code = "Server", subcodes = [], actor, details = [] }: SoapFaultOptions = {},
  ) {
    super(reason);
    this.code = typeof code === "string" ? { namespace: SOAP_11.namespace, local: code } : code;
    this.subcodes = subcodes;
    this.reason = reason;
    this.actor = actor;
    this.details = details;
  }

  /** The value of the first detail that is this element, if there is one. */
  detail<T>(element: ElementHandle<T>): T | undefined {
    return readDetail(element, this.details, undefined, { lenient: true }) as T | undefined;
  }
}
brand(SoapFault, "SoapFault");

/** A call that got no answer in SOAP: a time-out, a broken connection, a redirect, a login page. */
export class SoapTransportError extends Error {
  override readonly name = "SoapTransportError";
  /** The HTTP status, if there was one. */
  readonly status: number | undefined;
  /** The start of what came instead. */
  readonly body: string | undefined;
  /** What `fetch` threw, if it did. */
  declare readonly cause?: unknown;

  constructor(
    message: string,
    facts: { status?: number | undefined; body?: string | undefined; cause?: unknown } = {},
  ) {
    super(message);
    this.status = facts.status;
    this.body = facts.body;
    if (facts.cause !== undefined) this.cause = facts.cause;
  }
}
brand(SoapTransportError, "SoapTransportError");
