/** The named definitions of a set of WSDL 1.1 files. */
import { memo, quote } from "../../runtime/base/index.js";
import { splitName } from "../../runtime/xml/index.js";
import { didYouMean, followedBy } from "../../support/suggest.js";
import type { WsdlFiles } from "../load/files/collect.js";
import { targetOf, WSDL_1 } from "../load/files/references.js";
import type { Problems } from "../load/problems.js";
import { type Tag, token } from "../load/tree.js";

/** A definition, and the root of its file. */
export interface Defined {
  readonly tag: Tag;
  readonly root: Tag;
}

/** Why some part of a service has to be left out. */
export class Unbindable extends Error {
  readonly tag: Tag;

  constructor(tag: Tag, reason: string) {
    super(reason);
    this.tag = tag;
  }
}

export interface Lookup {
  readonly definitions: Definitions;
  /** Gives what `bind` makes, or else warns that `what` is left out, and why. */
  readonly attempt: <T>(what: string, bind: () => T) => T[];
  readonly warn: (tag: Tag, message: string) => void;
}

export class Definitions {
  readonly roots: readonly Tag[];
  readonly #imported: WsdlFiles["imported"];
  readonly #problems: Problems;
  readonly #neighbours = new Map<Tag, Tag[]>();

  constructor({ roots, imported }: WsdlFiles, problems: Problems) {
    this.#problems = problems;
    this.roots = roots.filter(({ namespace }) => namespace === WSDL_1);
    this.#imported = imported;
  }

  all(kind: "service" | "binding"): Defined[] {
    return this.roots.flatMap((root) => wsdlChildren(root, kind).map((tag) => ({ tag, root })));
  }

  /** The definition that an attribute names. @throws Unbindable */
  find(kind: "binding" | "portType" | "message", from: Defined, attribute: string): Defined {
    const { namespace, local } = referenceOf(from.tag, attribute);
    if (namespace === undefined)
      passUndeclared(this.#problems, from.tag, attribute, `took this file's ${kind}`);
    const roots = this.nearest(from.root);
    // A name in the wrong namespace is a common slip in a WSDL written by hand, and other tools accept it.
    for (const root of [...roots.filter((each) => targetOf(each) === namespace), from.root]) {
      const tag = wsdlChildren(root, kind).find((each) => nameOf(each) === local);
      if (tag) return { tag, root };
    }
    const hint = didYouMean(local, wsdlChildren(from.root, kind).map(nameOf));
    throw new Unbindable(from.tag, `unknown ${kind} ${quote(token(from.tag, attribute) ?? "")}${hint}`);
  }

  /** A file, what it imports, then the rest: unrelated services often share a namespace, such as tempuri.org. */
  nearest(root: Tag): Tag[] {
    return memo(this.#neighbours, root, () => {
      const reached = new Set([root]);
      for (const file of reached) {
        for (const tag of wsdlChildren(file, "import")) reached.add(this.#imported.get(tag) ?? file);
      }
      return [...new Set([...reached, ...this.roots])];
    });
  }
}

export function wsdlChildren(parent: Tag, local: string): Tag[] {
  return parent.children.filter((tag) => tag.local === local && tag.namespace === WSDL_1);
}

export function nameOf(tag: Tag): string {
  return token(tag, "name") ?? "";
}

export function describeUndeclared(tag: Tag, attribute: string): string {
  return `the prefix of ${quote(token(tag, attribute) ?? "")} is not declared`;
}

/** Warns of what was `done` about a name with an undeclared prefix. @throws Unbindable without `unresolved: "any"`. */
export function passUndeclared(problems: Problems, tag: Tag, attribute: string, done: string): void {
  const fault = describeUndeclared(tag, attribute);
  if (!problems.isTolerant) throw new Unbindable(tag, followedBy(fault, "--unresolved any does without it"));
  problems.warn(tag, `${done}: ${fault}`);
}

/** The name in an attribute. It has no namespace if its prefix is not declared. @throws Unbindable */
export function referenceOf(tag: Tag, attribute: string): { namespace: string | undefined; local: string } {
  const text = token(tag, attribute);
  if (text === undefined) throw new Unbindable(tag, `<${tag.local}> needs a "${attribute}" attribute`);
  const [prefix, local] = splitName(text);
  return { namespace: tag.scope.resolve(prefix), local };
}
