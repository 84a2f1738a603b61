import { describe, expect, it } from "vitest";
import {
  BUILTIN_NAMES,
  builtinType,
  isBuiltinName,
  type BuiltinName,
} from "../../../src/runtime/datatypes/index.js";
import { accepts, failure, read, write, xs } from "./support.js";

describe("built-in types", () => {
  it.each<[BuiltinName, string, unknown, string]>([
    ["anySimpleType", " a\n", " a\n", " a\n"],
    ["normalizedString", " a\tb", " a b", " a b"],
    ["token", "\n a  b\u00a0 ", "a b\u00a0", "a b\u00a0"],
    ["NMTOKENS", " a\n1 ", ["a", "1"], "a 1"],
    ["boolean", " 1 ", true, "true"],
    ["int", "+007", 7, "7"],
    ["int", "-0", 0, "0"],
    ["integer", "-12", -12n, "-12"],
    ["long", "9223372036854775807", 9223372036854775807n, "9223372036854775807"],
    ["decimal", " +019.90 ", "+019.90", "+019.90"],
    ["float", "0.1", 0.1, "0.1"],
    ["float", "-0", -0, "-0"],
    ["double", "NaN", NaN, "NaN"],
    ["double", "-INF", -Infinity, "-INF"],
    ["double", "1E21", 1e21, "1e+21"],
    [
      "dateTime",
      " 2024-02-29T24:00:00.0+14:00",
      "2024-02-29T24:00:00.0+14:00",
      "2024-02-29T24:00:00.0+14:00",
    ],
    ["hexBinary", "0aFf", Uint8Array.of(10, 255), "0AFF"],
    ["base64Binary", "QUJD\nQQ = =", Uint8Array.of(65, 66, 67, 65), "QUJDQQ=="],
    ["QName", " q:a ", { namespace: "urn:p", local: "a" }, "p:a"],
    ["NOTATION", "a", { namespace: "", local: "a" }, "a"],
  ])("reads and writes the xs:%s %j", (name, text, value, written) => {
    expect(read(xs(name), text)).toEqual(value);
    expect(write(xs(name), value)).toBe(written);
  });

  it.each<[BuiltinName, string[], string[]]>([
    ["language", ["en", "de-1996"], ["", "en-", "en--US", "abcdefghi", "1a"]],
    ["ID", ["é1"], ["1", "a:b"]],
    ["IDREFS", ["a b"], ["", " ", "a 1"]],
    [
      "anyURI",
      ["", "a b", "é#x", "http://[::1]:80/?[a]", "C:\\a"],
      ["%", "#a#b", ":a", "a:", "1:a", "a/[b]"],
    ],
    ["unsignedByte", ["255", "-0", "+1"], ["256", "-1", "1.0", "", "-", "1e1"]],
    ["unsignedLong", ["18446744073709551615"], ["18446744073709551616"]],
    ["double", ["1.", ".5e-3"], ["+INF", "1e", "0x10", "Infinity", ""]],
    [
      "date",
      ["2000-02-29", "-0001-01-01", "12345-01-01Z"],
      ["1900-02-29", "0000-01-01", "02000-01-01", "2025-04-31"],
    ],
    ["time", ["24:00:00"], ["24:00:01", "10:00:60", "10:00", "10:00:00+14:01", "10:00:00."]],
    ["gMonthDay", ["--02-29"], ["--02-30"]],
    ["gMonth", ["--12", "--12--", "--01-05:00"], ["--13"]],
    ["duration", ["-P1Y2M3DT4H5M6.7S", "PT0S"], ["P", "PT", "P1DT", "P1.5D", "PT1.S", "P1S", "P-1D"]],
    ["base64Binary", ["", "QUI="], ["!!!!", "QQ", "QR==", "====", "QQ==QUJD"]],
    ["hexBinary", [""], ["A", "0A 0B", "GG"]],
    ["QName", ["p:a"], ["undeclared:a", "p:", ":a", "p:a:b", "{urn:p}a"]],
  ])("knows the lexical space of xs:%s", (name, valid, invalid) => {
    expect([...valid, ...invalid].filter((text) => accepts(xs(name), text))).toEqual(valid);
  });

  it.each<[BuiltinName, string, string]>([
    ["decimal", "1,5", 'the decimal separator is "."'],
    ["decimal", "1,500", "it is ambiguous, as the comma could mean 1500 or 1.500"],
    ["decimal", "-9.7E-05", 'use "-0.000097"'],
    ["boolean", "True", 'use "true"'],
    ["boolean", "yes", 'use "true" or "false"'],
    ["byte", "128", "it must be from -128 to 127"],
    ["int", "", "it is empty"],
    [
      "date",
      "03/04/2025",
      "it is ambiguous, as the day or the month could come first; use the form YYYY-MM-DD",
    ],
    ["dateTime", "4 March 2025", "use the form YYYY-MM-DDThh:mm:ss"],
  ])("says why an xs:%s cannot be %j", (name, text, hint) => {
    expect(failure(() => read(xs(name), text))).toBe(`lexical: "${text}" is not an xs:${name}: ${hint}`);
  });

  it.each<[BuiltinName, unknown, string]>([
    ["int", "5", 'type: expected a number for xs:int, but found the string "5"'],
    ["string", null, "type: expected a string for xs:string, but found null"],
    [
      "decimal",
      1.5,
      'type: expected a string for xs:decimal, but found the number 1.5: pass a string, such as "1.5", or use xsDecimal(value, 2), which gives "1.50"',
    ],
    [
      "long",
      2 ** 53,
      "type: expected a bigint for xs:long, but found the number 9007199254740992: it is beyond the safe integers",
    ],
    ["hexBinary", [1], "type: expected a Uint8Array for xs:hexBinary, but found an array"],
    ["int", 1.5, 'lexical: "1.5" is not an xs:int: use a whole number, without a separator'],
    ["token", " a", 'lexical: " a" cannot be written: it would read back as "a"'],
    ["QName", { namespace: "", local: "a:b" }, 'lexical: "a:b" is not an xs:QName'],
  ])("refuses to write as an xs:%s the value %o", (name, value, message) => {
    expect(failure(() => write(xs(name), value))).toBe(message);
  });

  it("writes a safe number for a bigint, and a bigint for a number", () => {
    expect([write(xs("long"), 5), write(xs("int"), 5n)]).toEqual(["5", "5"]);
  });

  it.each<[BuiltinName, string]>([
    ["integer", "123456"],
    ["int", "000001"],
    ["decimal", "123.456"],
    ["gYear", "123456"],
    ["duration", "P1Y123456D"],
  ])("limits the digits of an xs:%s", (name, text) => {
    expect(failure(() => read(xs(name), text, { digits: 6 }))).toBeUndefined();
    expect(failure(() => read(xs(name), text, { digits: 5 }))).toBe(
      `limit: "${text}" has 6 digits, over the limit of 5: read with { limits: { digits: 6 } } to allow it`,
    );
  });

  it("keeps every byte of a long binary value", () => {
    const bytes = Uint8Array.from({ length: 200_001 }, (_, index) => index * 7);
    const text = Buffer.from(bytes).toString("base64");
    expect(write(xs("base64Binary"), bytes)).toBe(text);
    expect(Buffer.compare(read(xs("base64Binary"), text) as Uint8Array, bytes)).toBe(0);
  });

  it("has one datatype for each name", () => {
    expect(builtinType("int").base).toBe(builtinType("long"));
    expect(["int", "anyType", "constructor"].filter(isBuiltinName)).toEqual(["int"]);
    expect(BUILTIN_NAMES.filter((name) => !isBuiltinName(name))).toEqual([]);
  });
});
