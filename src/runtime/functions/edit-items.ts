import { isSet } from "../base/built-ins.js";
import { XmlError } from "../base/error.js";
import { isArray, type Owner } from "../base/records.js";
import { watchPushes } from "../linked/kept-arrays.js";
import { followItems, updateLists } from "../linked/kept-items.js";
import { keptOf, setKept } from "../linked/kept.js";

/** Enumerable, so that a spread of a box keeps it. */
const INDEX: unique symbol = Symbol("index");

interface Box<T> {
  value: T;
  readonly [INDEX]?: number;
}

/** Changes the boxes in place, or returns others. */
type Edit<T> = (items: Box<T>[]) => readonly Box<T>[] | void;

type ItemOf<List> = List extends Iterable<infer Item> ? Item : never;

/**
 * Changes a list so that each item keeps its `xsi:type` and unknown content, whatever the change. `edit` gets each item
 * in a box, `{ value }`, that it may change, move or leave out. A box of its own is a new item.
 */
export function editItems<T extends object, Member extends keyof T & string>(
  owner: T,
  member: Member,
  edit: Edit<ItemOf<T[Member]>>,
): void;
/** The same for an array that is a root, or an item of another. */
export function editItems<Item>(array: Item[], edit: Edit<Item>): void;
export function editItems(owner: object, ...rest: unknown[]): void {
  const [member, edit] = (rest.length > 1 ? rest : [undefined, ...rest]) as [
    string | undefined,
    Edit<unknown>,
  ];
  const list = (member === undefined ? owner : ((owner as Owner)[member] ?? [])) as Iterable<unknown>;
  // Other lists of the owner are left as they are.
  const alone = (items: object): object => (member === undefined ? items : { [member]: items });
  const before = [...list];
  let kept = keptOf(owner);
  kept &&= followItems(kept, alone(isArray(list) ? list : before), ({ text }) => {
    throw new XmlError("value", { text, hint: "make the earlier changes with editItems too" });
  });

  const boxes = before.map((value, at) => ({ value, [INDEX]: at }));
  const edited = edit(boxes);
  const after: readonly Box<unknown>[] = isArray(edited) ? (edited as Box<unknown>[]) : boxes;
  const items = after.map(({ value }) => value);
  const origins = after.map((box) => box[INDEX] ?? -1);
  if (kept)
    setKept(
      owner,
      updateLists(kept, alone(items), () => ({ items: [...items], origins, isShallow: true })),
    );
  if (member === undefined) Object.assign(owner, items, { length: items.length });
  else (owner as Owner)[member] = isSet(list) ? new Set(items) : items;
  if (kept) watchPushes(member === undefined ? (owner as unknown[]) : items);
}
