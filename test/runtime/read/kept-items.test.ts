import { readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import {
  clone,
  editItems,
  fromJson,
  readEach,
  readMember,
  rewrite,
  toJson,
  validate,
  writeChunks,
  writeMember,
} from "xsdgen/runtime";
import { FIXTURES } from "../../fixtures/fixtures.js";
import { BARE, errorOf, generateFrom, xsd, XSI } from "../../support/generated.js";
import { bindModel, collect } from "../own-classes/support.js";
import { XS } from "./support.js";

const stored = (name: string) => readFileSync(path.join(FIXTURES, "stored/kept-items", name), "utf8");
const { code } = await generateFrom({ "schema.xsd": stored("schema.xsd") });
const { R, Tags } = code.elements;
const lenient = true;
const read = (content: string) => code.readR(`<r>${content}</r>`, { lenient });
const write = (value: unknown, options = {}) =>
  code.writeR(value, { ...BARE, ...options }).replace(/^<r[^>]*>|<\/r>$/g, "");
/** `1E 2` stands for an amount of 1 with the unknown attribute cur="E", and a plain one of 2. */
const amounts = (short: string) =>
  short.replace(/(\d+)([A-Z]?) ?/g, (_, n, cur) => `<amount${cur && ` cur="${cur}"`}>${n}</amount>`);

const REFUSAL =
  '/r: cannot tell which items of "amount" are the ones that were read, some of which have an xsi:type or unknown content; change it with editItems';

describe("what was kept for an item of a list", () => {
  it.each([
    ["a shift", "1E 2U", (list) => list.shift(), "2U"],
    ["a sort", "3E 1U 2", (list) => list.sort(), "1U 2 3E"],
    ["an insertion", "1E 2U", (list) => list.splice(1, 0, "5"), "1E 5 2U"],
    ["a change in place", "1E 2U", (list) => (list[0] = "5"), "5E 2U"],
    ["a change to a sibling's value", "1E 2U", (list) => (list[0] = "2"), "2E 2U"],
    ["a change and a push", "1E 2U", (list) => ((list[0] = "5"), list.push("6")), "5E 2U 6"],
    ["the push of an equal value", "1E 2U", (list) => list.push("1"), "1E 2U 1"],
    ["the removal of one of two that are alike", "1E 2U 1E", (list) => list.shift(), "2U 1E"],
    ["a removal beside equal values", "2 1E 1U", (list) => list.shift(), "1E 1U"],
  ])("follows it through %s", (_, before, edit, after) => {
    const value = read(amounts(before));
    edit(value.amount);
    expect(write(value)).toBe(amounts(after));
    expect(write(fromJson(R, toJson(R, value)))).toBe(amounts(after));
    expect(rewrite(R, `<r>${amounts(before)}</r>`, value, { lenient })).toBe(`<r>${amounts(after)}</r>`);
  });

  it("follows it into a filtered copy, and stays in the original", () => {
    const value = read(amounts("1E 2U"));
    expect(write({ ...value, amount: value.amount.filter((n) => n > 1) })).toBe(amounts("2U"));
    expect(write(value)).toBe(amounts("1E 2U"));
  });

  it("includes the xsi:type of a valid document", () => {
    const value = code.readR(`<r ${XSI} ${XS}><amount xsi:type="xs:int">1</amount><amount>2.5</amount></r>`);
    value.amount.reverse();
    expect(write(value)).toBe('<amount>2.5</amount><amount xsi:type="xs:int">1</amount>');
  });

  it("includes the unknown elements after it, also for a copy of the item", () => {
    const value = read("<line><sku>a</sku></line><on>a</on><line><sku>b</sku></line><on>b</on>");
    expect(write({ ...value, line: value.line.map((line) => ({ ...line })).reverse() })).toBe(
      "<line><sku>b</sku></line><on>b</on><line><sku>a</sku></line><on>a</on>",
    );
  });

  it("follows it when the JSON is edited", () => {
    const json = toJson(R, read(amounts("1E 2U 3G")));
    json.amount.reverse().pop();
    expect(write(fromJson(R, json))).toBe(amounts("3G 2U"));
    json.amount.push("7");
    expect(errorOf(() => fromJson(R, json)).message).toContain('cannot tell which items of "amount"');
  });

  it("follows it in stored JSON, which older releases wrote without the items", () => {
    const json = JSON.parse(stored("r.json"));
    json.line.reverse();
    json.amount.shift();
    expect(write(fromJson(R, json))).toBe(
      `${amounts("2U")}<line><sku>a longer name</sku></line><line><sku>a</sku></line><x/>`,
    );
    const older = fromJson(
      R,
      JSON.parse(stored("r.json"), (key, value) => (value?.items ? undefined : value)),
    );
    older.amount.shift();
    expect(write(older)).toContain(amounts("2U"));
  });

  it("follows it in a fragment, a root array and a streamed round", async () => {
    const list = readMember(code.R, "amount", `${amounts("1E")}<x/>${amounts("2U")}`, { lenient });
    expect(writeMember(code.R, "amount", list.reverse())).toBe(`${amounts("2U 1E")}<x/>`);

    const { name, value } = code.read('<tags><tag n="1">a</tag><tag n="2">b</tag></tags>', { lenient });
    expect(code.write({ name, value: value.reverse() }, BARE)).toBe(
      '<tags><tag n="2">b</tag><tag n="1">a</tag></tags>',
    );

    const xml = `<r><key/>${amounts("1E 2U").replaceAll("amount", "val")}<key/></r>`;
    const member = Object.keys(code.readR(xml, { lenient }))[0];
    for await (const round of readEach(R, code.R, member, [...xml], { lenient }))
      if (round.val?.shift()) expect(write({ [member]: [round] })).toBe('<key/><val cur="U">2</val>');
  });

  it("follows it into a copy of the array of a document", () => {
    const document = code.read('<tags><tag n="1">a</tag><tag n="2">b</tag></tags>', { lenient });
    expect(code.write({ ...document, value: document.value.slice(1) }, BARE)).toBe(
      '<tags><tag n="2">b</tag></tags>',
    );
  });

  it("never lands on another item, whatever one removal or move does to a short list", () => {
    const edits = [0, 1, 2].flatMap((at) => [
      (list) => list.filter((_, index) => index !== at),
      (list) => [...list.slice(at), ...list.slice(0, at)],
    ]);
    const kinds = ["1E", "1U", "1", "2E", "2"];
    for (const items of kinds.flatMap((a) => kinds.flatMap((b) => kinds.map((c) => [a, b, c])))) {
      const value = read(amounts(items.join(" ")));
      for (const edit of edits) {
        const copy = { ...value, amount: edit(value.amount) };
        if (`${copy.amount}` === `${value.amount}` || validate(R, copy).length > 0) continue;
        expect(write(copy), items.join()).toBe(amounts(edit(items).join(" ")));
      }
    }
  });
});

describe("a list whose edits cannot be told from its values", () => {
  const DOUBTFUL = [
    ["one of two equal values is gone", "1E 1U", (list) => list.slice(1), "1U"],
    ["equal values have moved", "1E 1U 2", (list) => list.toReversed(), "2 1U 1E"],
  ] as const;

  it.each(DOUBTFUL)("is refused where %s, and editItems does it", (_, before, edit, after) => {
    const value = read(amounts(before));
    const copy = { ...value, amount: edit(value.amount) };
    expect(errorOf(() => write(copy, { validate: false })).message).toBe(REFUSAL);
    expect(validate(R, copy)).toMatchObject([{ code: "value", members: ["amount"] }]);
    expect(errorOf(() => toJson(R, copy)).message).toBe(REFUSAL);
    expect(errorOf(() => editItems(copy, "amount", edit)).message).toContain(
      "make the earlier changes with editItems too",
    );
    editItems(value, "amount", edit);
    expect(write(value)).toBe(amounts(after));
  });

  it("is refused where new values look like moved ones, and editItems leaves other copies alone", () => {
    const value = read(amounts("1E 2U"));
    expect(errorOf(() => write({ ...value, amount: ["2", "4"] })).message).toBe(REFUSAL);
    const copy = { ...value };
    editItems(copy, "amount", (items) => items.map((item) => ({ ...item, value: `${item.value * 2}` })));
    expect([write(copy), write(value)]).toEqual([amounts("2E 4U"), amounts("1E 2U")]);
  });

  it("is refused as an async iterable", async () => {
    const amount = (async function* () {
      yield "2";
    })();
    await expect(collect(writeChunks(R, { ...read(amounts("1E 2U")), amount }))).rejects.toThrow(
      "keep it an array",
    );
  });

  it("is written where only the declared type was named", () => {
    const value = code.readR(
      `<r ${XSI} ${XS}><amount xsi:type="xs:decimal">1</amount><amount>2</amount></r>`,
    );
    expect(write({ ...value, amount: ["2", "3"] })).toBe(amounts("2 3"));
  });

  it("is edited in place by editItems if it is a root", () => {
    const tags = code.readTags('<tags><tag n="1">a</tag><tag n="2">a</tag></tags>', { lenient });
    editItems(tags, (items) => void items.shift());
    expect(validate(Tags, tags)).toEqual([]);
    expect(code.writeTags(tags, BARE)).toBe('<tags><tag n="2">a</tag></tags>');
  });
});

describe("a value that is pushed to where an item was", () => {
  it.each([
    ["1E 2U", (list) => list.pop()],
    ["1E", (list) => list.shift()],
    ["1E 2U", (list) => (list.length = 0)],
  ])("does not take over what was kept for %s", (before, remove) => {
    const value = read(amounts(before));
    remove(value.amount);
    value.amount.push("8", "9");
    value.amount.length = before.split(" ").length;
    for (const each of [value, clone(value)]) expect(errorOf(() => write(each)).message).toBe(REFUSAL);
  });

  it("is written if it is that item, or if nothing was kept for that", () => {
    const value = read(amounts("1E 2U 3"));
    value.amount.push(value.amount.splice(1)[0], "9");
    expect(write(value)).toBe(amounts("1E 2U 9"));
    expect(Object.keys(value.amount)).toEqual(["0", "1", "2"]);
  });
});

describe("a copy of a wrapper's array", async () => {
  const grid = await generateFrom({
    "schema.xsd": xsd(`<xs:element name="g"><xs:complexType><xs:sequence>
      <xs:element name="row" maxOccurs="9"><xs:complexType><xs:sequence>
        <xs:element name="amount" type="xs:long" maxOccurs="9"/></xs:sequence></xs:complexType></xs:element>
      </xs:sequence><xs:attribute name="id"/></xs:complexType></xs:element>`),
  });
  const { readG, writeG, elements } = grid.code;
  const rows = (...each) => `<g>${each.map((row) => `<row>${amounts(row)}</row>`).join("")}</g>`;

  it.each([
    ["a spread", (row) => row.map((each) => [...each, 9n]), ["1E 2U 9", "3G 9"]],
    ["a filter", (row) => [row[0].slice(1), row[1]], ["2U", "3G"]],
    ["a move", (row) => row.map((each) => [...each]).reverse(), ["3G", "1E 2U"]],
    ["an insertion", (row) => [[7n], ...row], ["7", "1E 2U", "3G"]],
  ])("keeps its data through %s where the wrapper repeats", (_, edit, after) => {
    const value = readG(rows("1E 2U", "3G"), { lenient });
    const copy = { ...value, row: edit(value.row) };
    expect(writeG(copy, BARE)).toBe(rows(...after));
    expect(writeG(fromJson(elements.G, JSON.stringify(toJson(elements.G, copy))), BARE)).toBe(rows(...after));
    expect(rewrite(elements.G, rows("1E 2U", "3G"), copy, { lenient })).toBe(rows(...after));
  });

  it("keeps its data under editItems", () => {
    const value = readG(rows("1E 2U", "3G"), { lenient });
    editItems(value, "row", (items) =>
      items.map((item) => ({ ...item, value: item.value.slice(-1) })).reverse(),
    );
    expect(writeG(value, BARE)).toBe(rows("3G", "2U"));
  });

  it("keeps its data where it is a root or a fragment, if one of the array's methods made it", () => {
    const tags = code.readTags('<tags><tag n="1">a</tag><tag n="2">b</tag><tag n="3">c</tag></tags>', {
      lenient,
    });
    expect(code.writeTags(tags.filter((tag) => tag > "a").toReversed(), BARE)).toBe(
      '<tags><tag n="3">c</tag><tag n="2">b</tag></tags>',
    );
    const list = readMember(code.R, "amount", amounts("1E 2U"), { lenient });
    expect(writeMember(code.R, "amount", list.slice(1))).toBe(amounts("2U"));
  });
});

describe("the write options", () => {
  it("lose nothing that was kept", () => {
    expect(write(read('<unit n="1">kg</unit>'), { defaults: "omit" })).toBe('<unit n="1">kg</unit>');
    expect(write({ ...read('<unit n="1">kg</unit>'), unit: null }, { nulls: "empty" })).toBe('<unit n="1"/>');
  });
});

describe("in a user's classes", async () => {
  const own = await bindModel(`
    @XmlRoot() export class Box {
      @XmlElement({ name: "size" }) sizes = new Set<number>();
      @XmlElement({ path: "in", name: "lid" }) lids: string[] = [];
    }`);
  const xml =
    '<Box><size n="a">1</size><size n="b">2</size><in><lid n="c">c</lid><x/><lid>d</lid></in></Box>';

  it("kept data follows the items of a set and of a path, also through JSON", () => {
    own.expectVerdict(xml, false);
    const box = own.read(xml, { lenient });
    box.sizes.delete(1);
    box.lids.reverse();
    const { Box } = own.code.elements;
    for (const value of [box, fromJson(Box, toJson(Box, box))])
      expect(own.code.writeBox(value, BARE)).toBe(
        '<Box><size n="b">2</size><in><lid>d</lid><lid n="c">c</lid><x/></in></Box>',
      );
  });
});
