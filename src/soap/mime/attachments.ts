/** The parts that travel beside an envelope: SOAP Messages with Attachments, and WS-I's Attachments Profile 1.0. */
import { quote } from "../../runtime/base/index.js";
import { formatBase64, isBytes } from "../../runtime/embedding.js";
import { randomUuid } from "../random.js";
import type { Message } from "../service.js";
import type { Attachment } from "./multipart.js";

/** By their `Content-ID`. */
export type Attachments = ReadonlyMap<string, Attachment>;

/** Those of a message that came in, and which of them its values have taken. */
export class ReceivedAttachments {
  readonly #all: Attachments;
  readonly #taken = new Set<Attachment>();
  readonly #spelled = new Set<Attachment>();
  readonly #names = new Map<Attachment, string>();

  constructor(all: Attachments = new Map()) {
    this.#all = all;
  }

  /** The one that a URL names, for a value to hold. */
  take(url: string): Attachment | undefined {
    const part = attachmentAt(this.#all, url);
    if (part) this.#taken.add(part);
    return part;
  }

  /** Its base64, but only once: each copy would cost the attachment's size again. */
  spell(part: Attachment): string | undefined {
    if (this.#spelled.has(part)) return undefined;
    this.#spelled.add(part);
    return formatBase64(part.bytes);
  }

  /** Notes which of the WSDL's parts a URL stands for. Says whether the message has that attachment. */
  name(url: string, partName: string): boolean {
    const part = attachmentAt(this.#all, url);
    if (part) this.#names.set(part, partName);
    return part !== undefined;
  }

  /** Those that no value holds. One that the WSDL declares has its part's name for an id. */
  rest({ attachments: declared = [] }: Partial<Message> = {}): Attachment[] {
    return [...this.#all.values()]
      .filter((part) => !this.#taken.has(part))
      .map((part) => {
        const name =
          this.#names.get(part) ?? declared.find((each) => unescaped(part.id).startsWith(`${each}=`));
        return name === undefined ? part : { ...part, id: name };
      });
  }
}

/** A `cid:` URL escapes its id (RFC 2392), which some senders do not, and some do in the header too. */
export function attachmentAt(attachments: Attachments, url: string): Attachment | undefined {
  const id = /^cid:(.+)/is.exec(url)?.[1];
  return id === undefined ? undefined : (attachments.get(unescaped(id)) ?? attachments.get(id));
}

function unescaped(id: string): string {
  try {
    return decodeURIComponent(id);
  } catch {
    return id;
  }
}

/** The parts to send for what a program gave, by the ids that it gave them. */
export function partsToSend(
  given: readonly Attachment[],
  { attachments: declared = [] }: Message,
): Attachments {
  const parts = new Map<string, Attachment>();
  for (const { id, contentType, bytes } of given) {
    if (typeof id !== "string" || typeof contentType !== "string" || !isBytes(bytes))
      throw new TypeError("an attachment is { id, contentType, bytes }: two strings and a Uint8Array");
    // The Content-ID of a declared part begins with its name (R2933).
    const sent = declared.includes(id) ? `${encodeURIComponent(id)}=${randomUuid()}@xsdgen` : id;
    if (!/^[ -;=?-~]+$/.test(sent))
      throw new TypeError(`${quote(id)} cannot be an attachment's id: use printable ASCII, without < and >`);
    if (!/^[\w.+-]+\/[ -~]+$/.test(contentType))
      throw new TypeError(
        `the attachment ${quote(id)} needs a contentType such as "application/pdf", but has ${quote(contentType)}`,
      );
    if (parts.has(id)) throw new TypeError(`two attachments have the id ${quote(id)}`);
    // A copy, since the caller may reuse its buffer before the message is sent.
    parts.set(id, { id: sent, contentType, bytes: new Uint8Array(bytes) });
  }
  return parts;
}
