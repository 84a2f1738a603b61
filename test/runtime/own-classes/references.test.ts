import { describe, expect, it } from "vitest";
import { clone, fromJson, readEach, toJson, validate } from "xsdgen/runtime";
import { BARE, errorOf } from "../../support/generated.js";
import { bindModel } from "./support.js";

const { code, model, make, read, edit, expectXml, readError, expectSameInComments } = await bindModel(`
  export class Person {
    @XmlId() id!: string;
    @XmlRef() boss?: Person;
    @XmlRef() friends: Person[] = [];
    @XmlRef({ name: "in" }) teams?: Set<Team>;
  }
  export interface Team { /** @XmlId({ name: "key" }) */ code: string; title: string }
  @XmlRoot() export class Firm { person: Person[] = []; team: Team[] = [] }
  @XmlRoot() export class Label { @XmlId() id!: string; @XmlRef() see!: Label; @XmlText() text = "" }`);

const XML =
  '<Firm><person id="a" boss="b" friends="a b" in="t"/><person id="b" boss="a"/><team key="t"><title>T</title></team></Firm>';

function firm() {
  const team = { code: "t", title: "T" };
  const [a, b] = ["a", "b"].map((id) => make("Person", { id }));
  Object.assign(a, { boss: b, friends: [a, b], teams: new Set([team]) });
  b.boss = a;
  return make("Firm", { person: [a, b], team: [team] });
}

describe("XmlRef", () => {
  it("is written as ids, and reads back as the same objects, cycles included", async () => {
    await expectXml(firm(), XML);
    const json = toJson(code.elements.Firm, firm());
    expect(json).toMatchObject({ person: [{ boss: "b", friends: ["a", "b"] }, { boss: "a" }] });
    for (const { person, team } of [read(XML), fromJson(code.elements.Firm, json), clone(firm())]) {
      expect(person[0].boss).toBe(person[1]);
      expect(person[1].boss.friends[0]).toBe(person[0]);
      expect(person[0].teams.has(team[0])).toBe(true);
    }
  });

  it.each([
    ['boss="a"', 'boss="z"', '/Firm/person[2]/@boss (1:53): nothing has the id "z"'],
    ['boss="a"', 'boss="t"', 'the id "t" is that of a Team: expected that of a Person'],
    [
      'key="t"',
      'key="b"',
      '/Firm/team[1]/@key (1:78): the id "b" occurs twice: first at /Firm/person[2]/@id (1:53)',
    ],
  ])("refuses %s changed to %s, unless all is repaired", (good, bad, message) => {
    const xml = XML.replace(good, bad);
    expect(readError(xml)).toMatchObject({ name: "XmlError", code: "key" });
    expect(readError(xml).message).toContain(message);
    expect(code.writeFirm(read(xml, { lenient: "all" }), { ...BARE, validate: false })).toBe(xml);
  });

  it.each([
    ["is written nowhere: hold it", ({ person }) => (person[1].boss = make("Person", { id: "z" }))],
    ["but another with that id is", ({ person }) => (person[1].boss = { ...person[0] })],
    ["has no valid id", ({ person }) => (person[1].boss = make("Person"))],
    ['expected the object to refer to, but found the string "a"', ({ person }) => (person[1].boss = "a")],
  ])("refuses to write a reference: %s", (message, spoil) => {
    const value = firm();
    spoil(value);
    const issues = validate(code.elements.Firm, value);
    expect(issues).toMatchObject([
      { path: "/Firm/person[2]/@boss", message: expect.stringContaining(message) },
    ]);
    expect(errorOf(() => code.writeFirm(value)).message).toBe(issues[0].message);
  });

  it("follows a changed id in rewrite", () => {
    expect(edit(XML, ({ team }) => (team[0].code = "u"))).toBe(XML.replaceAll('"t"', '"u"'));
  });

  it("refuses to write an id twice", () => {
    const value = firm();
    const [a] = value.person;
    const write = (third) =>
      errorOf(() => code.writeFirm({ ...value, person: [...value.person, third] })).message;
    expect(write({ id: "a" })).toBe('/Firm/person[3]/@id: the id "a" occurs twice: first at /Firm/person[1]');
    expect(write(a)).toContain("hold it once, and elsewhere with XmlRef");
  });

  it("is checked on a root that holds only text, and in JSON", () => {
    expect(errorOf(() => code.writeLabel({ id: "a", see: { id: "b" }, text: "" }))).toMatchObject({
      path: "/Label/@see",
    });
    const label = read('<Label id="a" see="a"/>');
    expect(label.see).toBe(label);
    expect(errorOf(() => fromJson(code.elements.Label, { id: "a", see: "b", text: "" }))).toMatchObject({
      code: "key",
      path: "/Label/@see",
    });
  });

  it("holds a streamed value back until all that it refers to is complete", async () => {
    const seen = [];
    for await (const { boss, teams = [] } of readEach(code.elements.Firm, model.Firm, "person", [...XML]))
      seen.push([boss.id, ...[...teams].map(({ title }) => title)]);
    expect(seen).toEqual([["b", "T"], ["a"]]);
    expect(() => readEach(code.elements.Firm, model.Person, "boss", XML)).toThrow("only refers to objects");
  });
});

it("doc comments say the same", expectSameInComments);
