/** Chains features at random. PROPERTY_RUNS and PROPERTY_SEED make a wider or another run. */
import { expect, it } from "vitest";
import { clone, editItems, fromJson, printNode, rewrite, toJson, toNode, writeChunks } from "xsdgen/runtime";
import fc from "fast-check";
import { complex, element, MANY, OPTIONAL, root, sequence, XS } from "../runtime/read/support.js";
import { codeFor, inNamespace, XSI } from "../support/generated.js";
import { type Item, item, itemsIn, meaningOf, modelOf, tiedMemos } from "./chain-model.js";

const numRuns = Number(process.env["PROPERTY_RUNS"] ?? 120);
const seed = Number(process.env["PROPERTY_SEED"] ?? 1);

const amounts = element("amount", "xs:decimal", `${MANY} nillable="true"`);
const { elements, readOrder, writeOrder } = await codeFor(
  `<xs:simpleType name="Either"><xs:union memberTypes="xs:int xs:token xs:string xs:long xs:hexBinary"/></xs:simpleType>
  ${complex("Tags", sequence(element("tag", "xs:string", MANY)))}
  ${complex("Line", `${sequence(element("sku") + amounts)}<xs:attribute name="due" type="xs:date" default="2020-01-01"/>`)}
  ${complex("Gift", '<xs:complexContent><xs:extension base="Line"/></xs:complexContent>')}
  ${complex("Map", sequence(element("key") + amounts, MANY))}
  ${root(
    "order",
    sequence(`
      ${amounts}
      ${element("any", "xs:anySimpleType", MANY)}
      ${element("either", "Either", MANY)}
      ${element("day", "xs:date", MANY)}
      ${element("tags", "Tags", OPTIONAL)}
      ${element("line", "Line", MANY)}
      ${element("map", "Map", OPTIONAL)}
      <xs:choice ${MANY}>${element("card")}${element("cash", "xs:decimal")}</xs:choice>`),
  )}`,
  inNamespace("urn:t"),
  { map: { "xs:date": "Date" } },
);

const lenient = true;
const dayOf = (n: number) => new Date(Date.UTC(2001, 0, n)).toISOString().slice(0, 10);

/** Draws from a run's numbers. When they are used up, every choice is the first. */
class Dice {
  /** No two values of a run are equal, since the writer cannot see an edit that leaves a list looking the same. */
  serial = 10;
  constructor(readonly numbers: number[]) {}
  below = (limit: number) => (this.numbers.pop() ?? 0) % limit;
  pick = <T>(choices: readonly T[]) => choices[this.below(choices.length)];
  next = () => this.serial++;
}

function documentOf({ below, pick, next }: Dice): string {
  const tag = (name: string, [attributes, content]: string[]) =>
    `<${name}${attributes}${pick(["", "", ` new="${next()}"`])}>${content}${pick(["", "", "", `<x>${next()}</x>`])}</${name}>`;
  const typed = (type: string, text: unknown, more = "") => [` xsi:type="${type}"${more}`, `${text}`];
  const plain = (text: unknown) => ["", `${text}`];
  const list = (make: () => string, memos = below(3) === 0) =>
    Array.from({ length: below(5) }, () => make() + (memos && below(3) ? `<memo>${next()}</memo>` : "")).join(
      "",
    );
  const amount = () =>
    tag("amount", pick([plain(next()), typed("xs:int", next()), typed("xs:long", next())]));
  const any = () =>
    pick([
      plain(`a${next()}`),
      typed("xs:int", next()),
      typed("xs:QName", `p:a${next()}`, ` xmlns:p="urn:${next()}"`),
      typed("xs:QName", `p:a${next()}`),
      typed("xs:QName", `a${next()}`),
    ]);
  const either = () =>
    pick([
      plain(next()),
      typed("xs:string", `00${next()}`),
      typed("xs:string", ` a  ${next()} `),
      typed("xs:long", next()),
      typed("xs:hexBinary", 1000 + next()),
    ]);
  const line = () => tag("line", [pick(["", ' xsi:type="Gift"']), `<sku>${next()}</sku>${list(amount)}`]);
  return `<order xmlns="urn:t" xmlns:p="urn:outer" ${XSI} ${XS}>${[
    list(amount),
    list(() => tag("any", any())),
    list(() => tag("either", either())),
    list(() => tag("day", plain(dayOf(next())))),
    tag("tags", plain(list(() => tag("tag", pick([plain(next()), typed("xs:token", next())]))))),
    list(line),
    `<map>${list(() => `<key>${next()}</key>${list(amount)}`, false)}</map>`,
    list(() => tag(pick(["card", "cash"]), plain(next()))),
  ].join("\n")}</order>`;
}

/** For the members whose items can be added and changed: a value, and its text. */
const FRESH = {
  amount: (n: number) => [`${n}`, `${n}`],
  tag: (n: number) => [`${n}`, `${n}`],
  day: (n: number) => [new Date(dayOf(n)), dayOf(n)],
};

