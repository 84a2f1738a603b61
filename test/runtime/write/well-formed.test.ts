/** No option and no value gives malformed output: the writer either refuses, or what it writes can be parsed. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseNode, toBytes } from "xsdgen/runtime";
import { codeFor, inNamespace } from "../../support/generated.js";
import { attribute, element, extension, MANY, OPTIONAL, sequence } from "./support.js";

const numRuns = Number(process.env["PROPERTY_RUNS"] ?? 20) * 40;
const seed = Number(process.env["PROPERTY_SEED"] ?? 1);

const { writeR, readR, Sub } = await codeFor(
  element(
    "r",
    sequence(
      [
        element("s", "xs:string", MANY),
        element("q", "xs:QName", MANY),
        element("open", "Open", `${MANY} nillable="true"`),
        element("é", "xs:string", `${OPTIONAL} form="unqualified"`),
        `<xs:any namespace="##other" processContents="skip" ${MANY}/>`,
      ],
      attribute("a") + attribute("to", "xs:QName"),
    ),
  ) +
    sequence([], '<xs:anyAttribute processContents="skip"/>', 'name="Open"') +
    extension("Sub", "Open", []),
  inNamespace("urn:a"),
);

/** Mostly sound, so that a fault seldom hides behind another. */
const mostly = (sound, unsound) =>
  fc.oneof(
    { arbitrary: fc.constantFrom(...sound), weight: 25 },
    { arbitrary: fc.constantFrom(...unsound), weight: 1 },
  );
const some = (members) =>
  fc
    .subarray(Object.entries(members), { minLength: 1, maxLength: 4 })
    .chain((chosen) => fc.record(Object.fromEntries(chosen)));
const few = (item) => fc.array(item, { maxLength: 2 });

const XSI = "http://www.w3.org/2001/XMLSchema-instance";
const RESERVED = ["http://www.w3.org/2000/xmlns/", "http://www.w3.org/XML/1998/namespace"];
const text = fc.string({
  unit: mostly(
    [..."a <>&\"'\t\r\n\x7F\x85\u2028é€日😀", "]]", "]]>", "<![CDATA[", "-->"],
    [..."\0\x01\uD800\uFFFF"],
  ),
  maxLength: 4,
});
const uri = mostly(
  ["", "urn:a", "urn:b", "urn:c", XSI, 'urn:"<€\x85'],
  [...RESERVED, "urn:\x01", "urn:\uD800"],
);
const local = mostly(
  ["x", "y", "type", "nil", "schemaLocation", "é"],
  ["", "xmlns", "a b", "p:x", "日", '"/><'],
);
const prefixes = fc.dictionary(
  mostly(["", "p", "ns1", "xsi", "é"], ["xml", "xmlns", "1", "日"]),
  uri.filter(Boolean),
  { maxKeys: 2 },
);
const name = fc.record({ namespace: uri, local });
const attributes = few(fc.record({ namespace: uri, local, value: text }));
const { node } = fc.letrec((tie) => ({
  node: fc.record({
    namespace: uri,
    local,
    attributes,
    prefixes,
    children: few(fc.oneof({ maxDepth: 1 }, text, tie("node"))),
  }),
}));
const open = fc
  .record({ anyAttributes: attributes, $nil: fc.boolean(), isSub: fc.boolean() })
  .map(({ isSub, ...init }) => (isSub ? new Sub(init) : init));
const value = some({
  a: text,
  to: name,
  s: few(text),
  q: few(name),
  open: few(open),
  é: text,
  any: few(node),
});

const options = some({
  validate: fc.boolean(),
  indent: mostly([2, "\t", true], ["<", -1, ["<"]]),
  declaration: mostly(
    [true, '<?xml version="1.1"?>', "<?xml version='1.0' encoding='windows-1252' standalone='yes' ?>\n"],
    [
      '<?xml version="2.0"?>',
      '<?xml encoding="UTF-8"?>',
      '<?xml version="1.0"?>\xA0',
      '<?xml version="1.0" standalone="true"?>',
      null,
      1,
    ],
  ),
  encoding: mostly(
    ["UTF-8", "UTF-16", "ISO-8859-1", "US-ASCII", "Shift_JIS"],
    ["", '"?><', "latin1 ", "iso_8859-1:1987"],
  ),
  prolog: mostly(
    ["<!--é-->", "<!DOCTYPE r [<!ENTITY e 'x'>]>", "<?pi?> "],
    ["x", "<!--", "<r>", "<?xml version='1.0'?>", "<!--\x80-->", 1],
  ),
  cdata: fc.constant(["s", "x", "é"]),
  emptyTags: fc.constant("full"),
  namespaces: fc.constant("local"),
  prefixes,
  schemaLocation: fc.oneof(text, fc.dictionary(uri, text, { maxKeys: 2 })),
});

test("whatever is written is well-formed, as text and as bytes, and says what the value says", () => {
  let written = 0;
  fc.assert(
    fc.property(value, options, (value, options) => {
      let xml;
      try {
        xml = writeR(value, options);
      } catch (error) {
        const isRefusal =
          error.name === "XmlError" ||
          (error instanceof TypeError && !/is not a function|Cannot read/.test(error.message));
        if (isRefusal) return;
        throw error;
      }
      written++;
      expect(parseNode(toBytes(xml))).toEqual(parseNode(xml));
      if (value.open?.length || value.any?.length) return;
      const { a, to, s = [], q = [], é } = readR(xml);
      expect({ a, to, s, q, é }).toEqual({ s: [], q: [], ...value, open: undefined, any: undefined });
    }),
    { seed, numRuns },
  );
  expect(written).toBeGreaterThan(numRuns / 3);
});
