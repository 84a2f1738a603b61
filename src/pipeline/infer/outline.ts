import { memo } from "../../runtime/base/index.js";
import type { ExpandedName, Form, Shape } from "./shape.js";
import { namesOf, orderedSlots, singleSlots, type Slot } from "./slots.js";

/** What one complex type declares. */
export interface Members {
  readonly slots: (Slot & { readonly required: boolean })[];
  readonly attributes: { readonly name: ExpandedName; readonly required: boolean }[];
}

/** A shape's members, shared out among its type and the extensions of this that `xsi:type` names. */
export interface Outline {
  readonly compositor: "sequence" | "all";
  /** The base's are under `undefined`. */
  readonly members: ReadonlyMap<Owner, Members>;
}

type Owner = ExpandedName | undefined;

/** `fitsAll` says whether a child may stand in an `xs:all`. */
export function outlineOf(
  shape: Shape,
  extensions: readonly string[],
  fitsAll: (child: string) => boolean,
): Outline {
  const forms = [...shape.forms.values()];
  const filled = forms.filter((form) => !form.nil);
  const { compositor, slots } = contentOf(shape, filled, fitsAll);
  const members = new Map<Owner, Members>(
    [undefined, ...extensions].map((owner) => [owner, { slots: [], attributes: [] }]),
  );
  const soleOwner = (users: readonly Form[]): Owner => {
    const variant = users[0]?.variant;
    return members.has(variant) && users.every((form) => form.variant === variant) ? variant : undefined;
  };

  // Nothing may extend an xs:all (cos-all-limited), and white space needs a base that has some content.
  let owners = compositor === "all" || shape.hasText ? [] : slotOwners(slots, soleOwner);
  if (shape.hasCharacters && !owners.includes(undefined)) owners = [];
  const filledCounts = countByOwner(filled);
  for (const [index, slot] of slots.entries()) {
    const owner = owners[index];
    members.get(owner)?.slots.push({ ...slot, required: slot.users.length === filledCounts.get(owner) });
  }

  const counts = countByOwner(forms);
  const usersByAttribute = new Map<ExpandedName, Form[]>();
  for (const form of forms)
    for (const name of form.attributes) memo(usersByAttribute, name, () => []).push(form);
  for (const [name, users] of usersByAttribute) {
    const owner = soleOwner(users);
    members.get(owner)?.attributes.push({ name, required: users.length === counts.get(owner) });
  }
  return { compositor, members };
}

function contentOf(
  shape: Shape,
  forms: readonly Form[],
  fitsAll: (child: string) => boolean,
): { compositor: Outline["compositor"]; slots: Slot[] } {
  const names = [...new Set(forms.flatMap(namesOf))];
  if (shape.hasText && names.length > 0) {
    // The order of markup in prose is chance.
    return { compositor: "sequence", slots: [{ kind: "choice", names, repeats: true, users: [] }] };
  }
  const slots = orderedSlots(forms);
  if (slots.length < names.length && names.every(fitsAll)) {
    const singles = singleSlots(forms);
    if (!singles.some((slot) => slot.repeats)) return { compositor: "all", slots: singles };
  }
  return { compositor: "sequence", slots };
}

/** An extension's content follows its base's, so it gets a slot of its own only if no later one of its is shared. */
function slotOwners(slots: readonly Slot[], soleOwner: (users: readonly Form[]) => Owner): Owner[] {
  const blocked = new Set<Owner>();
  const owners = slots.toReversed().map(({ users }) => {
    const owner = soleOwner(users);
    if (owner !== undefined && !blocked.has(owner)) return owner;
    for (const form of users) blocked.add(form.variant);
    return undefined;
  });
  return owners.toReversed();
}

/** Every form counts for the base. */
function countByOwner(forms: readonly Form[]): Map<Owner, number> {
  const counts = new Map<Owner, number>();
  for (const { variant } of forms) counts.set(variant, (counts.get(variant) ?? 0) + 1);
  return counts.set(undefined, forms.length);
}
