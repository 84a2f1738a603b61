/** The elements that the parts of messages stand for. Where the schema has none, one is declared. */
import { memo, quote } from "../../runtime/base/index.js";
import { isNCName, type QName, SOAP_ENCODING, XS } from "../../runtime/xml/index.js";
import { sortedByName } from "../../support/order.js";
import { didYouMean, followedBy } from "../../support/suggest.js";
import type { Build } from "../load/build/context.js";
import { globalElement, plainElement } from "../load/build/elements.js";
import { isMissing, isOpen, standIn } from "../load/build/open.js";
import { buildFurther } from "../load/build/schema.js";
import { builtinNamed, globalType } from "../load/build/types.js";
import type { Definition } from "../load/symbols.js";
import { expandedName, type Tag, token } from "../load/tree.js";
import { anyType } from "../schema/builtins.js";
import type { ComplexType, ElementDeclaration, Schema, Type } from "../schema/components.js";
import { describeUndeclared, nameOf, passUndeclared, referenceOf, Unbindable } from "./definitions.js";
import type { Part } from "./services.js";

/** The types that Java and .NET hold in a value that cannot be null. */
const NEVER_NIL = /^(?:boolean|float|double|long|int|short|byte|unsigned\w+)$/;

export class Parts {
  readonly #schema: Schema;
  readonly #build: Build;
  /** The definitions that the schemas themselves use. */
  readonly #used: ReadonlySet<Definition>;
  readonly #declaredLocals: ReadonlySet<string>;
  /** By all that they say, so that bindings which agree share one. */
  readonly #implied = new Map<string, ElementDeclaration>();
  readonly #impliedNames = new Set<string>();

  constructor(schema: Schema, build: Build) {
    this.#schema = schema;
    this.#build = build;
    this.#used = new Set(build.used);
    this.#declaredLocals = new Set(schema.elements.map(({ name }) => name));
  }

