import { describe, expect, it } from "vitest";
import { standardSchema, validate } from "xsdgen/runtime";
import { BARE, codeFor, errorOf, generateFrom } from "../../support/generated.js";
import { attribute, element, extension, faultOf, MANY, OPTIONAL, sequence, withText } from "./support.js";

const { writeR, elements, Line, Id } = await codeFor(
  element(
    "r",
    sequence([
      element("line", "Line", MANY),
      element("ID", "Id", `${OPTIONAL} nillable="true"`),
      element("prose", sequence([element("b", "xs:string", MANY)], "", 'mixed="true"'), OPTIONAL),
      element("plain", "Line", `${OPTIONAL} block="extension"`),
      element("shape", "Shape", `${OPTIONAL} block="extension"`),
      element(
        "kv",
        sequence([
          `<xs:sequence ${MANY}>${element("key")}${element("val", "xs:int", OPTIONAL)}</xs:sequence>`,
        ]),
        OPTIONAL,
      ),
      element(
        "must",
        sequence([element("n", "xs:int"), element("s")], attribute("a", "xs:int", 'use="required"')),
        OPTIONAL,
      ),
    ]),
  ) +
    sequence(
      [element("price", "xs:int", OPTIONAL), element("tax12", "xs:int", OPTIONAL)],
      "",
      'name="Line"',
    ) +
    extension("Gift", "Line", [element("wish", "xs:string", OPTIONAL)]) +
    extension("WrappedGift", "Gift", [element("paper")]) +
    withText("Id", "xs:string", attribute("schemeID", "xs:string", 'default="GLN"')) +
    sequence([], "", 'name="Shape" abstract="true"') +
    extension("Circle", "Shape", []),
);
const write = (value, options) => writeR(value, { ...BARE, ...options });

describe("a key that is no member", () => {
  it.each(["prcie", "Price", "pri_ce", "@price", "rPice"])(
    "is refused where %s is meant for an unset one",
    (key) => {
      expect(faultOf(() => write({ line: [{ price: 1 }, { [key]: 2 }] }))).toBe(
        `unexpected /r/line[2]: "${key}" is not a member of Line: did you mean "price"?`,
      );
    },
  );

  it("is refused in the schema's own spelling, though the member has a default", () => {
    const init = { value: "1", schemeID: "EAN" };
    for (const id of [init, new Id(init), { $nil: true, schemeID: "EAN" }]) {
      expect(faultOf(() => write({ id }))).toBe(
        'unexpected /r/ID: "schemeID" is not a member of Id: did you mean "schemeId"?',
      );
    }
  });

  it("is refused in a round of a sequence, and with validate: false", () => {
    expect(faultOf(() => write({ kv: { items: [{ key: "a", vla: 1 }] } }, { validate: false }))).toBe(
      'unexpected /r/kv: "vla" is not a member of this sequence: did you mean "val"?',
    );
  });

  it("is ignored where it is no plain misspelling, has no value, or the member is set", () => {
    const line = [{ cost: 1, prize: 1, tax21: 1, ecirp: 1 }, { prcie: undefined }, { price: 3, Price: 4 }];
    expect(write({ line })).toBe("<r><line/><line/><line><price>3</price></line></r>");
  });

  it("is ignored where it stands behind a getter", () => {
    class Lazy extends Line {
      _price = 0;
      get price() {
        return this._price || undefined;
      }
    }
    expect(write({ line: [new Lazy({})] })).toBe("<r><line/></r>");
  });

  it('is always refused with unknownKeys: "error", and never with "ignore"', () => {
    expect(faultOf(() => write({ line: [{ cost: 1 }] }, { unknownKeys: "error" }))).toBe(
      'unexpected /r/line[1]: "cost" is not a member of Line',
    );
    expect(write({ id: { $nil: true }, line: [{ cost: undefined }] }, { unknownKeys: "error" })).toContain(
      "<line/>",
    );
    expect(write({ line: [{ prcie: 1 }] }, { unknownKeys: "ignore" })).toBe("<r><line/></r>");
  });

  it('is refused beside the name and value of an entry, with unknownKeys: "error"', () => {
    const value = { prose: { content: [{ name: "b", value: "x", lang: "en" }] } };
    expect(faultOf(() => write(value, { unknownKeys: "error" }))).toBe(
      'unexpected /r/prose: "lang" is not a member of { name, value }',
    );
  });

  it("is listed by validate and standardSchema, which take the option", () => {
    const value = { line: [{ prcie: 1, cost: 2 }] };
    expect(validate(elements.R, value)).toHaveLength(1);
    expect(validate(elements.R, value, { unknownKeys: "ignore" })).toEqual([]);
    const { issues } = standardSchema(elements.R, { unknownKeys: "error" })["~standard"].validate(value);
    expect(issues.map(({ path }) => path.join("."))).toEqual(["line.0.prcie", "line.0.cost"]);
  });
});

