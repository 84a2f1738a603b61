import { describe, expect, it } from "vitest";
import { BARE, codeFor, errorOf, inNamespace } from "../../support/generated.js";
import { element, faultOf, hint, logging, MANY, order, root, sequence, SHOP } from "./support.js";

const { readOrder, writeOrder, read } = await codeFor(SHOP);
const person = await codeFor(
  root(
    "person",
    `${sequence(`${element("name")}${element("age", "xs:int", 'nillable="true"')}<xs:any namespace="##other" processContents="lax" ${MANY}/>`)}
     <xs:attribute name="id" type="xs:int" use="required"/>`,
  ),
  inNamespace("urn:p"),
);
const SAFE = ["spelling", "empty", "order", "case", "namespace", "unknown"];

describe.each([
  {
    repair: "spelling",
    xml: order("<express>True</express>"),
    value: { express: true },
    fault:
      'value /order/express (1:18): "True" is not an xs:boolean: use "true", or read with { lenient: true }',
  },
  {
    repair: "spelling",
    xml: order("<rate>-9.7E-05</rate>"),
    value: { rate: "-0.000097" },
    fault:
      'value /order/rate (1:18): "-9.7E-05" is not an xs:decimal: use "-0.000097", or read with { lenient: true }',
  },
  {
    repair: "spelling",
    xml: `\n\n<?xml version="1.0"?>${order("")}`,
    value: {},
    fault: `syntax (1:1): white space stands before the XML declaration${hint("spelling")}`,
  },
  {
    repair: "empty",
    xml: order("", 'age=""'),
    value: {},
    fault: `value /order/@age (1:1): "" is not an xs:int: it is empty${hint("empty")}`,
  },
  {
    repair: "order",
    xml: "<order><rate>2</rate><id>1</id></order>",
    value: { rate: "2" },
    fault: `unexpected /order/rate (1:8): <rate> is out of order: expected <id> before it${hint("order")}`,
  },
  {
    repair: "case",
    xml: "<order><ID>1</ID></order>",
    value: {},
    fault: `unexpected /order/ID (1:8): found <ID>, but expected <id>: names are case-sensitive${hint("case")}`,
  },
  {
    repair: "case",
    xml: order("", 'Age="3"'),
    value: { age: 3 },
    fault: `unexpected /order/@Age (1:1): found the attribute "Age", but expected the attribute "age": names are case-sensitive${hint("case")}`,
  },
  {
    repair: "namespace",
    xml: '<order><id xmlns="urn:x">1</id></order>',
    value: {},
    fault: `unexpected /order/id (1:8): found <id> in the namespace "urn:x", but expected it in no namespace${hint("namespace")}`,
  },
])("$repair: $xml", ({ repair, xml, value, fault }) => {
  it("is refused with the name of its repair", () => {
    expect(faultOf(() => readOrder(xml))).toBe(fault);
  });

  it.each([[[repair]], [true]])("is read with lenient: %j, and reported once", (lenient) => {
    const options = logging(lenient);
    expect(readOrder(xml, options)).toEqual({ id: 1, ...value });
    expect(options.log.map((entry) => entry.split(" ")[0])).toEqual([repair]);
  });

  it("is not accepted by the other repairs", () => {
    const lenient = SAFE.filter((other) => other !== repair && other !== "unknown");
    expect(faultOf(() => readOrder(xml, { lenient }))).toBe(fault);
  });
});

