import { expect, it } from "vitest";
import { clone } from "xsdgen/runtime";
import { sample } from "xsdgen/sample";
import { bind } from "../pipeline/reflect/bound-support.js";

const { code, model } = await bind(`
  export class Person { @XmlId() id!: string; @XmlRef() boss?: Person; born?: Date; serial!: bigint }
  export class Circle { r = 0 }
  export class Square { side = 0 }
  export class A {
    @XmlId() id!: string;
    people: Person[] = [];
    @XmlChoice({ circle: Circle, square: Square }) shapes!: (Circle | Square)[];
    @XmlElement({ name: "string", where: { name: "Title" } }) title!: string;
    @XmlElement({ name: "string", where: { name: "Author" } }) author!: string;
    @XmlElement({ path: "address/geo", name: "lat" }) lat?: number;
    @XmlMap({ item: "fee", key: "for" }) fees!: Map<string, number>;
  }`);

it.each(["required", "all"])("a sample of a user's classes has its %s members", (members) => {
  const value = sample(code.elements.A, { members });
  expect(value).toBeInstanceOf(model.A);
  expect([value.title, value.author]).toEqual([expect.any(String), expect.any(String)]);
  expect(code.readA(code.writeA(value))).toStrictEqual(value);
});

it("a sample of a user's classes has objects for references, which a clone keeps", () => {
  const { people, shapes, fees } = clone(sample(code.elements.A, { members: "all" }));
  expect(people[0].boss).toBe(people[0]);
  expect(shapes.map((shape) => shape.constructor)).toEqual([model.Circle, model.Square]);
  expect(fees.size).toBe(1);
});

it("a sample of a user's classes goes through JSON.stringify with its bigint", () => {
  const [person] = sample(code.elements.A, { members: "all" }).people;
  expect(JSON.parse(JSON.stringify(clone(person, { boss: undefined }))).serial).toBe(String(person.serial));
});