describe("a hint is given only where it can be followed", () => {
  it.each([
    [
      { line: [{ wish: "w", paper: "p" }] },
      '"wish" is a member of WrappedGift, not of Line: use new WrappedGift({ ... })',
    ],
    [{ plain: { wish: "w" } }, '"wish" is a member of Gift, not of Line'],
    [{ shape: {} }, "the class Shape is abstract: <shape> blocks the types that derive from it"],
    [
      { line: [null] },
      'found null, but <line> is not nillable: leave the item out, or write with { nulls: "omit" }',
    ],
    [{ line: [{ $nil: true }] }, "found $nil, but <line> is not nillable: leave the item out"],
    [
      { line: [{ price: null }] },
      'found null, but <price> is not nillable: leave the member undefined, or write with { nulls: "omit" }',
    ],
    [{ must: { a: 1, n: null, s: "" } }, "found null, but <n> is not nillable: give it a value"],
    [
      { must: { a: 1, n: 1, s: null } },
      'found null, but <s> is not nillable: give it a value, or write with { nulls: "empty" }',
    ],
    [
      { id: "1" },
      'expected an object of the class Id, with the text in its member "value", but found the string "1"',
    ],
    [{ plain: Promise.resolve({}) }, "expected an object of the class Line, but found a Promise"],
    [null, "found null, but <r> is not nillable: give it a value"],
  ])("for %j", (value, reason) => {
    expect(errorOf(() => write(value)).reason).toBe(reason);
  });

  it("names the option that left a required member out", () => {
    expect(errorOf(() => write({ must: { a: 1, n: null, s: "" } }, { nulls: "omit" })).reason).toBe(
      'missing <n>: the member "n" is required, but { nulls: "omit" } leaves its null out: give it a value',
    );
    expect(errorOf(() => write({ must: { a: 1 } }, { filter: ({ name }) => name !== "a" })).reason).toBe(
      'missing the attribute "a": the member "a" is required, but the filter leaves it out',
    );
  });
});

describe("a user's own class", async () => {
  const { code } = await generateFrom({
    "model.ts": `export class Person {
      name: string | null = null;
      /** @XmlIgnore */
      cache = 1;
    }`,
  });

  it('is told to declare a member with ? where nulls: "omit" leaves a required one out', () => {
    expect(errorOf(() => code.writePerson({ name: null }, { nulls: "omit" })).reason).toBe(
      'missing <name>: the member "name" is required, but { nulls: "omit" } leaves its null out: give it a value, or declare it with ? to make it optional',
    );
  });

  it("may have fields that are no members", () => {
    const person = code.readPerson("<Person><name>A</name></Person>");
    const options = { ...BARE, unknownKeys: "error" };
    expect(code.writePerson(person, options)).toBe("<Person><name>A</name></Person>");
    expect(errorOf(() => code.writePerson(Object.assign(person, { age: 1 }), options)).code).toBe(
      "unexpected",
    );
  });
});
