/** For `xsdgen/soap`, which takes an envelope apart by itself. */
import { isObject } from "../../base/records.js";
import { spellForJson } from "../../linked/json-spelling.js";
import type { Name } from "../../linked/names.js";
import { type ElementHandle, elementOf, linkerOf } from "../../linked/schema.js";
import type { PrefixScope, StartTag } from "../../xml/events.js";
import type { ReadOptions } from "../options.js";
import { Reader } from "../reader.js";
import { Reading } from "../reading.js";

/** Reads one part of a message from the events that follow its start tag. */
export class PartReader extends Reader {
  /**
   * A tag that `isPart` is read as the part whatever its name, and may have the envelope's attributes. Any other is
   * at fault, as the root of a document would be.
   */
  constructor(
    part: ElementHandle<unknown>,
    options: ReadOptions,
    scope: PrefixScope,
    tag: StartTag<Name>,
    isPart: boolean,
  ) {
    const element = elementOf(part);
    super(new Reading(linkerOf(part.schema), { ...options, within: isPart }), element);
    this.reading.scope = scope;
    const { namespace, local } = element.name;
    this.open(isPart ? { ...tag, name: { ...tag.name, namespace, local, known: undefined } } : tag);
  }

  /** For when its end tag has been read. */
  get value(): unknown {
    const value = this.root?.value;
    if (isObject(value)) spellForJson(value);
    return value;
  }
}
