import { describe, expect, it } from "vitest";
import {
  defineElement,
  defineSchema,
  keyrefs,
  readEach,
  readElement,
  standardSchema,
  validate,
  writeChunks,
} from "xsdgen/runtime";
import { BARE, codeFor, errorOf, inNamespace, XSI } from "../../support/generated.js";
import { complex, element, faultOf, MANY, OPTIONAL, sequence, XS } from "./support.js";

const keys = true;

function constraint(kind: string, name: string, selector: string, fields: string[], refer = ""): string {
  const paths = fields.map((field) => `<xs:field xpath="${field}"/>`).join("");
  return `<xs:${kind} name="${name}" ${refer && `refer="${refer}"`}><xs:selector xpath="${selector}"/>${paths}</xs:${kind}>`;
}

function keyed(name: string, body: string, ...constraints: string[]): string {
  return `<xs:element name="${name}"><xs:complexType>${body}</xs:complexType>${constraints.join("")}</xs:element>`;
}

const attribute = (name: string, type: string, more = ""): string =>
  `<xs:attribute name="${name}" type="${type}" ${more}/>`;

const code = await codeFor(`
  ${complex("Item", sequence(element("code", "xs:decimal", MANY)) + attribute("shelf", "xs:token", 'default="A"'))}
  ${complex("Use", attribute("code", "xs:int") + attribute("shelf", "xs:string"))}
  ${keyed(
    "shop",
    sequence(element("use", "Use", MANY) + element("item", "Item", MANY)),
    constraint("key", "itemKey", "item", ["code", "@shelf"]),
    constraint("keyref", "useRef", ".//use", ["@code", "attribute::shelf"], "itemKey"),
  )}
  ${keyed("set", sequence(element("v", "xs:anySimpleType", `${MANY} nillable="true"`)), constraint("unique", "once", "v | ./child::*", ["."]))}
  ${keyed("box", sequence(element("item", "Item", MANY)), constraint("unique", "boxKey", "item", ["code"]))}
  ${keyed(
    "van",
    sequence(`<xs:element ref="box" ${MANY}/>${element("use", "Use", MANY)}`),
    constraint("keyref", "vanRef", "use", ["@code"], "boxKey"),
  )}
  ${keyed("crate", sequence(element("use", "Use", MANY)), constraint("keyref", "outward", "use", ["@code"], "boxKey"))}
  ${keyed("whole", sequence(element("item", "Item")), constraint("unique", "complex", ".", ["item"]))}
  ${keyed("blank", sequence(element("v", "xs:int", 'nillable="true"')), constraint("key", "blankKey", ".", ["v"]))}
  <xs:simpleType name="Link"><xs:union memberTypes="xs:int xs:IDREF"/></xs:simpleType>
  ${attribute("other", "xs:ID")}
  ${complex(
    "Node",
    sequence(
      element("name", "xs:ID", MANY) +
        element("node", "Node", MANY) +
        `<xs:any namespace="##other" processContents="skip" ${OPTIONAL}/>`,
    ) +
      attribute("id", "xs:ID") +
      attribute("to", "xs:IDREFS") +
      attribute("link", "Link"),
  )}
  ${element("node", "Node")}
  ${keyed("open", sequence('<xs:any processContents="lax" maxOccurs="unbounded"/>') + "<xs:anyAttribute/>")}`);
const { read, readShop, writeShop, elements, Shop } = code;

const verdict = (xml: string, options = {}): string => {
  try {
    read(xml, { keys, ...options });
    return "valid";
  } catch (error) {
    return `${error.code} ${error.message}`;
  }
};
const item = (value: string | number): string => `<item><code>${value}</code></item>`;
const TWICE = `<shop>${item(1)}\n${item("1.0")}</shop>`;

