/** The types that the `map` of a built-in type passes over, since their pattern governs how a value is spelled. */
import { groupBy, listed } from "../../../runtime/base/index.js";
import type { Diagnostic } from "../../../support/diagnostics.js";
import type { RestrictionType, Schema, SimpleType, Type } from "../../schema/components.js";
import { lookUp } from "../collections.js";
import type { TypingContext } from "../content/member-types.js";
import { rootOf } from "../survey.js";
import type { Mapping } from "../types/conversions.js";

export function warnOfUnmapped(
  context: TypingContext,
  mapped: ReadonlyMap<SimpleType, Mapping>,
): Diagnostic[] {
  const { schema, survey, datatypeOf, isKept } = context;
  const isPassedOver = (type: Type): type is RestrictionType =>
    type.kind === "restriction" && mapped.has(rootOf(type)) && !datatypeOf(type).conversion;
  /** Mapping a named type also changes those that restrict it. */
  const followsAnother = ({ base }: RestrictionType): boolean =>
    isPassedOver(base) && (isNameable(base) || followsAnother(base));
  const passedOver = survey.types
    .filter(isKept)
    .filter(isPassedOver)
    .filter((type) => !followsAnother(type));

  return [...groupBy(passedOver, rootOf)].flatMap(([builtin, types]) => {
    const kind = lookUp(mapped, builtin).text;
    const lead = `--map xs:${builtin.name} passes over types with a pattern, so`;
    const named = types.filter(isNameable);
    const cure = named.map((type) => `--map ${spellingOf(type, schema)}=${kind}`).join(" ");
    const places = types.flatMap((type) => survey.homes.get(type)?.declaration ?? []);
    const stay = (names: readonly string[]): string =>
      `${listed(names, "and")} ${new Set(names).size > 1 ? "stay strings" : "stays a string"}`;
    return [
      named[0] && {
        at: named[0].at,
        message: `${lead} ${stay(named.map(({ name = "" }) => name))}: to change that, add ${cure}`,
      },
      places[0] && {
        at: places[0].at,
        message: `${lead} ${stay(places.map(({ name }) => `"${name}"`))}: --map cannot name an anonymous type`,
      },
    ].filter((warning) => warning !== undefined);
  });
}

function isNameable({ name, superseded }: SimpleType): boolean {
  return name !== undefined && superseded === undefined;
}

/** The shortest name by which `map` finds a type. */
function spellingOf(type: SimpleType, { types, prefixes }: Schema): string {
  const { name = "", namespace } = type;
  if (!types.some((other) => other.name === name && other.namespace !== namespace)) return name;
  return namespace ? `${prefixes.get(namespace)}:${name}` : `{}${name}`;
}
