/** What a comparison finds, before and after it is proved. */
import type { XmlIssue } from "../runtime/core.js";
import type { Element, Particle } from "../runtime/linked/index.js";
import type { Draft, Form } from "../sample/drafting.js";
import type { Editor } from "./examples/editor.js";

/**
 * `documents`: some old document is no longer valid. `readers`: an old reader refuses some new document.
 * `code`: a generated name or type is gone or has changed.
 */
export type Break = "documents" | "readers" | "code";

/** The worst comes first. */
export const BREAKS: readonly Break[] = ["documents", "readers", "code"];

export interface SchemaChange {
  /** The first place where the change shows, such as `/order/line/@sku`. */
  path: string;
  message: string;
  breaks: Break[];
  /** For a break of documents: a small one that the old schema accepts and the new one refuses. */
  example?: string;
  /** It may break documents, but no example was found. */
  unproven?: true;
}

/** A change, with what only its text for people shows. */
export interface Reported extends Pick<Finding, "namesMember" | "isAboutNamespaces"> {
  readonly change: SchemaChange;
  /** The element of the example in which the change shows. */
  readonly excerpt: string | undefined;
  readonly renamed: Finding["renamed"];
}

export type Side = "old" | "new";
export type Pair<T> = Readonly<Record<Side, T>>;

export function both<T>(make: (side: Side) => T): Pair<T> {
  return { old: make("old"), new: make("new") };
}

export function other(side: Side): Side {
  return side === "old" ? "new" : "old";
}

/** Where an element can stand in a document of the old version. */
export interface Site {
  readonly path: string;
  readonly element: Element;
  /** Its parent, and the particle that takes it there. A root has none. */
  readonly within?: { readonly site: Site; readonly leaf: Particle };
  /** Its type, where no other will do. */
  readonly form?: Omit<Form, "size">;
}

/** Makes the smallest valid element of a site show a change. `false` if it cannot. */
export type Edit = (draft: Draft, editor: Editor) => boolean | void;

/** A change as the comparison finds it, at one of its places. */
export interface Finding {
  readonly path: string;
  readonly message: string;
  /** The message names the last step of the path. */
  readonly namesMember?: boolean;
  /** An example makes no sense without its declarations of namespaces. */
  readonly isAboutNamespaces?: boolean;
  /** What was changed, such as a type. Findings with the same origin and message are one change. */
  readonly origin?: unknown;
  /** What else the path needs to lead to it: an `xsi:type`. */
  readonly note?: string;
  /** The keys of the generated members that it concerns. */
  readonly members?: readonly string[];
  /** Set if it may break documents. */
  readonly documents?: Suspicion | undefined;
  readonly readers?: boolean;
  readonly code?: boolean;
  /** Set if all that has changed is the name of a generated type. */
  readonly renamed?: Pair<string>;
}

/** The ways in which a break of documents might be shown. */
export interface Suspicion {
  readonly site: Site | undefined;
  readonly edits: readonly Edit[];
  /** Where the edits only guess: tells a fault in the element that shows this break from those of other breaks. */
  readonly shows?: (issue: XmlIssue) => boolean;
  /** The break is the new namespace itself, so the example is not moved into that before it is tried. */
  readonly keepsNamespaces?: true;
}

/**
 * Ties a finding about a value to the member that holds it. Where the member's count has changed, that explains its
 * new type, unless values were lost too.
 */
export function ofMember(
  finding: Finding,
  members: readonly string[] | undefined,
  isRecounted: boolean,
): Finding {
  return isRecounted && !finding.documents ? finding : { members: members ?? [], ...finding };
}

export function suspect(site: Site, ...edits: Edit[]): Suspicion {
  return { site, edits };
}

/** For a break that every such element shows. */
export const AS_IT_IS: Edit = () => {};
