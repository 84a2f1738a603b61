/** Members that got a number from a clash. `rule.id` then compiles, and is not the `id` of the document. */
import type { Diagnostic } from "../../../support/diagnostics.js";
import { lookUp } from "../collections.js";
import type { TypingContext } from "../content/member-types.js";
import { type Member, OBJECT_MEMBERS, type Owner, xmlNameOf } from "../content/members.js";
import { sharersOf } from "../names/rename.js";
import { NameScope } from "../names/spelling.js";

export function warnOfNumbers(context: TypingContext): Diagnostic[] {
  const seen = new Set<Member>();
  // A base is laid out before its heirs, so each member is met first in the class that introduces it.
  return [...context.layouts.of].flatMap(([owner, { members }]) =>
    members.flatMap((member) => {
      if (member.wanted === undefined || seen.has(member) || !context.isKept(owner)) return [];
      seen.add(member);
      return warningFor(member, member.wanted, owner, context) ?? [];
    }),
  );
}

function warningFor(
  member: Member,
  wanted: string,
  owner: Owner,
  context: TypingContext,
): Diagnostic | undefined {
  const { layouts, names, survey } = context;
  const { members } = lookUp(layouts.of, owner);
  const { name, namespace } = xmlNameOf(member);
  // An element that occurs twice is `stop` and `stop2` by design, and so are `items` and `items2`.
  const isRepeat = members
    .slice(0, members.indexOf(member))
    .some((other) => describe(other) === describe(member) && xmlNameOf(other).namespace === namespace);
  if (name === undefined || isRepeat) return undefined;

  const holder = members.find(({ key }) => key === wanted);
  const introducerOf = ({ key }: Member): Owner => sharersOf(owner, key, layouts, survey)[0] ?? owner;
  const rename = (each: Member, key: string): string =>
    `--rename ${lookUp(names, introducerOf(each))}.${each.key}=${key}`;

  /** Its XML name if that can be a key, and otherwise a word for what it is. No class that has it may have that key. */
  function tellingKey(each: Member): string {
    const sharers = sharersOf(owner, each.key, layouts, survey);
    const keys = sharers.flatMap((sharer) => lookUp(layouts.of, sharer).members.map(({ key }) => key));
    const scope = new NameScope([...keys, ...OBJECT_MEMBERS]);
    const spelled = (xmlNameOf(each).name ?? "").replaceAll(/[-.]/g, "_");
    if (/^\w+$/.test(spelled) && !scope.has(spelled)) return spelled;
    return scope.claim(wanted + (each.role === "attribute" ? "Attr" : "Element"));
  }

  // Whichever of the two the document spells like the key is the one that users will look for under it.
  const holderName = holder && xmlNameOf(holder).name;
  const cure = !holder
    ? rename(member, wanted)
    : name === wanted && holderName !== undefined && holderName !== wanted
      ? `${rename(holder, tellingKey(holder))} ${rename(member, wanted)}`
      : rename(member, tellingKey(member));
  const reason = holder ? `, since "${wanted}" is ${describe(holder)}` : "";
  return {
    at:
      (member.role === "attribute"
        ? member.use.declaration.at
        : member.role === "slot"
          ? member.slot.sites[0]?.particle.at
          : undefined) ?? owner.at,
    message: `${describe(member)} of ${lookUp(names, owner)} became "${member.key}"${reason}: mend that with ${cure}`,
  };
}

function describe(member: Member): string {
  const { name } = xmlNameOf(member);
  if (member.role === "attribute") return `the attribute ${name}`;
  if (member.role !== "slot" || name === undefined) return "its content";
  return member.slot.kind === "element" ? `the element <${name}>` : `the group ${name}`;
}
