/** Members that got a number from a clash. `rule.id` then compiles, and is not the `id` of the document. */
import { memo } from "../../../runtime/base/index.js";
import type { Diagnostic, Position } from "../../../support/diagnostics.js";
import { lookUp } from "../collections.js";
import type { TypingContext } from "../content/member-types.js";
import { type Member, OBJECT_MEMBERS, type Owner, xmlNameOf } from "../content/members.js";
import { sharersOf } from "../names/rename.js";
import { NameScope } from "../names/spelling.js";

export function warnOfNumbers(context: TypingContext): Diagnostic[] {
  const { layouts, names, isKept } = context;
  const renamings = new Renamings(context);
  const seen = new Set<Member>();
  const warnings: Diagnostic[] = [];
  // A base is laid out before its heirs, so each member is met first in the class that introduces it.
  for (const [owner, { members }] of layouts.of) {
    for (const member of isKept(owner) ? members : []) {
      if (member.wanted === undefined || seen.has(member) || isByDesign(member, members)) continue;
      seen.add(member);
      const holder = members.find(({ key }) => key === member.wanted);
      const reason = holder ? `, since "${holder.key}" is ${describe(holder)}` : "";
      const cure = renamings.mending(owner, member, holder);
      warnings.push({
        at: positionOf(member) ?? owner.at,
        message: `${describe(member)} of ${lookUp(names, owner)} became "${member.key}"${reason}: mend that with ${cure}`,
      });
    }
  }
  return warnings;
}

/** An element that occurs twice is `stop` and `stop2`, and nobody looks for one under the other. So with `items2`. */
function isByDesign(member: Member, members: readonly Member[]): boolean {
  const { name, namespace } = xmlNameOf(member);
  const isNamesake = (other: Member): boolean =>
    describe(other) === describe(member) && xmlNameOf(other).namespace === namespace;
  return name === undefined || members.slice(0, members.indexOf(member)).some(isNamesake);
}

/** Proposes new keys in such a way that all the proposals of a run can be followed together. */
class Renamings {
  private readonly context: TypingContext;
  /** For each class, the key that is proposed in place of each of its own. */
  private readonly proposed = new Map<Owner, Map<string, string>>();

  constructor(context: TypingContext) {
    this.context = context;
  }

  /** The member that the document spells like the plain key is the one that users look for under it, so it gets that. */
  mending(owner: Owner, member: Member, holder: Member | undefined): string {
    const { wanted = member.key } = member;
    const holderName = holder && xmlNameOf(holder).name;
    const deserves = !holder || (xmlNameOf(member).name === wanted && (holderName ?? wanted) !== wanted);
    const first = holder && deserves ? [this.propose(owner, holder, wanted, [])] : [];
    return [...first, this.propose(owner, member, wanted, deserves ? [wanted] : [])].join(" ");
  }

  /** The first that is free of the `favourites` and the member's XML name, or else the stem with a word for what it is. */
  private propose(owner: Owner, member: Member, stem: string, favourites: readonly string[]): string {
    const { layouts, names, survey } = this.context;
    const sharers = sharersOf(owner, member.key, layouts, survey);
    const [introducer = owner] = sharers;
    const keysIn = (each: Owner): string[] =>
      lookUp(layouts.of, each).members.map(({ key }) => this.proposed.get(each)?.get(key) ?? key);
    const scope = new NameScope([...sharers.flatMap(keysIn), ...OBJECT_MEMBERS]);
    const spelled = (xmlNameOf(member).name ?? "").replaceAll(/[-.]/g, "_");
    const key =
      this.proposed.get(introducer)?.get(member.key) ??
      [...favourites, spelled].find((each) => /^\w+$/.test(each) && !scope.has(each)) ??
      scope.claim(stem + (member.role === "attribute" ? "Attr" : "Element"));
    for (const sharer of sharers)
      memo(this.proposed, sharer, () => new Map<string, string>()).set(member.key, key);
    return `--rename ${lookUp(names, introducer)}.${member.key}=${key}`;
  }
}

function positionOf(member: Member): Position | undefined {
  if (member.role === "attribute") return member.use.declaration.at;
  return member.role === "slot" ? member.slot.sites[0]?.particle.at : undefined;
}

function describe(member: Member): string {
  const { name } = xmlNameOf(member);
  if (member.role === "attribute") return `the attribute ${name}`;
  if (member.role !== "slot" || name === undefined) return "its content";
  return member.slot.kind === "element" ? `the element <${name}>` : `the group ${name}`;
}