describe("key, unique and keyref", () => {
  it("are not enforced by default", () => {
    expect(readShop(TWICE).item).toHaveLength(2);
    expect(code.readCrate('<crate><use code="1"/></crate>')).toHaveLength(1);
  });

  it("name both places of a duplicate", () => {
    expect(verdict(TWICE)).toBe(
      'key /shop/item[2] (2:1): the key "itemKey" has ("1.0", "A") twice: it is also at /shop/item[1] (1:7)',
    );
  });

  it.each([
    ["xs:decimal 1.50", "xs:decimal +01.5", true],
    ["xs:int 1", "xs:decimal 1.0", true],
    ["xs:int 1", "xs:string 1", false],
    ["xs:float 1", "xs:double 1", false],
    ["xs:boolean 1", "xs:boolean true", true],
    ["xs:dateTime 2024-01-01T12:00:00Z", "xs:dateTime 2024-01-01T13:00:00+01:00", true],
    ["xs:dateTime 2024-01-01T12:00:00Z", "xs:dateTime 2024-01-01T12:00:00", false],
    ["xs:QName xs:a", "xs:QName also:a", true],
    ["xs:hexBinary ab", "xs:hexBinary AB", true],
    ["xs:NMTOKENS a", "xs:token a", true],
  ])("compare %s and %s as values", (a, b, isEqual) => {
    const values = [a, b].map((each) => each.replace(/(\S+) (.*)/, '<v xsi:type="$1">$2</v>')).join("");
    const xml = `<set ${XSI} ${XS} xmlns:also="http://www.w3.org/2001/XMLSchema">${values}</set>`;
    expect(verdict(xml)).toMatch(isEqual ? /^key .* twice/ : /^valid$/);
  });

  it("find a key that comes later, also by a default", () => {
    expect(verdict(`<shop><use code="1" shelf="A"/>${item("1.0")}</shop>`)).toBe("valid");
    expect(verdict(`<shop><use code="1" shelf="B"/>${item(1)}</shop>`)).toBe(
      'key /shop/use[1] (1:7): the keyref "useRef" refers to ("1", "B"), which is no value of "itemKey" in <shop>',
    );
  });

  it("pass over what lacks a field, but for a key", () => {
    expect(verdict('<shop><use code="1"/></shop>')).toBe("valid");
    expect(verdict(`<set ${XSI}><v xsi:nil="true"/><v xsi:nil="true"/></set>`)).toBe("valid");
    expect(verdict("<shop><item/></shop>")).toBe(
      'key /shop/item[1] (1:7): the field "code" of the key "itemKey" has no value',
    );
  });

  it.each([
    ["<box><item><code>1</code><code>2</code></item></box>", "selects more than one value"],
    ["<whole><item/></whole>", "selects <item>, which has no simple value"],
    ["<blank><v>1</v></blank>", "selects <v>, which is nillable"],
  ])("refuse the field in %s", (xml, reason) => {
    expect(verdict(xml)).toContain(reason);
  });

  it("see the keys of descendants, unless two of them have the value", () => {
    const van = (to: number): string =>
      `<van><box>${item(1)}${item(2)}</box><box>${item(2)}${item(3)}</box><use code="${to}"/></van>`;
    expect([1, 2, 3, 4].map((to) => verdict(van(to)) === "valid")).toEqual([true, false, true, false]);
    expect(verdict('<crate><use code="1"/></crate>')).toMatch(/^key \/crate\/use\[1\]/);
  });

  it("go by namespaces in paths", async () => {
    const { readR } = await codeFor(
      keyed(
        "r",
        sequence(element("a", "xs:int", MANY) + element("b", "xs:int", `${MANY} form="unqualified"`)),
        constraint("unique", "u", "p:*", ["."]),
      ),
      `${inNamespace("urn:p")} xmlns:p="urn:p"`,
    );
    expect(readR('<q:r xmlns:q="urn:p"><q:a>1</q:a><b>1</b></q:r>', { keys }).b).toEqual([1]);
    expect(errorOf(() => readR('<r xmlns="urn:p"><a>1</a><a>1</a></r>', { keys })).path).toBe("/r/a[2]");
  });

  it("hold for what a repair has made of the document, and no repair lifts them", () => {
    expect(verdict(`<shop>${item(10)}<Item><CODE>1E1</CODE></Item></shop>`, { lenient: "all" })).toMatch(
      /twice/,
    );
  });
});

