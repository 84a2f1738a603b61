import { describe, expect, it } from "vitest";
import { standardSchema, validate } from "xsdgen/runtime";
import { codeFor } from "../../support/generated.js";
import { attribute, element, MANY, OPTIONAL, sequence } from "../write/support.js";

const { elements } = await codeFor(
  element(
    "order",
    sequence([
      element("ID", "xs:int"),
      `<xs:group ref="entry" minOccurs="0" maxOccurs="2"/>`,
      element(
        "line",
        sequence([element("n", "xs:int")], attribute("sku", "xs:string", 'use="required"')),
        'maxOccurs="2"',
      ),
      `<xs:choice>${element("post")}${element("fetch")}</xs:choice>`,
      element("tags", sequence([element("tag", "xs:int", 'maxOccurs="unbounded"')]), OPTIONAL),
      `<xs:choice ${MANY}>${element("card")}${element("cash", "xs:int")}</xs:choice>`,
      element("total", "xs:int"),
    ]),
  ) +
    `<xs:group name="entry"><xs:sequence>${element("key")}${element("v", "xs:int")}</xs:sequence></xs:group>`,
);
const line = { sku: "s", n: 1 };
const entry = { key: "k", v: 1 };
const valid = { id: 1, line: [line], post: "", total: 1 };
const standard = standardSchema(elements.Order)["~standard"];

describe("validate", () => {
  it("finds nothing in a valid value", () => {
    expect(validate(elements.Order, valid)).toEqual([]);
  });

  it("lists every issue in document order", () => {
    expect(validate(elements.Order, { line: [{ n: 1.5 }, line, line, line], post: "", fetch: "" }))
      .toMatchInlineSnapshot(`
        [
          {
            "code": "missing",
            "constraint": "minOccurs",
            "expected": 1,
            "hint": "set the member "id"",
            "members": [
              "id",
            ],
            "message": "/order: missing <ID>: set the member "id"",
            "path": "/order",
            "text": "missing <ID>",
          },
          {
            "code": "missing",
            "constraint": "use",
            "expected": "required",
            "hint": "set the member "sku"",
            "members": [
              "line",
              0,
              "sku",
            ],
            "message": "/order/line[1]/@sku: missing the attribute "sku": set the member "sku"",
            "path": "/order/line[1]/@sku",
            "text": "missing the attribute "sku"",
          },
          {
            "code": "value",
            "constraint": "type",
            "expected": "xs:int",
            "found": "1.5",
            "members": [
              "line",
              0,
              "n",
            ],
            "message": "/order/line[1]/n: "1.5" is not an xs:int: use a whole number, without a separator",
            "path": "/order/line[1]/n",
            "text": ""1.5" is not an xs:int: use a whole number, without a separator",
          },
          {
            "code": "unexpected",
            "constraint": "maxOccurs",
            "expected": 2,
            "found": "line",
            "members": [
              "line",
              2,
            ],
            "message": "/order/line[3]: one <line> too many: it may occur at most 2 times",
            "path": "/order/line[3]",
            "text": "one <line> too many: it may occur at most 2 times",
          },
          {
            "code": "unexpected",
            "constraint": "choice",
            "expected": [
              "post",
            ],
            "found": "fetch",
            "members": [
              "fetch",
            ],
            "message": "/order/fetch: <fetch> cannot stand beside <post>: they are alternatives",
            "path": "/order/fetch",
            "text": "<fetch> cannot stand beside <post>: they are alternatives",
          },
          {
            "code": "missing",
            "constraint": "minOccurs",
            "expected": 1,
            "hint": "set the member "total"",
            "members": [
              "total",
            ],
            "message": "/order: missing <total>: set the member "total"",
            "path": "/order",
            "text": "missing <total>",
          },
        ]
      `);
  });

  it.each([undefined, null, 5, "", []])("has one issue for the root %j", (value) => {
    expect(validate(elements.Order, value).map(({ code, path }) => [code, path])).toEqual([
      ["type", "/order"],
    ]);
  });
});

describe("one fault is one issue, at its members and indexes in a Standard Schema", () => {
  it.each([
    [{ id: "1" }, "type", "/order/ID", ["id"]],
    [{ id: undefined }, "missing", "/order", ["id"]],
    [{ id: undefined, entry: [entry] }, "missing", "/order", ["id"]],
    [{ id: null }, "type", "/order/ID", ["id"]],
    [{ line }, "type", "/order", ["line"]],
    [{ line: [] }, "missing", "/order", ["line"]],
    [{ line: [undefined] }, "type", "/order/line[1]", ["line", 0]],
    [{ line: [line, { n: 1 }] }, "missing", "/order/line[2]/@sku", ["line", 1, "sku"]],
    [{ line: [{ sku: "" }] }, "missing", "/order/line[1]", ["line", 0, "n"]],
    [{ line: [line, line, line, line] }, "unexpected", "/order/line[3]", ["line", 2]],
    [{ post: undefined }, "missing", "/order", []],
    [{ fetch: "" }, "unexpected", "/order/fetch", ["fetch"]],
    [{ tags: [1, 0.5] }, "value", "/order/tags/tag[2]", ["tags", 1]],
    [{ tags: [] }, "missing", "/order/tags", ["tags"]],
    [{ items: [{ name: "cash", value: "" }] }, "type", "/order/cash[1]", ["items", 0, "value"]],
    [{ items: [{ name: "gold", value: 1 }] }, "unexpected", "/order", ["items", 0]],
    [{ items: [7] }, "type", "/order", ["items", 0]],
    [{ entry: [entry, { key: "k", v: "" }] }, "type", "/order/v[2]", ["entry", 1, "v"]],
    [{ entry: [{ key: "k" }] }, "missing", "/order", ["entry", 0, "v"]],
    [{ entry: [entry, entry, entry] }, "unexpected", "/order/key[3]", ["entry", 2, "key"]],
  ])("%j", (change, code, path, keys) => {
    const value = { ...valid, ...change };
    const issues = validate(elements.Order, value);
    expect(issues).toMatchObject([{ code, path }]);
    expect(standard.validate(value)).toEqual({
      issues: [{ ...issues[0], message: issues[0].message.slice(path.length + 2), path: keys }],
    });
  });
});

it("is a Standard Schema of version 1 that returns a valid value as it is", () => {
  expect(standard).toMatchObject({ version: 1, vendor: "xsdgen" });
  expect(standard.validate(valid).value).toBe(valid);
});

it("lists an attribute with a character that XML cannot hold, and goes on", () => {
  const order = { id: 1, line: [{ sku: "\u0001", n: "x" }], post: "", total: 1 };
  expect(validate(elements.Order, order, { keys: true }).map(({ path }) => path)).toEqual([
    "/order/line[1]/@sku",
    "/order/line[1]/n",
  ]);
});
