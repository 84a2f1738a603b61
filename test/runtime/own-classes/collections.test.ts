import { describe, expect, it } from "vitest";
import { fromJson, readMember, toJson, validate, writeChunks, writeMember } from "xsdgen/runtime";
import { BARE, errorOf } from "../../support/generated.js";
import { bindModel, collect } from "./support.js";

const { code, model, make, read, each, expectXml, readError, expectSameInComments } = await bindModel(`
  export const calls: unknown[] = [];
  @XmlRoot() export class Copying {
    #list: string[] = [];
    get list(): string[] { return [...this.#list]; }
    set list(list: string[]) { calls.push([...list]); this.#list = list; }
  }
  @XmlRoot() export class Backed {
    private items = new Set<string>();
    private trimmed?: string = "initial";
    get list(): string[] { return [...this.items]; }
    set list(list: string[]) { this.items = new Set(list); }
    get name(): string | undefined { return this.trimmed; }
    set name(name: string | undefined) { calls.push(name); this.trimmed = name!.trim(); }
    part: Part[] = [];
  }
  export class Part { @XmlAttribute() n!: number; @XmlParent() of?: Sets }

  export const csv = { parse: (text: string) => new Set(text.split(",")), format: (set: Set<string>) => [...set].join() };
  @XmlRoot() export class Sets {
    @XmlAttribute({ list: true }) flags?: ReadonlySet<"a" | "b">;
    tag = new Set<string>();
    @XmlArray({ item: "n" }) numbers: Set<number> = new Set();
    step: Iterable<number> = [];
    part?: Set<Part>;
    @XmlElement({ list: true }) sizes?: Set<number>;
    groups?: Map<string, Set<string>>;
    @XmlElement({ converter: csv }) words?: Set<string>;
  }

  @XmlRoot() export class Settings {
    @XmlAttribute() note = "";
    alias?: string = "none";
    port = 8080;
    on?: boolean = true;
    since: Date = new Date(0);
    @XmlElement({ path: "retry" }) times = 3;
    host!: string;
  }`);

describe("a setter", () => {
  it("gets its whole list, once", async () => {
    const xml = "<Copying><list>a</list><list>b</list></Copying>";
    model.calls.length = 0;
    const { list } = read(xml);
    expect([list, model.calls]).toEqual([["a", "b"], [["a", "b"]]]);
    await expectXml(make("Copying", { list }), xml);
    expect(read("<Backed><list>a</list><list>b</list></Backed>").list).toEqual(["a", "b"]);
  });

  it("is not called for an absent optional member", () => {
    model.calls.length = 0;
    expect(read("<Backed/>").name).toBe("initial");
    expect(fromJson(code.elements.Backed, {}).name).toBe("initial");
    expect(model.calls).toEqual([]);
  });

  it("is not called with what a stream has let go of", async () => {
    model.calls.length = 0;
    expect(await each('<Backed><name>x</name><part n="1"/></Backed>', "Backed", "part")).toEqual([{ n: 1 }]);
    expect(model.calls).toEqual([]);
  });
});

