/** `keys: true`: the rules that relate values in different parts of a document. */
import type { Observed, Observer, ObserverHost } from "../observer.js";
import { Identity } from "./identity.js";
import { Ids } from "./ids.js";
import { mayHoldIds } from "./values.js";

/** What is skipped or set aside is not assessed, and so takes no part. */
export class Keys implements Observer {
  readonly #identity: Identity;
  readonly #ids: Ids;

  constructor(host: ObserverHost) {
    this.#identity = new Identity(host);
    this.#ids = new Ids(host);
  }

  open({ element, site, depth, attributes }: Observed): void {
    if (element === undefined) return;
    for (const found of attributes) if (mayHoldIds(found.type)) this.#ids.add(found, site, site, found.name);
    this.#identity.open(site, depth, element, attributes);
  }

  close({ element, simple, site, depth, value }: Observed): void {
    if (element === undefined) return;
    if (value && mayHoldIds(value.type)) this.#ids.add(value, site, depth > 0 ? site.parent : undefined);
    this.#identity.close(site, depth, element, simple !== undefined && value);
    if (depth === 0) this.#ids.finish();
  }
}
