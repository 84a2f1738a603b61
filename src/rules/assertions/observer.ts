/** `assertions: true`. It builds a tree only of what the assertions of the open elements can see. */
import { memo } from "../../runtime/base/index.js";
import type { ComplexType } from "../../runtime/linked/index.js";
import type {
  AssertionFeature,
  Observed,
  Observer,
  ObserverHost,
  TypedText,
} from "../../runtime/observe/index.js";
import { lineage } from "../../runtime/table/index.js";
import { expandedName, type QName, sameName, type StartTag } from "../../runtime/xml/index.js";
import { raise } from "../xpath/error.js";
import { TreeBuilder } from "../xpath/tree/builder.js";
import type { Annotation, TreeNode } from "../xpath/tree/node.js";
import { Untyped } from "../xpath/values/items.js";
import { type Assertion, assertionOf, type Failure } from "./assertion.js";
import { type Seen, seenByAny } from "./reach.js";
import { assess, type Assessed, hasAssertions } from "./values.js";

interface TypeAssertions {
  readonly all: readonly Assertion[];
  readonly sees: Seen;
  readonly isMixed: boolean;
}

interface OpenElement {
  /** Whether it has mixed content, or content that the schema does not describe. */
  readonly holdsProse: boolean;
  readonly declared: StartTag["declared"];
  readonly assertions: readonly Assertion[];
  /** The tree that it is in, if an assertion can see it; and which of its children go into that too. */
  readonly builder: TreeBuilder | undefined;
  readonly keeps: Seen;
}

const NONE: TypeAssertions = { all: [], sees: new Set(), isMixed: true };
const assertionsByType = new WeakMap<ComplexType, TypeAssertions>();

/** The feature that generated code hands over if its schema has assertions. */
export const assertions: AssertionFeature = { observe: (host) => new AssertionObserver(host) };

class AssertionObserver implements Observer {
  readonly #host: ObserverHost;
  readonly #open: OpenElement[] = [];

  constructor(host: ObserverHost) {
    this.#host = host;
  }

  open(observed: Observed, tag: StartTag): void {
    const parent = this.#open[this.#open.length - 1];
    const { all, sees, isMixed } = observed.complex ? this.#assertionsOf(observed.complex) : NONE;
    const isSeen =
      parent?.builder !== undefined && (parent.keeps === "all" || parent.keeps.has(expandedName(tag.name)));
    const builder = isSeen ? parent.builder : all.length > 0 ? new TreeBuilder() : undefined;
    this.#open.push({
      holdsProse: isMixed && !observed.simple,
      declared: tag.declared,
      assertions: all,
      builder,
      keeps: isSeen ? "all" : sees,
    });
    builder?.open(withDefaults(tag, observed));
    for (const attribute of observed.attributes) {
      const assessed = this.#assess(attribute, observed, builder !== undefined, attribute.name);
      const node = assessed && builder && attributeOf(builder.current, attribute.name);
      if (node) annotate(node, assessed, attribute);
    }
  }

  /** The white space between elements is not in the data model, so how a document is indented cannot matter. */
  text(text: string): void {
    const { builder, keeps, holdsProse } = this.#open[this.#open.length - 1]!;
    if (keeps === "all" && holdsProse) builder?.text(text);
  }

  close(observed: Observed): void {
    const { builder, assertions, holdsProse } = this.#open[this.#open.length - 1]!;
    const { value } = observed;
    const assessed = value && this.#assess(value, observed, builder !== undefined);
    if (builder) {
      const node = builder.current;
      const text = value?.type.normalize(value.text);
      builder.text(text ?? "");
      builder.close();
      // Text that is not of its type has been reported, and a facet does not apply where there is none.
      const applicable = assessed ? assertions : value ? [] : assertions.filter(({ isFacet }) => !isFacet);
      if (applicable.length > 0) {
        const judge = (assertion: Assertion): Failure | never[] =>
          assertion.judge(assessed?.value, node, text) ?? [];
        this.#report(
          node.tree.narrowedTo(
            node,
            () => this.#declarations(),
            () => applicable.flatMap(judge),
          ),
          observed,
        );
      }
      // Only now, since to its own assertions an element is untyped (XSD 1.1 part 1, section 3.13.4.1).
      node.annotation = assessed
        ? annotationOf(assessed)
        : value
          ? undefined
          : contentAnnotation(observed, node, holdsProse);
    }
    this.#open.pop();
  }

  #assertionsOf(type: ComplexType): TypeAssertions {
    return memo(assertionsByType, type, () => {
      const defs = lineage(this.#host.linker.table, type.key).map(([, def]) => def);
      const all = [...defs].reverse().flatMap(({ assertions = [] }) => assertions.map(assertionOf));
      return { all, sees: seenByAny(all.map(({ sees }) => sees)), isMixed: defs[0]?.complex === "mixed" };
    });
  }

  #assess(typed: TypedText, observed: Observed, isSeen: boolean, attribute?: QName): Assessed | undefined {
    const assessed = isSeen || hasAssertions(typed.type) ? assess(typed) : undefined;
    if (assessed) this.#report(assessed.failures, observed, attribute);
    return assessed;
  }

  #report(failures: readonly Failure[], { site }: Observed, attribute?: QName): void {
    for (const { code, finding } of failures) this.#host.report(code, finding, site, attribute);
  }

  #declarations(): (readonly [string, string])[] {
    return this.#open.flatMap(({ declared = [] }) => declared);
  }
}

/** The tag, with the attributes that the schema supplies. */
function withDefaults(tag: StartTag, { attributes }: Observed): StartTag {
  const names = tag.attributeNames.slice(0, tag.attributeCount);
  const values = tag.attributeValues.slice(0, tag.attributeCount);
  for (const { name, text } of attributes) {
    if (names.some((other) => sameName(other, name))) continue;
    names.push({ namespace: name.namespace, local: name.local, prefix: "", known: undefined });
    values.push(text);
  }
  const { name, line, column } = tag;
  return {
    name,
    line,
    column,
    declared: tag.declared,
    attributeCount: names.length,
    attributeNames: names,
    attributeValues: values,
  };
}

function attributeOf(element: TreeNode, name: QName): TreeNode | undefined {
  return element.attributes.find((attribute) => sameName(attribute.name, name));
}

function annotate(attribute: TreeNode, assessed: Assessed, { type, text }: TypedText): void {
  attribute.annotation = annotationOf(assessed);
  attribute.text = type.normalize(text);
}

function annotationOf({ type, value }: Assessed): Annotation {
  return { type, value: () => value };
}

/** For an element without a simple value (Data Model, section 6.2.4). */
function contentAnnotation({ isNil, complex }: Observed, node: TreeNode, holdsProse: boolean): Annotation {
  const value: Annotation["value"] = () => {
    if (isNil || complex?.empty) return undefined;
    if (holdsProse) return new Untyped(node.stringValue);
    return raise("FOTY0012", `<${node.name.local}> holds elements, and so has no value`);
  };
  return { type: "anyType", isNil, value };
}
