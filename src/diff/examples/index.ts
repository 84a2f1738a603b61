/** Proves a break of documents: drafts a small one that shows it, and has the readers of both versions judge that. */
import {
  parseNode,
  printNode,
  type ReadOptions,
  validateXml,
  XmlError,
  type XmlIssue,
  type XmlNode,
} from "../../runtime/core.js";
import { ComplexType } from "../../runtime/linked/index.js";
import {
  type Draft,
  Drafter,
  type Form,
  meetAssertions,
  meetIdentity,
  nodeOf,
  Random,
  Sizes,
  subtree,
} from "../../sample/drafting.js";
import type { Edit, Site, Suspicion } from "../change.js";
import type { Comparison } from "../comparison.js";
import { Editor } from "./editor.js";

/** Keys may work out with other values, and in the last round with other branches. */
const ROUNDS = 3;
const STRICT: ReadOptions = { keys: true, assertions: true, limits: { depth: Infinity, digits: Infinity } };

export interface Example {
  readonly document: string;
  /** The element in which the break shows. */
  readonly excerpt: string;
}

export class Examples {
  readonly #comparison: Comparison;
  readonly #sizes: Sizes;

  constructor(comparison: Comparison) {
    this.#comparison = comparison;
    this.#sizes = new Sizes(comparison.linkers.old);
  }

  find(suspicion: Suspicion): Example | undefined {
    let seed = 1;
    for (let round = 1; round <= ROUNDS; round++) {
      for (const edit of suspicion.edits) {
        const drafter = new Drafter(this.#sizes, new Random(seed++));
        drafter.takesDetours = round === ROUNDS;
        const example = unlessRefused(() => this.#try(suspicion, edit, drafter));
        if (example) return example;
      }
    }
    return undefined;
  }

  #try({ site, shows, keepsNamespaces }: Suspicion, edit: Edit, drafter: Drafter): Example | undefined {
    const { versions, linkers, namespaces } = this.#comparison;

    const editor = new Editor(drafter);
    const target = site && this.#draft(site, drafter, editor);
    if (!target || edit(target, editor) === false) return undefined;
    let root = target;
    while (root.parent) root = root.parent;
    const validDocument = (): string | undefined => {
      const text = print(nodeOf(linkers.old, root));
      return validateXml(versions.old.schema, text, STRICT).length === 0 ? text : undefined;
    };
    let document = validDocument();
    if (document === undefined) {
      meetAssertions(drafter, root);
      meetIdentity(drafter, root);
      document = subtree(root).includes(target) ? validDocument() : undefined;
    }
    if (document === undefined) return undefined;

    const moved =
      keepsNamespaces || !namespaces.haveChanged
        ? document
        : namespaces.moveToNew(parseNode(document, STRICT));
    const isHere = ({ path }: XmlIssue): boolean =>
      `${path.replace(/\[\d+\]/g, "")}/`.startsWith(`${site.path}/`);
    const isRefused = validateXml(versions.new.schema, moved, STRICT).some(
      (issue) => !shows || (isHere(issue) && shows(issue)),
    );
    return isRefused ? { document, excerpt: print(nodeOf(linkers.old, target)) } : undefined;
  }

  /** The element of a site, in the smallest document that has it. */
  #draft(site: Site, drafter: Drafter, editor: Editor): Draft | undefined {
    const form = this.#formOf(site);
    if (form.size === Infinity) return undefined;
    if (!site.within) return drafter.draft(form, undefined, "required");
    const { leaf, site: above } = site.within;
    const parent = this.#draft(above, drafter, editor);
    const children = parent && editor.children(parent).add((each) => each === leaf, form);
    const child = children?.last;
    return children?.finish() ? child : undefined;
  }

  #formOf({ element, form }: Site): Form {
    if (!form) return this.#sizes.formOf(element);
    return {
      ...form,
      size: 1 + (form.type instanceof ComplexType ? this.#sizes.ofParticle(form.type.model.root) : 0),
    };
  }
}

/** A draft may grow too large, or hold a text that XML cannot. */
function unlessRefused<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof XmlError) return undefined;
    throw error;
  }
}

function print(node: XmlNode): string {
  return printNode(indented(node, "\n"));
}

function indented(node: XmlNode, margin: string): XmlNode {
  const elements = node.children.filter((child) => typeof child !== "string");
  if (elements.length === 0 || elements.length < node.children.length) return node;
  const inner = `${margin}  `;
  return { ...node, children: [...elements.flatMap((child) => [inner, indented(child, inner)]), margin] };
}
