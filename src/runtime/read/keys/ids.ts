/** ID and IDREF: part 1, section 3.15.5, which XSD 1.1 has as 3.17.5. */
import { quote } from "../../base/error.js";
import { describeSite, type Report, type Site } from "./site.js";
import { detached, forEachId, type TypedText } from "./values.js";

interface Reference {
  readonly id: string;
  readonly site: Site;
  readonly attribute: string | undefined;
}

export class Ids {
  readonly #report: Report;
  readonly #is11: boolean;
  readonly #lacksEntity: (name: string) => boolean;
  readonly #sites = new Map<string, Site>();
  /** The references that came before their ID. */
  readonly #ahead: Reference[] = [];

  constructor(report: Report, is11: boolean, lacksEntity: (name: string) => boolean) {
    this.#report = report;
    this.#is11 = is11;
    this.#lacksEntity = lacksEntity;
  }

  /** `parent` is missing for the root. */
  add(value: TypedText, site: Site, parent: Site | undefined, attribute?: string): void {
    forEachId(value, (kind, id) => {
      if (kind === "ENTITY") {
        if (this.#is11 && this.#lacksEntity(id))
          this.#report(`the document declares no unparsed entity ${quote(id)}`, site, attribute);
        return;
      }
      const first = this.#sites.get(id);
      if (kind === "IDREF") {
        if (!first) this.#ahead.push({ id: detached(id), site, attribute });
        return;
      }
      // In XSD 1.1 an ID in an element's text identifies the parent, and one element may be given an ID twice.
      const owner = this.#is11 && attribute === undefined ? parent : site;
      if (first && !(this.#is11 && first === owner))
        this.#report(
          `the ID ${quote(id)} is not unique: it is also at ${describeSite(first)}`,
          site,
          attribute,
        );
      else if (owner) this.#sites.set(detached(id), owner);
    });
  }

  finish(): void {
    for (const { id, site, attribute } of this.#ahead)
      if (!this.#sites.has(id))
        this.#report(`the IDREF ${quote(id)} matches no ID in the document`, site, attribute);
  }
}