  /** A part that stands by itself. One that has a type is an element of its own name, in `namespace`. */
  alone(part: Tag, message: Tag, namespace: string): Part {
    const name = nameOf(part);
    if (part.attributes.has("element")) {
      const element = this.#elementOf(part);
      if (!element.abstract) return { name, element, tag: element.name };
      throw new Unbindable(part, `the element ${quote(element.name)} is abstract`);
    }
    const { type, open } = this.#accessor(part, false);
    const element = this.#imply({ namespace, local: name }, message, { type, open }, [
      type.namespace,
      type.name,
      open,
    ]);
    return { name, element, tag: name };
  }

  /** The element around the parts of an rpc message (WSDL 1.1, section 3.5). `anyOrder` is for reading. */
  wrapper(name: QName, message: Tag, parts: readonly Tag[], { encoded = false, anyOrder = false }): Part {
    const children = parts.map((part) =>
      part.attributes.has("element") ? this.#elementOf(part) : this.#accessor(part, encoded),
    );
    const { namespace, local } = name;
    const particles = children.map((term) => ({ min: 1, max: 1, term, at: term.at }));
    // Only its position tells a part from another that is the same element.
    const kind = anyOrder && new Set(children).size === children.length ? "all" : "sequence";
    const type: ComplexType = {
      kind: "complex",
      namespace,
      base: anyType,
      derivation: "restriction",
      abstract: false,
      block: [],
      mixed: false,
      particle: { min: 1, max: 1, term: { kind, namespace, particles } },
      attributes: [],
      at: message.at,
    };
    const content = children.map((e) => [
      e.namespace,
      e.name,
      e.nillable,
      e.open,
      e.type.namespace,
      e.type.name,
    ]);
    return { name: local, element: this.#imply(name, message, { type }, [kind, content]), tag: local };
  }

  /** The schema with all that the parts have added. Its names and prefixes are as they were. */
  completeSchema(): Schema {
    const schema = this.#schema;
    const known = buildFurther(this.#build, this.#used);
    const elements = [...known.elements, ...this.#implied.values()];
    const wrappers = elements.map(({ type }) => type).filter(({ name }) => name === undefined);
    const added = [...elements, ...wrappers, ...known.types, ...known.attributes];
    return {
      ...schema,
      elements: sortedByName([...schema.elements, ...elements]),
      attributes: sortedByName([...schema.attributes, ...known.attributes]),
      types: sortedByName([...schema.types, ...known.types]),
      prefixes: this.#build.prefixes.settle([], new Set(added.map(({ namespace }) => namespace))),
      implied: new Set(added),
    };
  }

  /** Null is a value like any other in SOAP's encoding, but not in a literal message (WS-I Basic Profile R2211). */
  #accessor(part: Tag, encoded: boolean): ElementDeclaration {
    const name = this.#nameIn(part, "type");
    const type = this.#typeOf(part, name);
    const element = plainElement("", checkedName(nameOf(part), part), part);
    if (isOpen(this.#build, "type", name) && type === anyType) return { ...element, open: true };
    const isValue = type.kind === "builtin" && NEVER_NIL.test(type.name);
    return { ...element, type, nillable: encoded && !isValue };
  }

  /** Where its name would change what another element is called, it takes the name of its message. */
  #imply(
    { namespace, local }: QName,
    message: Tag,
    typing: Pick<ElementDeclaration, "type" | "open">,
    content: unknown,
  ): ElementDeclaration {
    checkedName(local, message);
    return memo(this.#implied, JSON.stringify([namespace, local, content]), () => {
      const isFree = (name: string): boolean =>
        isNCName(name) &&
        !this.#declaredLocals.has(name) &&
        !this.#impliedNames.has(expandedName(namespace, name));
      let name = [local, nameOf(message)].find(isFree);
      for (let number = 2; name === undefined; number++) name = [`${local}${number}`].find(isFree);
      this.#impliedNames.add(expandedName(namespace, name));
      return { ...plainElement(namespace, name, message), global: true, ...typing };
    });
  }

  #elementOf(part: Tag): ElementDeclaration {
    return globalElement(this.#build, this.#definition("element", part, this.#nameIn(part, "element")));
  }

  #typeOf(part: Tag, name: QName): Type {
    const { namespace, local } = name;
    const builtin = builtinNamed(
      { namespace: namespace === SOAP_ENCODING ? XS : namespace, local },
      this.#build.version,
    );
    return builtin ?? globalType(this.#build, this.#definition("type", part, name)) ?? anyType;
  }

  /** With an undeclared prefix, a name can mean only the one definition that has its local part. */
  #nameIn(part: Tag, space: "element" | "type"): QName {
    const { namespace, local } = referenceOf(part, space);
    if (namespace !== undefined) return { namespace, local };
    const { symbols, problems } = this.#build;
    const text = token(part, space) ?? "";
    const [only, other] = symbols.all().filter((each) => each.space === space && each.local === local);
    const meant = other ? undefined : only;
    // A message shows the name of an element, but not that of a type.
    if (!meant && space === "element") throw new Unbindable(part, describeUndeclared(part, space));
    passUndeclared(problems, part, space, meant ? `took the only ${space} of that name` : "left untyped");
    if (!meant) problems.skipName({ namespace: "", local: text });
    return meant ?? { namespace: "", local: text };
  }

  #definition(space: "element" | "type", part: Tag, name: QName): Definition {
    const { symbols, used, problems } = this.#build;
    const definition = symbols.get(space, name);
    if (definition) {
      used.add(definition);
      return definition;
    }
    if (isMissing(problems, name)) return standIn(this.#build, space, name, part);
    const neighbours = symbols
      .all()
      .filter((each) => each.space === space && each.namespace === name.namespace);
    const hint = didYouMean(
      name.local,
      neighbours.map(({ local }) => local),
    );
    const fault = `unknown ${space} ${quote(token(part, space) ?? "")}${hint}`;
    if (!isOpen(this.#build, space, name))
      throw new Unbindable(part, followedBy(fault, "--unresolved any leaves it untyped"));
    problems.warn(part, `left untyped: ${fault}`);
    return standIn(this.#build, space, name, part);
  }
}

function checkedName(name: string, tag: Tag): string {
  if (isNCName(name)) return name;
  throw new Unbindable(tag, `${quote(name)} cannot be the name of an element`);
}
