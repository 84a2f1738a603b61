/** Refuses a message that is old, or that has been here before. */
import { createHash } from "node:crypto";
import { childrenNamed, type Outlined } from "../../soap/outline.js";
import { WSU } from "../../soap/securing.js";
import { refusal } from "../signature/document.js";

/** How far a sender's clock may be ahead of ours, in milliseconds. */
const SKEW = 60_000;
const DATE_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)$/;

/** @throws TypeError */
export function checkedMaxAge(maxAge: number = 5 * 60_000): number {
  if (maxAge > 0) return maxAge;
  throw new TypeError("maxAge must be a number of milliseconds above 0");
}

/**
 * Checks the `wsu:Created` and `wsu:Expires` of a timestamp or a token, and gives the first, if it is there.
 * @throws XmlError
 */
export function checkAge(element: Outlined, maxAge: number): number | undefined {
  const [created, expires] = ["Created", "Expires"].map((local) => {
    const [child, other] = childrenNamed(element, WSU, local);
    const text = child?.text.trim() ?? "";
    const time = DATE_TIME.test(text) && !other ? Date.parse(text) : NaN;
    if (child && Number.isNaN(time)) throw refusal(`<${local}> is not one time with its zone`, element);
    return child && time;
  });
  const now = Date.now();
  if (created !== undefined && created > now + SKEW)
    throw refusal("the message is dated in the future", element);
  if (created !== undefined && created < now - maxAge)
    throw refusal("the message is older than maxAge", element);
  if (expires !== undefined && expires <= now) throw refusal("the message has expired", element);
  return created;
}

/** The messages that were accepted and are still young enough to be accepted again. */
export class Seen {
  /** By a hash of what tells each apart, in the order of their arrival. */
  readonly #times = new Map<string, { readonly created: number; readonly arrived: number }>();
  /** Any message up to this time may have been forgotten, and so counts as seen. */
  #horizon = -Infinity;
  readonly #maxAge: number;
  readonly #capacity: number;

  constructor(maxAge: number, capacity = 100_000) {
    this.#maxAge = maxAge;
    this.#capacity = capacity;
  }

  /**
   * Notes a message, and says whether it is new, or came first within the last `grace` milliseconds.
   * Only call it for one that is proved, or strangers would fill the memory.
   */
  admit(identity: string, created: number, grace = 0): boolean {
    const key = createHash("sha256").update(identity).digest("base64");
    const now = Date.now();
    const known = this.#times.get(key);
    if (known) return grace > 0 && now - known.arrived < grace;
    if (created <= this.#horizon) return false;
    for (const [oldest, times] of this.#times) {
      if (times.created >= now - this.#maxAge && this.#times.size < this.#capacity) break;
      this.#times.delete(oldest);
      this.#horizon = Math.max(this.#horizon, times.created);
    }
    this.#times.set(key, { created, arrived: now });
    return true;
  }
}