/** Each list of a value, with its twin in the model. */
function listsOf(value, model: Item) {
  const at = (owner, member: string, parent: Item, name = member) => ({ owner, member, parent, name });
  const [map] = model.lists.map;
  const rounds = Object.keys(value.map)[0];
  return [
    ...["amount", "any", "either", "day", "line", "items"].map((member) => at(value, member, model)),
    at(value, "tags", model.lists.tags[0], "tag"),
    at(value.map, rounds, map, "round"),
    ...(value.line ?? []).map((line, index) => at(line, "amount", model.lists.line[index])),
    ...(value.map[rounds] ?? []).map((round, index) => at(round, "amount", map.lists.round[index])),
  ].filter(({ owner, member }) => owner[member]?.length > 0);
}

/** Edits that are the same for values, boxes and the model. They change the list, or give another. */
function editOf({ below, pick }: Dice, length: number, canAdd: boolean) {
  const [at, other] = [below(length), below(length)];
  const moves = [
    (list) => void list.shift(),
    (list) => void list.splice(at, 1),
    (list) => void list.reverse(),
    (list) => void list.splice(other, 0, ...list.splice(at, 1)),
    (list) => list.filter((_, index) => index % 2 === at % 2),
    (list) => [...list.slice(at), ...list.slice(0, at)],
  ];
  const additions = [
    (list, { added }) => void list.push(added),
    (list, { added }) => [...list.slice(0, at), added, ...list.slice(at)],
    (list, { change }) => void (list[at] = change(list[at])),
  ];
  return pick(canAdd ? [...moves, ...additions] : moves);
}

class Chain {
  value;
  model: Item;
  text: string;
  tied: Set<string>;
  /** The lists that have been edited without `editItems`. A second such edit may be beyond telling from the first. */
  edited = new Set<Item[]>();

  constructor(readonly dice: Dice) {
    this.read(documentOf(dice));
  }

  read(text: string): void {
    this.text = text;
    this.value = readOrder(text, { lenient });
    this.model = modelOf(text);
    this.tied = tiedMemos(this.model);
    this.edited.clear();
  }

  edit(): void {
    const { pick, next, below } = this.dice;
    const lists = listsOf(this.value, this.model);
    if (lists.length === 0) return;
    const { owner, member, parent, name } = pick(lists);
    const edit = editOf(this.dice, owner[member].length, name in FRESH);
    const apply = (list, added, change) => edit(list, { added, change }) ?? list;
    const [fresh, text] = FRESH[name]?.(next()) ?? [];
    const isBoxed = this.edited.has(parent.lists[name]) || below(4) === 0;
    if (isBoxed)
      editItems(owner, member, (boxes) =>
        apply(boxes, { value: fresh }, (box) => ({ ...box, value: fresh })),
      );
    else owner[member] = apply(owner[member], fresh, () => fresh);
    parent.lists[name] = apply([...parent.lists[name]], item(name, text), (old) => ({ ...old, text }));
    if (!isBoxed) this.edited.add(parent.lists[name]);
  }

  changeDefault(): void {
    const [line] = this.model.lists.line ?? [];
    if (!line) return;
    const year = 2021 + this.dice.next();
    this.value.line[0].due.setUTCFullYear(year);
    line.attributes = [
      ...line.attributes.filter((each) => !each.startsWith("due")),
      `due=${year}-01-01`,
    ].sort();
  }

  check(text: string): string {
    const live = itemsIn(this.model).flatMap(({ followers }) => followers);
    const placed = new Set(live.filter((id) => this.tied.has(id)));
    expect(meaningOf(modelOf(text), placed), `${this.text}\n\n${text}`).toEqual(
      meaningOf(this.model, placed),
    );
    return text;
  }
}

const timeZone = "UTC";
const STEPS: Record<string, (chain: Chain) => unknown> = {
  edit: (chain) => chain.edit(),
  changeDefault: (chain) => chain.changeDefault(),
  clone: (chain) => (chain.value = clone(chain.value)),
  spread: (chain) => (chain.value = { ...chain.value }),
  json(chain) {
    const json = JSON.stringify(toJson(elements.Order, chain.value, { timeZone }));
    chain.value = fromJson(elements.Order, json, { timeZone });
  },
  write: (chain) => chain.check(writeOrder(chain.value, { timeZone, indent: 2, prefixes: { p: "urn:t" } })),
  reread: (chain) => chain.read(chain.check(writeOrder(chain.value, { timeZone }))),
  rewrite: (chain) =>
    chain.read(chain.check(rewrite(elements.Order, chain.text, chain.value, { lenient, timeZone }))),
  node: (chain) => chain.check(printNode(toNode(elements.Order, chain.value, { timeZone }))),
  async stream(chain) {
    let text = "";
    for await (const chunk of writeChunks(elements.Order, chain.value, { timeZone })) text += chunk;
    chain.check(text);
  },
};

it("keeps what a document says through any chain of edits, copies and writers", async () => {
  const numbers = fc.noBias(fc.array(fc.nat(1000), { minLength: 500, maxLength: 500 }));
  const step = fc.oneof(fc.constant("edit"), fc.constantFrom(...Object.keys(STEPS)));
  await fc.assert(
    fc.asyncProperty(
      fc.array(step, { minLength: 1, maxLength: 12, size: "max" }),
      fc.noShrink(numbers),
      async (steps, drawn) => {
        const chain = new Chain(new Dice([...drawn]));
        for (const name of [...steps, "reread"]) await STEPS[name](chain);
      },
    ),
    { numRuns, seed },
  );
});
