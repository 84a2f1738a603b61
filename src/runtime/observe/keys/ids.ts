/** ID and IDREF: part 1, section 3.15.5, which XSD 1.1 has as 3.17.5. */
import { quote } from "../../base/error.js";
import { detach } from "../../base/records.js";
import type { QName } from "../../xml/node.js";
import type { ObserverHost, TypedText } from "../observer.js";
import { describeSite, type Site } from "../site.js";
import { forEachId } from "./values.js";

interface Reference {
  readonly id: string;
  readonly site: Site;
  readonly attribute: QName | undefined;
}

export class Ids {
  readonly #host: ObserverHost;
  readonly #is11: boolean;
  readonly #sites = new Map<string, Site>();
  /** The references that came before their ID. */
  readonly #ahead: Reference[] = [];

  constructor(host: ObserverHost) {
    this.#host = host;
    this.#is11 = host.linker.table.xsdVersion === "1.1";
  }

  /** `parent` is missing for the root. */
  add(value: TypedText, site: Site, parent: Site | undefined, attribute?: QName): void {
    forEachId(value, (kind, id) => {
      if (kind === "ENTITY") {
        if (!this.#is11 || !this.#host.lacksEntity(id)) return;
        const text = `the document declares no unparsed entity ${quote(id)}`;
        return this.#host.report(
          "key",
          { text, constraint: "type", expected: "ENTITY", found: id },
          site,
          attribute,
        );
      }
      const first = this.#sites.get(id);
      if (kind === "IDREF") {
        if (!first) this.#ahead.push({ id: detach(id), site, attribute });
        return;
      }
      // In XSD 1.1 an ID in an element's text identifies the parent, and one element may be given an ID twice.
      const owner = this.#is11 && attribute === undefined ? parent : site;
      if (first && !(this.#is11 && first === owner)) {
        const text = `the ID ${quote(id)} is not unique: it is also at ${describeSite(first)}`;
        this.#host.report("key", { text, constraint: "ID", found: id }, site, attribute);
      } else if (owner) {
        this.#sites.set(detach(id), owner);
      }
    });
  }

  finish(): void {
    for (const { id, site, attribute } of this.#ahead) {
      if (this.#sites.has(id)) continue;
      const text = `the IDREF ${quote(id)} matches no ID in the document`;
      this.#host.report("key", { text, constraint: "IDREF", found: id }, site, attribute);
    }
  }
}
