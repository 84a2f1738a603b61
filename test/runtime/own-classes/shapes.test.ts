import { describe, expect, it } from "vitest";
import { fromJson, readMember, standardSchema, toJson, validate, writeMember } from "xsdgen/runtime";
import { BARE, errorOf } from "../../support/generated.js";
import { bindModel } from "./support.js";

const { code, model, make, read, each, edit, expectXml, expectVerdict, readError, expectSameInComments } =
  await bindModel(`
  @XmlRoot() export class Place {
    @XmlElement({ path: "address/geo", name: "lat" }) latitude?: number;
    name?: string;
    @XmlElement({ path: "address/geo" }) lon?: number;
    @XmlElement({ path: "address" }) line: string[] = [];
    @XmlAttribute({ path: "address" }) kind?: string;
    @XmlElement({ path: "near" }) next?: Place;
  }
  @XmlRoot() export class Priced {
    @XmlText({ path: "cost/price" }) price!: number;
    @XmlAttribute({ path: "cost/price" }) currency = "EUR";
  }

  @XmlRoot() export class Bypassed {
    constructor(public id: string, /** @XmlAttribute({ path: "at" }) */ public port = 80) {}
  }

  @XmlRoot() export class M {
    @XmlText() text?: string;
    @XmlElement({ name: "Message" }) message?: string;
    code?: number;
  }
  @XmlRoot() export class Counted { @XmlText({ type: "int" }) n!: number }
  @XmlRoot() export class Noted extends Counted { note?: string }

  export class Fee { amount!: number }
  @XmlRoot() export class Bill {
    title!: string;
    @XmlMap({ item: "fee", key: "for", wrapper: false }) fees = new Map<string, number>();
    @XmlMap({ item: "extra", key: "id", wrapper: false }) extras?: Record<string, Fee>;
  }
  @XmlRoot() export class Open { id!: string; @XmlMap({ wrapper: false }) rest: Record<string, number> = {} }

  @XmlRoot() export class Renamed {
    @XmlAttribute({ aliases: ["colour"] }) color!: string;
    @XmlElement({ aliases: ["surname", "last"] }) family!: string;
    @XmlArray({ item: "t", aliases: ["labels"] }) tags: string[] = [];
    @XmlElement({ namespace: "urn:b" }) foreign?: string;
  }`);

describe("path", () => {
  const FULL =
    '<Place><address kind="home"><geo><lat>1</lat><lon>2</lon></geo><line>a</line><line>b</line></address>' +
    "<name>n</name></Place>";
  const place = make("Place", { latitude: 1, lon: 2, line: ["a", "b"], kind: "home", name: "n" });

  it("puts shared elements around fields", async () => {
    await expectXml(place, FULL);
    expect(toJson(code.elements.Place, place)).toEqual({ ...place });
    await expectXml(
      make("Priced", { price: 2 }),
      '<Priced><cost><price currency="EUR">2</price></cost></Priced>',
    );
  });

  it("leaves them out when nothing is written in them", async () => {
    await expectXml(make("Place"), "<Place/>");
    await expectXml(make("Place", { line: ["a"] }), "<Place><address><line>a</line></address></Place>");
    expect(code.writePlace({ lon: null }, { ...BARE, nulls: "omit" })).toBe("<Place/>");
    const seen = new Set();
    const filter = ({ name, owner }) => seen.add(owner) && name === "name";
    expect(code.writePlace(place, { ...BARE, filter })).toBe("<Place><name>n</name></Place>");
    expect([...seen]).toStrictEqual([place]);
  });

  it("requires them for a required field, and names the field", () => {
    expect(readError("<Priced/>").code).toBe("missing");
    expectVerdict("<Priced/>", false);
    expect(errorOf(() => code.writePriced({})).message).toBe(
      '/Priced/cost/price: missing the text: set the member "price"',
    );
    expect(standardSchema(code.elements.Place)["~standard"].validate({ latitude: "x" })).toMatchObject({
      issues: [{ path: ["latitude"] }],
    });
    expect(validate(code.elements.Place, { Lon: 1 })[0].message).toContain('did you mean "lon"?');
  });

  it("gives an absent attribute its default, even where no constructor runs", () => {
    expect(["", "<at/>"].map((at) => read(`<Bypassed><id/>${at}</Bypassed>`).port)).toEqual([80, 80]);
  });

  it("keeps unknown content where it stood, in JSON too", () => {
    const xml = '<Place><address old="1"><geo><lat unit="deg">1</lat><alt>9</alt></geo></address></Place>';
    const value = fromJson(code.elements.Place, toJson(code.elements.Place, read(xml, { lenient: true })));
    expect(code.writePlace(value, BARE)).toBe(xml);
  });

  it("streams, makes fragments and finds a cycle", async () => {
    expect(await each(FULL, "Place", "line")).toEqual(["a", "b"]);
    expect(await each(FULL, "Place", "latitude")).toEqual([1]);
    expect(await each(FULL, "Place", "kind")).toEqual(["home"]);
    expect(writeMember(model.Place, "latitude", 1)).toBe("<lat>1</lat>");
    expect(readMember(model.Place, "latitude", "<lat>1</lat>")).toBe(1);
    const loop = make("Place");
    loop.next = loop;
    expect(errorOf(() => code.writePlace(loop))).toMatchObject({ code: "cycle", path: "/Place/near/next" });
  });
});

