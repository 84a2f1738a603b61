import { describe, expect, it } from "vitest";
import { parseNode } from "xsdgen/runtime";
import { BARE, errorOf, XSI } from "../../support/generated.js";
import { bindModel } from "./support.js";

const { code, make, read, each, edit, expectXml, expectVerdict, readError, expectSameInComments } =
  await bindModel(`
  @XmlRoot() export class Item {
    @XmlElement({ name: "string", where: { name: "Title" } }) title!: string;
    @XmlElement({ name: "int", where: { name: "Count" }, type: "int" }) count = 1;
    @XmlElement({ name: "string", where: { name: "Author" }, aliases: ["text"] }) author?: string | null;
    end?: string;
  }
  @XmlRoot() export class Bag {
    @XmlElement({ name: "p", where: { k: "port" }, type: "int" }) port!: number;
    between?: string;
    @XmlElement({ name: "p", where: { k: "on" } }) on?: boolean;
  }
  @XmlRoot() export class Bigger extends Bag {
    @XmlArray({ name: "p", item: "i", where: { k: "list" } }) list?: string[];
    own?: string;
  }

  @XmlRoot() export class Loose {
    @XmlElement({ name: "p", where: { k: "1" } }) any!: unknown;
    @XmlMap({ item: "e", key: "k" }) map?: Map<string, unknown>;
  }
  @XmlRoot() export class Rest {
    @XmlElement({ name: "p", where: { k: "1" } }) first!: string;
    @XmlAnyElement() rest: XmlNode[] = [];
  }

  export class Link { @XmlAttribute() rel!: string; @XmlAttribute() href!: string }
  export class Pet { name = "" }
  export class Dog extends Pet { tricks = 0 }
  @XmlRoot() export class Feed {
    @XmlElement({ name: "link", where: { rel: "self" } }) self?: Link;
    @XmlElement({ name: "link" }) links: Link[] = [];
    @XmlElement({ name: "title", where: { "xml:lang": "fr" } }) french: string[] = [];
    @XmlElement({ name: "title", where: { "xml:lang": "de" } }) german: string[] = [];
    @XmlElement({ name: "pet", where: { role: "guard" } }) guard?: Pet;
    @XmlElement({ name: "icon", namespace: "urn:b", where: { size: "<16>" } }) icon?: string;
  }`);

const TITLE = '<string name="Title">t</string>';
const COUNT = '<int name="Count">2</int>';
const AUTHOR = '<string name="Author">a</string>';

describe("where", () => {
  it("writes the attributes, and reads by them in any order", async () => {
    const item = make("Item", { title: "t", count: 2, author: "a" });
    await expectXml(item, `<Item>${TITLE}${COUNT}${AUTHOR}</Item>`);
    expect(read(`<Item>${AUTHOR}${COUNT}${TITLE}</Item>`)).toEqual(item);
    expectVerdict(`<Item>${AUTHOR}${COUNT}${TITLE}</Item>`, true);
    await expectXml(
      make("Item", { title: "t", count: 2, author: null }),
      `<Item ${XSI}>${TITLE}${COUNT}<string xsi:nil="true" name="Author"/></Item>`,
    );
    expect(code.writeItem({ title: "t" }, BARE)).toBe(`<Item>${TITLE}<int name="Count">1</int></Item>`);
  });

  it.each([
    [`${TITLE}${COUNT}${TITLE}`, '/Item/string[2] (1:63): one <string name="Title"> too many', false],
    [`${TITLE}<string name="Other"/>`, 'unexpected element <string>: expected <int name="Count">', false],
    [`${TITLE}<string/>`, "unexpected element <string>", false],
    [`${TITLE}<int name="Count">x</int>`, '/Item/int (1:38): "x" is not', false],
    [TITLE, 'missing <int name="Count">', false],
    [COUNT + AUTHOR, 'missing <string name="Title">', true],
  ])("refuses %s, and so does the schema where it can", (children, message, isValid) => {
    expect(readError(`<Item>${children}</Item>`).message).toContain(message);
    expectVerdict(`<Item>${children}</Item>`, isValid);
  });

  it("takes the repairs, and keeps an element that no field chooses", () => {
    const xml = `<Item>${TITLE}<string name="Other">o</string>${COUNT}</Item>`;
    expect(code.writeItem(read(xml, { lenient: true }), BARE)).toBe(xml);
    const sloppy = `<Item><end/>${COUNT}<String name="Title">t</String><text name="Author">a</text></Item>`;
    expect(read(sloppy, { lenient: true })).toEqual({ title: "t", count: 2, author: "a", end: "" });
  });

  it("is rewritten in the order of the document", () => {
    const xml = `<Item><text name='Author'>a</text><!-- n -->${COUNT}${TITLE}</Item>`;
    expect(edit(xml, (item) => (item.title = "new"))).toBe(xml.replace(">t<", ">new<"));
    expect(edit(xml, (item) => (item.author = "b"))).toBe(xml.replace(">a<", ">b<"));
  });

  it("gives namesakes their own types, also in a subclass", async () => {
    await expectXml(
      make("Bag", { port: 1, between: "b", on: true }),
      '<Bag><p k="port">1</p><between>b</between><p k="on">true</p></Bag>',
    );
    await expectXml(
      make("Bigger", { port: 1, list: ["x"], own: "o" }),
      '<Bigger><p k="port">1</p><p k="list"><i>x</i></p><own>o</own></Bigger>',
    );
    expect(readError('<Bag><p k="port">true</p></Bag>')).toMatchObject({ code: "value", path: "/Bag/p[1]" });
  });

  it("leaves the rest to a field without it, and lets a class have the attribute itself", async () => {
    const [self, next] = ["self", "next"].map((rel) => make("Link", { rel, href: "h" }));
    await expectXml(
      make("Feed", { self, links: [next] }),
      '<Feed><link rel="self" href="h"/><link rel="next" href="h"/></Feed>',
    );
    expect(errorOf(() => code.writeFeed({ self: next }))).toMatchObject({ path: "/Feed/link[1]/@rel" });
    expect(errorOf(() => code.writeFeed({ links: [self] })).message).toContain(
      'would be read as the member "self"',
    );
  });

  it("gives its attributes to a node, as a map gives its key", () => {
    const xml = code.writeLoose(
      { any: parseNode("<n>a</n>"), map: new Map([["x", parseNode('<n k="old">b</n>')]]) },
      BARE,
    );
    expect(xml).toBe(`<Loose><p k="1">a</p><map><e k="x">b</e></map></Loose>`);
    expect([...read(xml).map.keys()]).toEqual(["x"]);
    expectVerdict(xml, true);
  });

  it("leaves what follows required fields to XmlAnyElement", async () => {
    const xml = '<Rest><p k="1">a</p><p k="2">b</p><q/></Rest>';
    expect(read(xml)).toMatchObject({ first: "a", rest: [{ local: "p" }, { local: "q" }] });
    await expectXml(read(xml), xml);
  });

  it("serves arrays, xml:lang, subclasses and other namespaces", async () => {
    const [fr, de] = ["fr", "de"].map((lang) => `<title xml:lang="${lang}">${lang}</title>`);
    await expectXml(make("Feed", { french: ["fr", "fr"], german: ["de"] }), `<Feed>${fr}${fr}${de}</Feed>`);
    expect(await each(`<Feed>${fr}${de}${fr}</Feed>`, "Feed", "french")).toEqual(["fr", "fr"]);
    const feed = make("Feed", { guard: make("Dog"), icon: "i" });
    await expectXml(feed, code.writeFeed(feed, BARE));
  });
});

it("doc comments say the same", expectSameInComments);