describe("sets and iterables", () => {
  const FULL =
    '<Sets flags="b a"><tag>x</tag><tag>y</tag><numbers><n>2</n><n>1</n></numbers><step>1</step><step>1</step>' +
    "<sizes>1 2</sizes><groups><g><item>x</item></g></groups><words>p,q</words></Sets>";

  it("repeat like arrays, in any place of one", async () => {
    const value = make("Sets", {
      flags: new Set(["b", "a"]),
      tag: new Set(["x", "y"]),
      numbers: new Set([2, 1]),
      step: [1, 1],
      sizes: new Set([1, 2]),
      groups: new Map([["g", new Set(["x"])]]),
      words: new Set(["p", "q"]),
    });
    await expectXml(value, FULL);
    expect(toJson(code.elements.Sets, value)).toMatchObject({ flags: ["b", "a"], numbers: [2, 1] });
    expect(read("<Sets/>")).toEqual({ tag: new Set(), numbers: new Set(), step: [] });
  });

  it("give a generator's items to every function that asks", () => {
    const value = make("Sets", { step: [1, 2].values() });
    expect(toJson(code.elements.Sets, value)).toMatchObject({ step: [1, 2] });
    expect(code.writeSets(value, BARE)).toContain("<step>1</step><step>2</step>");
  });

  it.each([
    ["<Sets><tag>x</tag>\n<tag>x</tag></Sets>", "/Sets/tag[2] (2:1)"],
    ["<Sets><numbers><n>1</n>\n<n>1.0</n></numbers></Sets>", "/Sets/numbers/n[2] (2:1)"],
    ['<Sets flags="a a"/>', "/Sets/@flags (1:1)"],
    ["<Sets><sizes>1 1</sizes></Sets>", "/Sets/sizes (1:7)"],
  ])("refuse a duplicate at its place: %j", (xml, place) => {
    expect(readError(xml).message).toContain(`${place}: `);
    expect(readError(xml).message).toContain("occurs twice, and a Set holds it only once");
  });

  it("keep a duplicate under the repair that the error names, and refuse to write or open one", () => {
    const xml = "<Sets><tag>x</tag><tag>x</tag><numbers/></Sets>";
    const value = read(xml, { lenient: ["extra"] });
    expect(code.writeSets(value, { ...BARE, validate: false })).toBe(xml);
    expect(validate(code.elements.Sets, value)).toMatchObject([{ code: "unexpected" }]);
    expect(errorOf(() => fromJson(code.elements.Sets, { numbers: [1, 1] }))).toMatchObject({
      path: "/Sets/numbers",
    });
  });

  it("stream their items, and make fragments", async () => {
    expect(await each(FULL, "Sets", "tag")).toEqual(["x", "y"]);
    expect(await each(FULL, "Sets", "numbers")).toEqual([2, 1]);
    expect(await each(FULL, "Sets", "flags")).toEqual(["b", "a"]);
    const [part] = await each('<Sets flags="a"><part n="1"/></Sets>', "Sets", "part");
    expect(part.of.flags).toEqual(new Set(["a"]));
    expect(writeMember(model.Sets, "tag", new Set(["x", "y"]))).toBe("<tag>x</tag><tag>y</tag>");
    expect(readMember(model.Sets, "tag", "<tag>x</tag>")).toEqual(new Set(["x"]));
  });
});

describe('with defaults: "apply", an initial value', () => {
  const APPLY = { defaults: "apply" };

  it("stands in for an optional element that writing omitted", () => {
    const value = make("Settings", { host: "h" });
    const xml = code.writeSettings(value, { defaults: "omit" });
    expect(xml).not.toContain("alias");
    expect(read(xml).alias).toBeUndefined();
    expect(read(xml, APPLY)).toEqual(value);
  });

  it("stands in for a required element or attribute, be it a literal or not", () => {
    const xml = "<Settings><host>h</host></Settings>";
    expect(readError(xml).code).toBe("missing");
    expect(read(xml, APPLY)).toEqual(make("Settings", { host: "h" }));
    const disordered = "<Settings><host>h</host><on>false</on></Settings>";
    expect(read(disordered, { ...APPLY, lenient: true })).toEqual(make("Settings", { host: "h", on: false }));
  });

  it("does not excuse a field that has none", () => {
    expect(readError("<Settings/>", APPLY).reason).toMatch(/^missing <host> in <Settings>/);
  });
});

it('nulls: "omit" says to declare a required member with ?', () => {
  const error = errorOf(() => code.writeSettings(make("Settings", { host: null }), { nulls: "omit" }));
  expect(error.message).toContain("declare it with ?");
});

it("doc comments say the same", expectSameInComments);

it.each(["step", "numbers"])("streams a duplicate only into what is no set: %s", async (member) => {
  async function* twice() {
    yield* [1, 1];
  }
  const writing = collect(writeChunks(code.elements.Sets, make("Sets", { [member]: twice() })));
  if (member === "step") expect((await writing).join("")).toContain("<step>1</step><step>1</step>");
  else await expect(writing).rejects.toThrow("/Sets/numbers: the number 1 occurs twice");
});
