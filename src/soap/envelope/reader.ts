/** Takes an envelope apart in one pass. The body's element goes straight to the runtime's reader, if it can. */
import { XmlError } from "../../runtime/base/index.js";
import type { QName, ReadOptions, XmlNode } from "../../runtime/core.js";
import { Capture, isInclude, PartReader, sameName } from "../../runtime/embedding.js";
import type { Name } from "../../runtime/linked/index.js";
import { type StartTag, type XmlHandler, XmlParser } from "../../runtime/xml/index.js";
import type { References } from "../encoding/references.js";
import { type Attachments, ReceivedAttachments } from "../mime/attachments.js";
import { readInclude } from "../mime/xop.js";
import { nameOf, type Part } from "../service.js";
import { Compactor } from "./compactor.js";
import { isFault } from "./fault.js";
import { accept } from "./repair.js";
import { SOAP_11, type Version, versionOf } from "./versions.js";

export interface Envelope {
  readonly version: Version;
  readonly headers: XmlNode[];
  /** The children of the body, but for the one that was `read`. */
  readonly body: XmlNode[];
  read?: { readonly value: unknown };
  readonly attachments: ReceivedAttachments;
  /** Only where the operation is encoded. */
  readonly references?: References;
}

/**
 * Hears of the body's first element, or that it has none, when the headers are known. Gives the part to read
 * it as; without one it becomes a node.
 */
export type Chooser = (envelope: Envelope, first: QName | undefined) => Part | undefined;

/** The levels above those of a header block and of the body's element: the envelope, then Header or Body. */
const FRAME_DEPTH = 2;

export class EnvelopeReader implements XmlHandler<Name> {
  /** Missing until the root has proved to be an envelope. */
  envelope: Envelope | undefined;
  /** The name of the root, whatever it is. */
  root: QName | undefined;
  readonly #options: ReadOptions;
  readonly #choose: Chooser;
  readonly #parser: XmlParser<Name>;
  readonly #attachments: ReceivedAttachments;
  readonly #capture: Capture;
  #reader: PartReader | undefined;
  /** For the nodes of the body, unless they are a fault's, which users get to see. */
  #compactor: Compactor | undefined;
  #section: "Envelope" | "Header" | "Body" = "Envelope";
  #hasChosen = false;
  #depth = 0;
  /** The depth of the open element whose content means nothing: an `xop:Include`, or one that follows the body. */
  #skippedDepth = Infinity;
  /** The depth of the open element that has had an `xop:Include`, or 0. */
  #includerDepth = 0;

