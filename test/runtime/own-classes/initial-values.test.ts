import { expect, it } from "vitest";
import { BARE } from "../../support/generated.js";
import { bindModel } from "./support.js";

const { code, read, make, expectVerdict } = await bindModel(`
  export class Port { @XmlAttribute() speed = 1 }
  export class Fast extends Port { override speed = 2 }
  export class Label { @XmlText() text!: string }
  export class Rich extends Label { bold?: string }
  export class Kid {
    @XmlIgnore() seen: string | undefined;
    #parent: R | undefined;
    @XmlParent() get parent(): R | undefined { return this.#parent; }
    set parent(value: R | undefined) { this.#parent = value; this.seen = value?.name; }
  }
  @XmlRoot() export class R {
    name?: string;
    kid?: Kid;
    port?: Port;
    label?: Label;
    @XmlText({ path: "price" }) amount?: number;
    @XmlAttribute({ path: "price" }) currency = "EUR";
  }`);

it("reads back an omitted attribute as the schema's default, whatever a subclass starts with", () => {
  const xml = code.writeR(make("R", { port: make("Fast", { speed: 1 }) }), { defaults: "omit" });
  expect(xml).not.toContain("speed");
  expect(read(xml).port.speed).toBe(1);
});

it("leaves out a step that has no text and only default attributes", () => {
  expect(code.writeR(read("<R/>"), BARE)).toBe("<R/>");
  expectVerdict("<R/>", true);
});

it("shows a parent's earlier elements to the setter of an XmlParent", () => {
  expect(read("<R><name>n</name><kid/></R>").kid.seen).toBe("n");
});

it("keeps the white space of a class that has only text, though a subclass has elements", () => {
  expect(read("<R><label> </label></R>").label.text).toBe(" ");
});
