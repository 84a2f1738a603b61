/** `xsdgen/sample`: valid values from a schema alone. */
import { memo, quote } from "../runtime/base/index.js";
import { type ElementHandle, readElement, XmlError } from "../runtime/core.js";
import { elementOf, Linker, linkerOf } from "../runtime/linked/index.js";
import { meetAssertions } from "./assertions.js";
import { nodeOf } from "./draft.js";
import { Drafter } from "./drafter.js";
import { meetIdentity } from "./identity/index.js";
import { noSample, obstacleIn } from "./obstacle.js";
import { Random } from "./random.js";
import { Sizes } from "./sizes.js";

export interface SampleOptions {
  /** `all` adds optional members, while the sample stays within 1,000 elements. Default: `required`. */
  members?: "required" | "all" | undefined;
  /** A whole number. The same seed gives the same value. Default: 1. */
  seed?: number | undefined;
}

/** How many drafts may take other ways than the smallest. */
const DETOURS = 30;

const sizesByLinker = new WeakMap<Linker, Sizes>();

/** A valid value of a global element. If none is found, an `XmlError` names the place and the reason. */
export function sample<T>(
  element: ElementHandle<T>,
  { members = "required", seed = 1 }: SampleOptions = {},
): T {
  if (members !== "required" && members !== "all")
    throw new TypeError(`members cannot be ${quote(String(members))}: use "required" or "all"`);
  if (!Number.isSafeInteger(seed)) throw new TypeError(`seed must be a whole number, not ${String(seed)}`);

  const linker = linkerOf(element.schema);
  // Types are told apart by their classes, of which each copy of the runtime has its own.
  if (!(linker instanceof Linker))
    throw new TypeError(
      "sample needs the package's own runtime: generate this code without --runtime inline",
    );
  const sizes = memo(sizesByLinker, linker, () => new Sizes(linker));
  const form = sizes.formOf(elementOf(element));
  if (form.size === Infinity) throw obstacleIn(sizes, form.element);

  const drafter = new Drafter(sizes, new Random(seed));
  let fault: XmlError | undefined;
  // Keys may work out with other values. Or a reference needs optional members to refer to, or they are in its way.
  // Or another branch does without it.
  const other = members === "all" ? "required" : "all";
  const plain = [members, members, other] as const;
  const attempts = [
    ...plain,
    ...Array.from({ length: DETOURS }, (_, at) => plain[at % plain.length] as typeof other),
  ];
  for (const [at, attempt] of attempts.entries()) {
    drafter.takesDetours = at >= plain.length;
    const draft = drafter.draft(form, undefined, attempt);
    meetAssertions(drafter, draft);
    meetIdentity(drafter, draft);
    try {
      // Reading gives every value its class and shape, and proves it valid.
      return readElement(element, nodeOf(linker, draft), {
        keys: true,
        assertions: true,
        limits: { depth: Infinity, digits: Infinity },
      });
    } catch (error) {
      if (!(error instanceof XmlError)) throw error;
      // Whoever asks for a sample has no read options to set, so the hint is left out.
      fault ??= noSample(error.text, error.path);
    }
  }
  throw fault;
}
