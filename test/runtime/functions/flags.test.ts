import { expect, it } from "vitest";
import { fromFlags, toFlags } from "xsdgen/runtime";
import { faultOf } from "../write/support.js";

const ACCESS = { none: 0, read: 1, write: 2, both: 3, admin: 2 ** 40 };

it("makes a mask of flags, composite and wide ones too", () => {
  expect([[], ["none"], ["read", "both"], ["admin", "write"]].map((list) => toFlags(list, ACCESS))).toEqual([
    0,
    0,
    3,
    2 ** 40 + 2,
  ]);
  expect(toFlags(["low"], { low: 1n, high: 2n ** 62n })).toBe(1n);
});

it("gives the single-bit flags of a mask", () => {
  expect([0, 3, 2n ** 40n].map((mask) => fromFlags(mask, ACCESS))).toEqual([
    [],
    ["read", "write"],
    ["admin"],
  ]);
});

it("takes the top bit of a signed enum", () => {
  const numbers = { top: -(2 ** 31), low: 1 };
  expect(toFlags(["top", "low"], numbers)).toBe(-2_147_483_647);
  expect(fromFlags(-2_147_483_647, numbers)).toEqual(["top", "low"]);
});

it("refuses unknown flags and bits", () => {
  expect(faultOf(() => toFlags(["constructor"], { a: 1 }))).toBe(
    'value "constructor" is not one of the flags "a"',
  );
  expect(faultOf(() => fromFlags(13, ACCESS))).toBe(
    "value the mask 13 has unknown bits: no flag accounts for 12",
  );
  expect(faultOf(() => fromFlags(1.5, ACCESS))).toBe("value 1.5 is not a bit mask: expected an integer");
});