describe("ID and IDREF", () => {
  it.each([
    ['<node to="a b" link="b"><name>a</name><node id="b" link="7"/></node>', "valid"],
    ['<node id="a"><x:node xmlns:x="urn:x" id="a"/></node>', "valid"],
    [
      '<node id="a"><node id=" a "/></node>',
      'key /node/node[1]/@id (1:14): the ID "a" is not unique: it is also at /node (1:1)',
    ],
    [
      "<node><name>a</name><name>a</name></node>",
      'key /node/name[2] (1:21): the ID "a" is not unique: it is also at /node/name[1] (1:7)',
    ],
    ['<node id="a" to="a b"/>', 'key /node/@to (1:1): the IDREF "b" matches no ID in the document'],
    ['<node link="b"/>', 'key /node/@link (1:1): the IDREF "b" matches no ID in the document'],
    ['<open other="a"><node to="a"/></open>', "valid"],
  ])("%s", (xml, expected) => {
    expect(verdict(xml)).toBe(expected);
  });

  it("follow XSD 1.1, where an ID in text identifies the parent", async () => {
    const { readR } = await codeFor(
      complex(
        "T",
        sequence(element("name", "xs:ID", MANY) + element("r", "T", OPTIONAL)) +
          attribute("a", "xs:ID") +
          attribute("b", "xs:ID"),
      ) + element("r", "T"),
      "",
      { xsdVersion: "1.1" },
    );
    expect(readR('<r a="x" b="x"><name>x</name><name>y</name><name>y</name></r>', { keys }).b).toBe("x");
    expect(faultOf(() => readR("<r><name>x</name><r><name>x</name></r></r>", { keys }))).toMatch(
      /also at \/r \(1:1\)$/,
    );
  });
});

describe("keys: true", () => {
  const shop = { use: [{ code: 9, shelf: "A" }], item: [{ code: ["1"] }, { code: ["1.0"] }] };
  const DUPLICATE = '/shop/item[2]: the key "itemKey" has ("1.0", "A") twice: it is also at /shop/item[1]';

  it("stops a stream before the duplicate is yielded", async () => {
    const found = [];
    const loop = async (): Promise<void> => {
      for await (const each of readEach(elements.Shop, Shop, "item", [...TWICE], { keys })) found.push(each);
    };
    await expect(loop()).rejects.toMatchObject({ code: "key", line: 2 });
    expect(found).toEqual([{ code: ["1"] }]);
  });

  it("holds inside an envelope", () => {
    expect(faultOf(() => readShop(`<e>${TWICE}</e>`, { keys, within: true }))).toMatch(
      /^key \/e\/shop\/item\[2\]/,
    );
  });

  it("refuses to write a value that breaks a rule", async () => {
    expect(writeShop({ item: [{ code: ["1"] }] }, { ...BARE, keys })).toBe(`<shop>${item(1)}</shop>`);
    expect(faultOf(() => writeShop(shop, { keys }))).toBe(`key ${DUPLICATE}`);
    await expect(writeChunks(elements.Shop, shop, { keys }).next()).rejects.toThrow(DUPLICATE);
  });

  it("adds every broken rule to what validate finds", () => {
    expect(validate(elements.Shop, shop)).toEqual([]);
    const faulty = { ...shop, use: [...shop.use, { code: "x" }] };
    expect(validate(elements.Shop, faulty, { keys }).map(({ code, path }) => `${code} ${path}`)).toEqual([
      "type /shop/use[2]/@code",
      "key /shop/item[2]",
      "key /shop/use[1]",
    ]);
    expect(validate(elements.Shop, 5, { keys })).toHaveLength(1);
    const { issues } = standardSchema(elements.Shop, { keys })["~standard"].validate(shop);
    expect(issues.map(({ path }) => path)).toEqual([
      ["item", 1],
      ["use", 0],
    ]);
  });

  it("needs no feature, and takes the one that earlier generated code hands over", () => {
    const identity = [
      { kind: "keyref", name: "r", refer: "k", selector: ".", fields: ["."], outOfScope: true },
    ];
    const table = {
      format: 1,
      namespaces: {},
      elements: { a: { type: "xs:int", identity } },
      types: {},
      bindings: {},
    };
    const a = defineElement(defineSchema(table, { features: { keyrefs } }), "a");
    expect(readElement(a, "<a>1</a>")).toBe(1);
    expect(errorOf(() => readElement(a, "<a>1</a>", { keys })).code).toBe("key");
  });
});