describe("repairs", () => {
  it("combine, and are reported in turn", () => {
    const options = logging(true);
    const xml =
      '<Order xmlns="urn:x" age=""><Status>done </Status><new/><id>1</id><sent>2025-03-04 10:00:00</sent></Order>';
    expect({ ...readOrder(xml, options) }).toMatchObject({
      id: 1,
      status: "Done",
      sent: "2025-03-04T10:00:00",
    });
    expect(options.log).toEqual([
      "case /Order",
      "namespace /Order",
      "empty /Order/@age",
      "case /Order/Status",
      "namespace /Order/Status",
      "spelling /Order/Status",
      "unknown /Order/new",
      "namespace /Order/id",
      "namespace /Order/sent",
      "spelling /Order/sent",
      "order /Order/Status",
    ]);
  });

  it("give onRepair the fields of an error", () => {
    const issues = [];
    const xml = `\n<?xml version="1.0"?>${order("\n  <express>True</express>")}`;
    readOrder(xml, { lenient: true, onRepair: (issue) => issues.push(issue) });
    expect(issues).toMatchObject([
      {
        repair: "spelling",
        code: "syntax",
        path: "",
        line: 1,
        column: 1,
        message: "(1:1): white space stands before the XML declaration",
      },
      {
        repair: "spelling",
        code: "value",
        path: "/order/express",
        line: 3,
        column: 3,
        message: '/order/express (3:3): "True" is not an xs:boolean: use "true"',
      },
    ]);
  });

  it("never guess", () => {
    const options = { lenient: [...SAFE, "missing", "facets"] };
    expect(faultOf(() => readOrder(order("<rate>1,500</rate>"), options))).toBe(
      'value /order/rate (1:18): "1,500" is not an xs:decimal: it is ambiguous, as the comma could mean 1500 or 1.500; to accept it, read with { lenient: ["values"] }',
    );
    expect(faultOf(() => readOrder(order("<sent>03/04/2025</sent>"), options))).toMatch(/it is ambiguous/);
    expect(faultOf(() => readOrder(order("<rate>1</rate><rate>2</rate>"), options))).toBe(
      'unexpected /order/rate (1:32): one <rate> too many: it may occur only once; to accept it, read with { lenient: ["extra"] }',
    );
    expect(faultOf(() => readOrder(order("", 'age="1" AGE="2"'), options))).toBe(
      'unexpected /order/@AGE (1:1): "AGE" stands for the attribute "age", which is there already; to accept it, read with { lenient: ["case", "extra"] }',
    );
  });

  it("do not choose between two names that differ only in case", async () => {
    const { readR } = await codeFor(root("r", sequence(element("ab") + element("AB"))));
    expect(faultOf(() => readR("<r><Ab/></r>", { lenient: ["case"] }))).toBe(
      `unexpected /r/Ab (1:4): unexpected element <Ab>: expected <ab>${hint("unknown")}`,
    );
  });

  it("are checked by name", () => {
    expect(errorOf(() => readOrder(order(""), { lenient: ["speling"] })).message).toBe(
      '"speling" is not a repair: use true, "all", or a list of "spelling", "empty", "order", "case", "namespace", "unknown", "nil", "missing", "facets", "values", "extra", "characters", "ampersands"',
    );
  });
});

describe("empty", () => {
  it("gives null for a required element that is nillable", () => {
    const xml = '<person xmlns="urn:p" id="1"><name/><age/></person>';
    expect(person.readPerson(xml, { lenient: true })).toEqual({ id: 1, name: "", age: null });
  });

  it.each([
    ["<rate/><rate>7</rate>", { rate: "7" }],
    ["<rate/><rate> </rate><rate>7</rate>", { rate: "7" }],
    ["<rate/><express>true</express>", { express: true }],
    ["<express/><rate>7</rate>", { rate: "7" }],
  ])("lets an element that is absent take up no place: %s", (children, value) => {
    const repairs = new Set();
    const onRepair = ({ repair }) => repairs.add(repair);
    expect(readOrder(order(children), { lenient: ["empty"], onRepair })).toEqual({ id: 1, ...value });
    expect([...repairs]).toEqual(["empty"]);
  });

  it("keeps the attributes of a blank element", () => {
    expect(readOrder(order('<price unit="USD"/>'), { lenient: true }).price).toEqual({
      $nil: true,
      unit: "USD",
    });
  });

  it("refuses a blank that is neither optional nor nillable, or that holds elements", () => {
    expect(faultOf(() => readOrder("<order><id/></order>", { lenient: true }))).toBe(
      'value /order/id (1:8): "" is not an xs:int: it is empty; to accept it, read with { lenient: ["values"] }',
    );
    expect(faultOf(() => readOrder(order("<sent><x/></sent>"), { lenient: true }))).toBe(
      'value /order/sent (1:18): <sent> holds the element <x> where text was expected: the document may be of another version of the schema; to accept it, read with { lenient: ["unknown", "values"] }',
    );
  });
});