  constructor(attachments: Attachments | undefined, options: ReadOptions, choose: Chooser) {
    this.#options = options;
    this.#choose = choose;
    this.#attachments = new ReceivedAttachments(attachments);
    this.#parser = new XmlParser(this, {
      depth: options.limits?.depth,
      refuseDoctype: "a SOAP message must not have a DOCTYPE",
      onBlankProlog: () =>
        accept(new XmlError("syntax", "white space stands before the XML declaration"), "spelling", options),
      onCharacter: (reason, place, repair) => accept(new XmlError("syntax", reason, place), repair, options),
    });
    this.#capture = new Capture(this.#parser);
  }

  /** @throws XmlError */
  read(text: string): Envelope {
    this.#parser.end(text);
    if (this.envelope && this.#section === "Body") return this.envelope;
    throw new XmlError("missing", "missing <Body>", { path: "/Envelope" });
  }

  open(tag: StartTag<Name>): void {
    const depth = ++this.#depth;
    if (depth > this.#skippedDepth) return;
    if (depth <= FRAME_DEPTH) this.#openFrame(tag);
    else if (depth > FRAME_DEPTH + 1 && isInclude(tag.name)) this.#include(tag);
    else if (this.#reader) this.#reader.open(tag);
    else if (this.#section === "Body" && !this.#hasChosen) this.#openPayload(tag);
    else this.#capture.start(tag);
  }

  text(text: string): void {
    if (this.#depth >= this.#skippedDepth) return;
    if (this.#reader) this.#reader.text(text);
    else if (this.#depth > FRAME_DEPTH) this.#capture.text(text);
    else if (/\S/.test(text)) {
      const path = this.#depth === 1 ? "/Envelope" : `/Envelope/${this.#section}`;
      throw new XmlError("unexpected", "unexpected text: only elements belong here", { path });
    }
  }

  ignoresSpace(): boolean {
    return this.#reader?.ignoresSpace() ?? false;
  }

  close(): void {
    const envelope = this.envelope as Envelope;
    if (this.#depth === this.#includerDepth) this.#includerDepth = 0;
    const depth = --this.#depth;
    if (depth >= this.#skippedDepth - 1) {
      if (depth < this.#skippedDepth) this.#skippedDepth = Infinity;
    } else if (this.#reader) {
      this.#reader.close();
      if (depth > FRAME_DEPTH) return;
      envelope.read = { value: this.#reader.value };
      this.#reader = undefined;
    } else if (depth >= FRAME_DEPTH) {
      const node = this.#capture.end();
      this.#compactor?.compact(node);
      if (depth === FRAME_DEPTH) (this.#section === "Body" ? envelope.body : envelope.headers).push(node);
    } else if (this.#section === "Body" && !this.#hasChosen) {
      this.#hasChosen = true;
      this.#choose(envelope, undefined);
    }
  }

  #include(tag: StartTag<Name>): void {
    const isSecond = this.#includerDepth === this.#depth - 1;
    this.text(readInclude(tag, this.#attachments, this.#reader, isSecond));
    this.#includerDepth = this.#depth - 1;
    this.#skippedDepth = this.#depth;
  }

  #openFrame({ name, line, column }: StartTag<Name>): void {
    const { namespace, local } = name;
    if (!this.envelope) {
      this.root = { namespace, local };
      const version = local === "Envelope" ? versionOf(namespace) : undefined;
      if (version)
        return void (this.envelope = { version, headers: [], body: [], attachments: this.#attachments });
      throw new XmlError("unexpected", `<${local}> is not a SOAP envelope`, {
        path: `/${local}`,
        line,
        column,
      });
    }
    const expected = { Envelope: ["Header", "Body"], Header: ["Body"], Body: [] }[this.#section] as string[];
    if (namespace === this.envelope.version.namespace && expected.includes(local)) {
      this.#section = local as "Header" | "Body";
      return;
    }
    const reason = `unexpected element <${local}>: an envelope holds SOAP's <Header>, then its <Body>`;
    const error = new XmlError("unexpected", reason, { path: `/Envelope/${local}`, line, column });
    // Only SOAP 1.1 lets foreign elements follow the body (section 4), and WS-I forbids them. So they need a repair.
    if (this.#section !== "Body" || versionOf(namespace)) throw error;
    accept(error, "unknown", this.#options);
    this.#skippedDepth = this.#depth;
  }

  #openPayload(tag: StartTag<Name>): void {
    if (isSharedValue(tag)) return this.#capture.start(tag);
    this.#hasChosen = true;
    const part = this.#choose(this.envelope as Envelope, tag.name);
    if (!part && !isFault(tag.name)) this.#compactor = new Compactor();
    if (!part) return this.#capture.start(tag);
    this.#reader = new PartReader(part, this.#options, sameName(tag.name, nameOf(part)));
    this.#reader.reading.scope = this.#parser;
    this.#reader.open(tag);
  }
}

/** An encoded value that stands in the Body only to be referred to (SOAP 1.1, section 5.6). */
function isSharedValue({ attributeCount, attributeNames, attributeValues }: StartTag<Name>): boolean {
  const at = attributeNames.findIndex(
    ({ namespace, local }) => local === "root" && namespace === SOAP_11.encoding,
  );
  return at >= 0 && at < attributeCount && attributeValues[at] === "0";
}
