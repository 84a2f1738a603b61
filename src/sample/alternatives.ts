/** Attributes that make an element's type alternatives select the type that it was drafted with (XSD 1.1, 3.12.4). */
import { attributeFieldsOf, ComplexType, type Element } from "../runtime/linked/index.js";
import { operandsOf } from "../runtime/table/index.js";
import type { Draft } from "./draft.js";
import type { Drafter } from "./drafter.js";
import { isValid } from "./values/index.js";

const MOST_TRIES = 200;

/** Changes one tested attribute after another, to the values that the tests name. Says whether that succeeded. */
export function steer(drafter: Drafter, declared: Element, draft: Draft): boolean {
  const { random } = drafter;
  const attributes = attributeFieldsOf(draft.type);
  const tested = attributes.filter(({ name }) => declared.alternatives?.looksAt(name));
  const constants = constantsOf(declared);
  for (let tries = tested.length > 0 ? MOST_TRIES : 0; selected(declared, draft) !== draft.element; tries--) {
    if (tries === 0) return false;
    const attribute = random.pick(tested);
    draft.attributes = draft.attributes.filter((slot) => slot.attribute !== attribute);
    const slot =
      attribute.required || random.between(0, 3) > 0 ? drafter.addAttribute(draft, attribute) : undefined;
    const fitting = constants.filter((constant) => isValid(attribute.type, constant));
    if (slot && !slot.isFixed) slot.literal = random.pick([slot.literal, ...fitting]);
  }
  return true;
}

/** A number may be compared by order, so its neighbours are among them. */
function constantsOf({ def }: Element): string[] {
  const operands = def.alternatives?.flatMap(({ test }) => (test ? operandsOf(test) : [])) ?? [];
  return operands.flatMap((operand) => {
    if ("string" in operand) return [operand.string];
    return "number" in operand ? [0, 1, -1].map((step) => String(Number(operand.number) + step)) : [];
  });
}

function selected(declared: Element, draft: Draft): Element | undefined {
  const enclosing = [];
  for (let above = draft.parent; above; above = above.parent) {
    const members = above.attributes.map(
      ({ attribute, literal }) => [attribute?.key ?? "", literal] as const,
    );
    enclosing.unshift({ complex: above.type as ComplexType, value: Object.fromEntries(members) });
  }
  const own = draft.attributes.map(({ name: { namespace, local }, literal }) => ({
    namespace,
    local,
    value: literal,
  }));
  return declared.alternatives?.select(own, enclosing);
}