describe("order", () => {
  const rewrite = (children: string): string =>
    writeOrder(readOrder(order(children), { lenient: true }), BARE);

  it("gathers the items of an array", () => {
    expect(rewrite("<card>a</card><rate>1</rate><cash>2</cash>")).toBe(
      order("<rate>1</rate><card>a</card><cash>2</cash>"),
    );
  });

  it("leaves rounds as they are when something else is out of place", () => {
    expect(rewrite("<log><what>a</what><title/><what>b</what><at>3</at><what>c</what></log>")).toBe(
      order("<log><title/><what>a</what><what>b</what><at>3</at><what>c</what></log>"),
    );
  });

  it("mends the order within each round", () => {
    expect(rewrite("<map><val>1</val><key>a</key><val>2</val><key>b</key></map>")).toBe(
      order("<map><key>a</key><val>1</val><key>b</key><val>2</val></map>"),
    );
  });

  it("never adds to a round of an earlier element", () => {
    expect(rewrite("<map><key>a</key></map><map><end/><val>2</val><key>b</key></map>")).toBe(
      order("<map><key>a</key></map><map><key>b</key><val>2</val><end/></map>"),
    );
  });

  it("still wants what is required", () => {
    expect(faultOf(() => readOrder("<order><rate>1</rate></order>", { lenient: true }))).toBe(
      'missing /order (1:1): missing <id> in <order>; to accept it, read with { lenient: ["missing"] }',
    );
  });
});

describe("namespace", () => {
  const xml = '<person xmlns="urn:p" id="1"><name xmlns="urn:old">A</name><age>3</age></person>';

  it("is named and applied although a later wildcard admits the wrong namespace", () => {
    expect(faultOf(() => person.readPerson(xml))).toBe(
      `unexpected /person/name (1:30): found <name> in the namespace "urn:old", but expected it in the namespace "urn:p"${hint("namespace")}`,
    );
    expect(person.readPerson(xml, { lenient: true })).toEqual({ id: 1, name: "A", age: 3 });
  });

  it("leaves a valid document alone", () => {
    const valid = '<person xmlns="urn:p" id="1"><name/><age>3</age><name xmlns="urn:old"/></person>';
    const options = { ...logging(true), aliases: { x: "name" } };
    expect(person.readPerson(valid, options).any).toMatchObject([{ namespace: "urn:old", local: "name" }]);
    expect(options.log).toEqual([]);
  });
});

describe("missing and facets", () => {
  it("are not part of lenient: true", () => {
    expect(faultOf(() => readOrder(order("<status>Lost</status>"), { lenient: true }))).toMatch(
      /^value \/order\/status \(1:18\): "Lost" .*; to accept it, read with \{ lenient: \["facets"\] \}$/,
    );
    expect(faultOf(() => person.readPerson('<person xmlns="urn:p"/>', { lenient: true }))).toBe(
      'missing /person/@id (1:1): missing the attribute "id"; to accept it, read with { lenient: ["missing"] }',
    );
  });

  it("keep a newer enum value as it came", () => {
    expect(readOrder(order("<status>Lost</status>"), { lenient: ["facets"] }).status).toBe("Lost");
  });

  it.each([[["missing"]], [["missing", "order"]]])("report each absent member with %j", (lenient) => {
    const options = logging(lenient);
    expect(person.readPerson('<person xmlns="urn:p"><age>3</age></person>', options)).toEqual({ age: 3 });
    expect(options.log.map((entry) => entry.split(" ")[0])).toEqual(["missing", "missing"]);
  });
});

describe("aliases", () => {
  const aliases = { purchase: "order", number: "id", years: "age", label: "tag", credit: "card" };
  const xml =
    '<purchase years="3"><number>1</number><tags><label>a</label></tags><credit>c</credit></purchase>';
  const value = { age: 3, id: 1, tags: ["a"], items: [{ name: "card", value: "c" }] };

  it("accept former names of roots, elements and attributes, which is no repair", () => {
    const options = { ...logging(false), aliases };
    expect(readOrder(xml, options)).toEqual(value);
    expect(read(xml, options)).toEqual({ name: "order", value });
    expect(options.log).toEqual([]);
  });

  it("refuse a former name beside the present one", () => {
    expect(faultOf(() => readOrder(order("<number>2</number>"), { aliases }))).toBe(
      'unexpected /order/number (1:18): one <number> too many: it may occur only once; to accept it, read with { lenient: ["extra"] }',
    );
  });
});

it("does not take an element that lacks its children for an empty value", () => {
  expect(faultOf(() => readOrder(order("<line/>"), { lenient: true }))).toBe(
    'missing /order/line[1] (1:18): missing <sku> in <line>; to accept it, read with { lenient: ["missing"] }',
  );
});

it("places a missing element in its parent, at the child that came instead", () => {
  expect(faultOf(() => readOrder("<order>\n<rate>2</rate></order>"))).toMatch(
    /^missing \/order \(2:1\): missing <id> before <rate>;/,
  );
});
