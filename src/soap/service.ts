/** What generated code says of a service, and the types that follow from it. Users store this shape: only add to it. */
import type { ElementHandle, QName } from "../runtime/core.js";
import { elementOf } from "../runtime/embedding.js";

/** One entry of a generated module's `services`. */
export interface Service {
  /** That of its port. */
  readonly name?: string;
  readonly version: "1.1" | "1.2";
  readonly url?: string;
  /** The version of WS-Addressing that its policy asks for. */
  readonly addressing?: "1.0" | "2004/08";
  readonly mtom?: boolean;
  /** Whether its policy can also be met without MTOM. */
  readonly optionalMtom?: boolean;
  readonly operations: Readonly<Record<string, Operation>>;
}

export interface Operation {
  /** Its name in WSDL, where that does not follow from its method's. */
  readonly name?: string;
  /** Its `soapAction`. */
  readonly action: string;
  readonly rpc?: boolean;
  readonly encoded?: boolean;
  readonly input: Message;
  /** Missing if the operation is one-way. */
  readonly output?: Message;
  readonly faults?: readonly { readonly detail: Part; readonly action?: string }[];
}

/** Its body has one element, several `parts`, or nothing. */
export interface Message {
  readonly body?: Part;
  readonly parts?: Parts;
  readonly headers?: Parts;
  /** The names of the parts that travel beside the envelope, as `mime:content`. */
  readonly attachments?: readonly string[];
  /** Its action in WS-Addressing. A request's is by default the `soapAction`. */
  readonly action?: string;
}

export interface Part extends ElementHandle<unknown> {
  /** Its local name in a message, if that is not the element's. */
  readonly tag?: string;
  /** Whether it is in SOAP's encoding, where that differs from its operation. */
  readonly encoded?: boolean;
}

export type Parts = Readonly<Record<string, Part>>;

type ValueOf<P> = P extends ElementHandle<infer T> ? T : never;

/** The value of a message's body. */
export type BodyOf<M> = M extends { readonly body: infer P }
  ? ValueOf<P>
  : M extends { readonly parts: infer P }
    ? { -readonly [Key in keyof P]: ValueOf<P[Key]> }
    : undefined;

/** The values of a message's declared headers, any of which may be absent. */
export type HeadersOf<M> = M extends { readonly headers: infer P }
  ? { -readonly [Key in keyof P]?: ValueOf<P[Key]> | undefined }
  : Record<string, never>;

export type OutputOf<O> = O extends { readonly output: infer M } ? M : undefined;

/** The name that a part has in a message. */
export function nameOf(part: Part): QName {
  const { namespace, local } = elementOf(part).name;
  return { namespace, local: part.tag ?? local };
}

export function isEncoded(part: Part, operation: Operation | undefined): boolean {
  return part.encoded ?? operation?.encoded ?? false;
}

export function bodyPartsOf({ body, parts }: Message): Part[] {
  return body ? [body] : Object.values(parts ?? {});
}