describe("XmlText beside elements", () => {
  it("reads either answer of a service", async () => {
    await expectXml(make("M", { text: "a & b" }), "<M>a &amp; b</M>");
    await expectXml(make("M", { message: "m" }), "<M><Message>m</Message></M>");
    await expectXml(make("M", { text: " t", message: "m" }), "<M> t<Message>m</Message></M>");
  });

  it("joins the text between the children, and takes white space alone for none", async () => {
    const xml = "<M>a<Message>m</Message> <code>1</code><![CDATA[b]]></M>";
    expect(read(xml)).toEqual({ text: "a b", message: "m", code: 1 });
    expect(await each(xml, "M", "text")).toEqual(["a b"]);
    expect(read("<M>\n  <Message>m</Message>\n</M>")).toEqual({ message: "m" });
  });

  it("indents only where that adds nothing to the text", () => {
    const write = (value) => code.writeM(value, { ...BARE, indent: 1 }).trim();
    expect(write({ code: 1 })).toBe("<M>\n <code>1</code>\n</M>");
    expect(write({ text: "t", code: 1 })).toBe("<M>t<code>1</code></M>");
  });

  it("keeps its type where a subclass brings the elements", async () => {
    await expectXml(make("Counted", { n: 1 }), "<Counted>1</Counted>");
    await expectXml(make("Noted", { n: 1, note: "x" }), "<Noted>1<note>x</note></Noted>");
    expect(readError("<Noted>one</Noted>")).toMatchObject({ code: "value", path: "/Noted" });
    expect(errorOf(() => code.writeNoted({ n: 0.5 }))).toMatchObject({ path: "/Noted" });
    expect(errorOf(() => code.writeNoted({}))).toMatchObject({ code: "missing" });
  });
});

describe("XmlMap without a wrapper", () => {
  const XML =
    '<Bill><title>t</title><fee for="a">1</fee><fee for="b">2</fee><extra id="x"><amount>3</amount></extra></Bill>';
  const fees = new Map(Object.entries({ a: 1, b: 2 }));

  it("puts its entries into the owner", async () => {
    await expectXml(make("Bill", { title: "t", fees, extras: { x: make("Fee", { amount: 3 }) } }), XML);
    await expectXml(make("Bill", { title: "t" }), "<Bill><title>t</title></Bill>");
    await expectXml(
      make("Open", { id: "1", rest: { a: 1, id: 2 } }),
      "<Open><id>1</id><a>1</a><id>2</id></Open>",
    );
  });

  it("names a bad entry", () => {
    expect(readError(XML.replace('"b"', '"a"')).message).toContain(
      '/Bill/fee[2] (1:43): the key "a" occurs twice',
    );
    const { validate } = standardSchema(code.elements.Bill)["~standard"];
    expect(validate({ title: "t", fees: new Map([["a", "x"]]) })).toMatchObject({
      issues: [{ path: ["fees", "a"] }],
    });
    expect(validate({ title: "t", fees: [1] })).toMatchObject({ issues: [{ path: ["fees"] }] });
  });

  it("streams whole, makes a fragment and keeps unknown attributes", async () => {
    expect(await each(XML, "Bill", "fees")).toEqual([fees]);
    expect(readMember(model.Bill, "fees", writeMember(model.Bill, "fees", fees))).toEqual(fees);
    const xml = XML.replace('"b"', '"b" new="1"');
    expect(code.writeBill(read(xml, { lenient: true }), BARE)).toBe(xml);
  });
});

describe("aliases", () => {
  it("are read, and the present names written", async () => {
    const old = '<Renamed colour="red"><last>F</last><labels><t>x</t></labels></Renamed>';
    await expectXml(read(old), '<Renamed color="red"><family>F</family><tags><t>x</t></tags></Renamed>');
    expect(await each(old, "Renamed", "tags")).toEqual(["x"]);
  });

  it.each([
    '<Renamed colour="a" color="b"><family/></Renamed>',
    '<Renamed color="a"><surname/><family/></Renamed>',
  ])("cannot stand beside the present name: %s", (xml) => expect(readError(xml).code).toBe("unexpected"));
});

it.each<[string, (value) => unknown, string, string]>([
  [
    "<Place><address><geo><lat>1.0</lat><lon>2</lon></geo></address></Place>",
    (v) => (v.lon = 3),
    ">2<",
    ">3<",
  ],
  ["<Place><!-- c --><name>n</name></Place>", (v) => (v.kind = "k"), "<!--", '<address kind="k"/><!--'],
  ["<M>one <Message>m</Message> two</M>", (v) => (v.message = "n"), ">m<", ">n<"],
  ["<M>one <code>1.0</code></M>", (v) => (v.text = "two"), "one ", "two"],
  ["<Open><id/><a>1</a><b>2.0</b></Open>", (v) => delete v.rest.a, "<a>1</a>", ""],
  ["<Renamed colour='red'><last>F</last></Renamed>", (v) => (v.family = "G"), ">F<", ">G<"],
])("rewrite changes only what differs in %s", (xml, change, before, after) => {
  expect(edit(xml, change)).toBe(xml.replace(before, after));
});

it("a simple element may be in another namespace", () => {
  const value = make("Renamed", { color: "c", family: "f", foreign: "x" });
  return expectXml(value, code.writeRenamed(value, BARE));
});

it("doc comments say the same", expectSameInComments);
