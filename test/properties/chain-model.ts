/** What a document should say after its lists are edited, worked out with saxes and without the runtime. */
import { SaxesParser } from "saxes";

export interface Item {
  name: string;
  attributes: string[];
  text: string;
  /** Its children by member, and those that the schema does not declare. */
  lists: Record<string, Item[]>;
  unknown: Item[];
  /** The ids of the `<memo>`s that follow it, and of those among its children. */
  followers: string[];
  memos: string[];
}

const MEMBERS = { card: "items", cash: "items" };

export function item(name: string, text = ""): Item {
  return { name, attributes: [], text, lists: {}, unknown: [], followers: [], memos: [] };
}

/** Names in `xsi:type` and in the text of a QName are expanded, so that prefixes do not count. */
export function modelOf(xml: string): Item {
  const parser = new SaxesParser({ xmlns: true });
  const open = [item("#document")];
  const previous = new Map<Item, Item>();
  const expand = (text: string) => {
    const [local, prefix = ""] = text.split(":").reverse();
    return `{${parser.resolve(prefix) ?? ""}}${local}`;
  };
  parser.on("opentag", ({ local, attributes }) => {
    const element = item(local);
    for (const { uri, local, value } of Object.values(attributes)) {
      if (!uri.endsWith("/xmlns/"))
        element.attributes.push(`${local}=${uri && local === "type" ? expand(value) : value}`);
    }
    element.attributes.sort();
    open.push(element);
  });
  parser.on("text", (text) => {
    const top = open.at(-1);
    if (text.trim()) top.text += top.attributes.some((each) => each.endsWith("}QName")) ? expand(text) : text;
  });
  parser.on("closetag", () => {
    const element = open.pop();
    const parent = open.at(-1);
    if (element.name === "x") return void parent.unknown.push(element);
    // Each <key> of a <map> starts a round.
    if (element.name === "key") (parent.lists.round ??= []).push(item("#round"));
    const owner = parent.name === "map" ? parent.lists.round.at(-1) : parent;
    if (element.name === "memo") {
      owner.memos = [...owner.memos, element.text].sort();
      return void previous.get(parent)?.followers.push(element.text);
    }
    (owner.lists[MEMBERS[element.name] ?? element.name] ??= []).push(element);
    previous.set(parent, element);
  });
  parser.write(xml).close();
  return open[0].lists.order[0];
}

export function itemsIn(root: Item): Item[] {
  return [root, ...Object.values(root.lists).flat().flatMap(itemsIn)];
}

/** The memos that must stay with their item. One that only ends a list follows whichever item is last. */
export function tiedMemos(root: Item): Set<string> {
  const lists = itemsIn(root).flatMap(({ lists }) => Object.values(lists));
  const tied = lists.filter((items) => items.slice(0, -1).some(({ followers }) => followers.length > 0));
  return new Set(tied.flat().flatMap(({ followers }) => followers));
}

/** A form to compare, in which only these memos have a place. */
export function meaningOf({ lists, followers, ...rest }: Item, placed: Set<string>) {
  const filled = Object.entries(lists).filter(([, items]) => items.length > 0);
  return {
    ...rest,
    followers: followers.filter((id) => placed.has(id)),
    lists: Object.fromEntries(
      filled.map(([key, items]) => [key, items.map((each) => meaningOf(each, placed))]),
    ),
  };
}
