import { expect, it } from "vitest";
import { rewrite } from "xsdgen/runtime";
import { bind } from "../../../pipeline/reflect/bound-support.js";

const { code, model } = await bind(`
  export class Circle { @XmlAttribute() r = 0; }
  export class Square { @XmlAttribute() side = 0; }
  export class Person { @XmlId() id = ""; @XmlRef() boss?: Person; }
  export class Note { @XmlText() text?: string; by?: string; }
  export class A {
    @XmlElement({ name: "string", where: { name: "Title" } }) title?: string;
    @XmlElement({ name: "string", where: { name: "Author" } }) author?: string;
    @XmlElement({ path: "address/geo", name: "lat" }) lat?: number;
    @XmlElement({ aliases: ["depot"] }) site?: string;
    @XmlChoice({ circle: Circle, square: Square }) shapes: (Circle | Square)[] = [];
    @XmlMap({ item: "fee", key: "for", wrapper: false }) fees: Record<string, number> = {};
    @XmlElement() tag = new Set<string>();
    @XmlElement() person: Person[] = [];
    note?: Note;
  }`);

const XML = `<A>
  <string name="Author">same</string>
  <string name="Title">same</string>
  <address>
    <geo/>
  </address>
  <depot>York</depot>
  <circle r='01'/>
  <square side='02'/>
  <fee for="2">1.0</fee>
  <fee for="1">1.0</fee>
  <tag>a</tag>
  <person id="ann" boss="bob"/>
  <person id="bob"/>
  <note>one <by>me</by> two</note>
</A>`;

it.each([
  ["nothing", () => {}, "", ""],
  ["where", (a) => (a.title = "new"), 'Title">same', 'Title">new'],
  ["a path", (a) => (a.lat = 5), "<geo/>", "<geo>\n      <lat>5</lat>\n    </geo>"],
  ["an alias", (a) => (a.site = "Hull"), "York", "Hull"],
  [
    "a choice",
    (a) => a.shapes.splice(1, 0, new model.Square()),
    "  <square",
    '  <square side="0"/>\n  <square',
  ],
  ["a map", (a) => (a.fees[1] = 2), '"1">1.0', '"1">2'],
  ["a set", (a) => a.tag.add("b"), "</tag>", "</tag>\n  <tag>b</tag>"],
  ["a reference", (a) => (a.person[1].boss = a.person[0]), 'id="bob"', 'id="bob" boss="ann"'],
  ["an element beside text", (a) => (a.note.by = "you"), ">me<", ">you<"],
  ["text beside an element", (a) => (a.note.text = "three"), "one <by>me</by> two", "three<by>me</by>"],
])("changes a user's own class in place: %s", (_, change, before, after) => {
  const value = code.readA(XML);
  change(value);
  expect(rewrite(code.elements.A, XML, value)).toBe(XML.replace(before, after));
});
