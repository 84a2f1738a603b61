/** A declaration for each component that has a name. */
import { memo } from "../../../runtime/base/index.js";
import { WCF_SERIALIZATION } from "../../../runtime/xml/index.js";
import type { SimpleType, Type } from "../../schema/components.js";
import type { Classes } from "./classes.js";
import { lookUp } from "../collections.js";
import { enumerationOf, keyedLiterals, numbersOf } from "./enums.js";
import { factsOfAssertions, factsOfLeaves, factsOfOccurrence, factsOfType, paragraphs } from "./facts.js";
import type { MemberTypes, TypingContext } from "../content/member-types.js";
import type { Owner } from "../content/members.js";
import type { Declaration } from "../model.js";
import { spellOutSimple } from "./simple-types.js";
import { StrictChoices } from "./strict.js";
import type { Nameable } from "../names/type-names.js";

/** `claim` gives the names of `XNumbers` objects and of the types that strict classes are made of. */
export function declareAll(
  context: TypingContext,
  types: MemberTypes,
  classes: Classes,
  choices: "optional" | "strict",
  claim: (name: string) => string,
): Declaration[] {
  const { schema, survey, layouts, datatypeOf } = context;
  const isWcf = [...schema.prefixes.keys()].some(
    (uri) => uri.startsWith(WCF_SERIALIZATION) || uri.startsWith("http://schemas.datacontract.org/"),
  );
  const documentationOf = (type: Type): string | undefined =>
    type.documentation ?? survey.homes.get(type)?.declaration?.documentation;

  const claimed = new Map<string, string>();
  function nameFor(owner: Owner, suffix: string): string {
    const wanted = lookUp(context.names, owner) + suffix;
    return memo(claimed, wanted, () => claim(wanted));
  }
  const strict = choices === "strict" ? new StrictChoices(context, nameFor) : undefined;

  function declare(component: Nameable, name: string): Declaration {
    const { namespace } = component;
    switch (component.kind) {
      case "element": {
        const documentation = `An element that can stand for \`<${component.name}>\`.`;
        return { kind: "alias", name, namespace, documentation, type: types.ofSubstitutes(component) };
      }
      case "sequence":
      case "choice":
      case "all":
        return classes.declare(component, component.documentation, strict);
      case "complex": {
        const { wrapped } = lookUp(layouts.of, component);
        // A class may have many assertions, so each gets a line.
        const assertions = factsOfAssertions(component).join("\n");
        const documentation = paragraphs(documentationOf(component), assertions);
        if (!wrapped) return classes.declare(component, documentation, strict);
        const facts = [...factsOfLeaves(wrapped, context.names), ...factsOfOccurrence(wrapped)];
        return { kind: "alias", name, namespace, documentation, facts, type: types.ofSlot(wrapped) };
      }
      default:
        return declareSimple(component, name);
    }
  }

  function declareSimple(type: SimpleType, name: string): Declaration {
    const enumeration = enumerationOf(type, datatypeOf);
    const facts = factsOfType(type, datatypeOf(type).literals !== undefined);
    const common = { name, namespace: type.namespace, documentation: documentationOf(type), facts };
    if (!enumeration) return { ...common, kind: "alias", type: spellOutSimple(type, context) };
    const flags = enumeration.flags && type.name !== undefined;
    return { ...common, kind: "enum", flags, literals: keyedLiterals(enumeration) };
  }

  function declareNumbers(component: Nameable, name: string): Declaration[] {
    if (component.kind !== "restriction" && component.kind !== "list") return [];
    const numbers = numbersOf(component, datatypeOf, isWcf);
    if (!numbers) return [];
    const documentation = `The number of each member of \`${name}\`.`;
    return [
      {
        kind: "numbers",
        name: claim(`${name}Numbers`),
        namespace: component.namespace,
        documentation,
        numbers,
      },
    ];
  }

  return [...context.names].flatMap(([component, name]) => {
    const numbers = declareNumbers(component, name);
    return context.isKept(component) ? [declare(component, name), ...numbers] : [];
  });
}
