import { describe, expect, it } from "vitest";
import { BUILTIN_NAMES } from "../../src/runtime/datatypes/index.js";
import { attribute, element, faultOf, restricted, sampled, sequence } from "./support.js";

const list = (item, facets) =>
  restricted("x", facets).replace(
    ' base="x">',
    `><xs:simpleType><xs:list itemType="${item}"/></xs:simpleType>`,
  );

const NARROW = [
  restricted("xs:int", { minExclusive: 1000, maxExclusive: 1002 }),
  restricted("xs:negativeInteger", { totalDigits: 1 }),
  restricted("xs:unsignedLong", { minInclusive: "18446744073709551615" }),
  restricted("xs:decimal", { minExclusive: "0.0001", maxExclusive: "0.0002" }),
  restricted("xs:decimal", { maxExclusive: "-99999999999999999.5", fractionDigits: 1 }),
  restricted("xs:decimal", { totalDigits: 2, fractionDigits: 2, minExclusive: 0, maxExclusive: 1 }),
  restricted("xs:decimal", { pattern: "\\d{6}\\.\\d{3}", maxInclusive: 5 }),
  restricted("xs:double", { minExclusive: "1e300" }),
  restricted("xs:float", { minExclusive: 0, maxExclusive: "1e-20" }),
  restricted("xs:boolean", { pattern: "0" }),
  restricted("xs:date", { minExclusive: "2999-12-31" }),
  restricted("xs:date", { pattern: "19\\d\\d-\\d\\d-\\d\\d" }),
  restricted("xs:dateTime", { minExclusive: "1999-01-01T00:00:00Z", maxExclusive: "1999-01-01T00:00:02Z" }),
  restricted("xs:dateTime", { pattern: ".*\\.\\d{3}Z" }),
  restricted("xs:time", { maxExclusive: "00:10:00" }),
  restricted("xs:duration", { minExclusive: "P100Y" }),
  restricted("xs:string", { length: 0 }),
  restricted("xs:token", { minLength: 300 }),
  restricted("xs:NCName", { length: 1 }),
  restricted("xs:anyURI", { maxLength: 4 }),
  restricted("xs:string", { pattern: "([0-9]{2}-)+[a-c]*", length: 61 }),
  restricted("xs:string", { pattern: ["\\p{IsGreek}{3}[\\d-[0-8]]", "[^\\s\\S]"] }),
  restricted("xs:string", { pattern: "[A-Z]", enumeration: ["a", "b", "C"] }),
  restricted("Upper", { pattern: "[a-zA-F]{3}" }),
  restricted("xs:QName", { enumeration: "xs:int" }),
  restricted("xs:QName", { pattern: "[a-z]{3}" }),
  restricted("xs:hexBinary", { length: 20 }),
  restricted("xs:base64Binary", { maxLength: 2 }),
  list("xs:boolean", { minLength: 7 }),
  list("xs:int", { pattern: "1 2( 3)?" }),
  '<xs:simpleType><xs:union memberTypes="xs:date Upper"/></xs:simpleType>',
];
const STANDALONE = BUILTIN_NAMES.filter((name) => !/IDREF|ENTIT|NOTATION/.test(name));

const { value, expectValid } = await sampled(
  element("narrow", sequence(NARROW.map((type, at) => element(`n${at}`, type)))) +
    element("builtins", sequence(STANDALONE.map((name, at) => element(`b${at}`, `xs:${name}`)))) +
    restricted("xs:string", { pattern: "[A-Z]+" }).replace(">", ' name="Upper">') +
    element(
      "payment",
      sequence(
        [
          element("IBAN", restricted("xs:string", { pattern: "[A-Z]{2,2}[0-9]{2,2}[a-zA-Z0-9]{1,30}" })),
          element("BIC", restricted("xs:string", { pattern: "[A-Z]{6}[A-Z2-9][A-NP-Z0-9]([A-Z0-9]{3})?" })),
          element("ContactEmail"),
          element("Amount", "xs:decimal"),
          element("Mode", "xs:string", 'default="fast"'),
        ],
        attribute("currencyID", "xs:string", 'use="required"') +
          attribute("v", "xs:int", 'use="required" fixed="77"'),
      ),
    ) +
    element(
      "impossible",
      sequence([element("code", restricted("xs:string", { pattern: "a{3}", maxLength: 2 }))]),
    ) +
    element("picture", sequence([], attribute("source", "xs:ENTITY", 'use="required"'))),
);

describe("the simple values of a sample", () => {
  it("meet every built-in type and narrow facets", () => expectValid(["Builtins", "Narrow", "Payment"]));

  it("look like what their names say", () => {
    const payment = value("Payment");
    expect(payment).toMatchObject({ currencyId: "EUR", mode: "fast", v: 77 });
    expect(payment.contactEmail).toMatch(/@example\.com$/);
    expect(payment.amount).toMatch(/^\d+\.00$/);
    const [, check, account] = /^DE(\d\d)(\d{18})$/.exec(payment.iban);
    expect(BigInt(`${account}1314${check}`) % 97n).toBe(1n);
  });

  it("are the same for the same seed, whatever was sampled before", () => {
    const first = value("Builtins", { seed: 7 });
    expect(value("Builtins", { seed: 8 })).not.toEqual(first);
    expect(value("Builtins", { seed: 7 })).toEqual(first);
  });

  it("are named with the place and the reason where there is none", () => {
    expect(faultOf(() => value("Impossible"))).toMatch(
      /^value \/impossible\/code: no valid sample was found: no value that was tried meets all facets of its type; for one, ".*" is not allowed: /,
    );
    expect(faultOf(() => value("Picture"))).toBe(
      "value /picture/@source: no valid sample was found: an xs:ENTITY must be declared in a DOCTYPE",
    );
  });

  it("refuse options that are misspelt", () => {
    expect(() => value("Payment", { members: "every" })).toThrow('use "required" or "all"');
    expect(() => value("Payment", { seed: 0.5 })).toThrow("seed must be a whole number");
  });
});
