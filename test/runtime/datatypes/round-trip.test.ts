import fc from "fast-check";
import { expect, it } from "vitest";
import {
  BUILTIN_NAMES,
  equalsLiteral,
  listOf,
  respell,
  toLiteral,
  unionOf,
} from "../../../src/runtime/datatypes/index.js";
import { accepts, failure, read, reading, restrict, write, xs } from "./support.js";

const RUNS = { seed: 20_011, numRuns: 1500 };

const atomic = fc.constantFrom(
  ...BUILTIN_NAMES.map((name) => xs(name)).filter((type) => type.variety === "atomic"),
);
const scalar = fc.oneof(
  atomic,
  fc.array(atomic, { minLength: 2, maxLength: 3 }).map((members) => unionOf(members)),
);
const plain = fc.oneof(
  scalar,
  scalar.map((item) => listOf(item)),
);
const types = fc.oneof(
  plain,
  plain.map((base) => restrict(base, { pattern: ["[^2]*"] })),
);

// prettier-ignore
const PIECES = [
  "0", "1", "12", "-", "+", ".", "E", " ", "\n", "a", "p:", "true", "True", "INF", "==", "QQ", "Z", "+01:00",
  "2000", "-02", "-29", "T", "10:00:00", "P1Y", "T1.5S", "9007199254740993",
];
const texts = fc.array(fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 3 }), { minLength: 10 });

it("writes whatever it has read as text of the same value", () => {
  fc.assert(
    fc.property(types, texts, (type, samples) => {
      for (const text of samples.filter((sample) => accepts(type, sample))) {
        const written = write(type, read(type, text));
        expect(read(type, written)).toEqual(read(type, text));
        expect(equalsLiteral(type, written, reading, toLiteral(type, text, reading))).toBe(true);
      }
    }),
    RUNS,
  );
});

it("writes text that it can read, or raises a ValueError, whatever it is given", () => {
  const values = fc.anything({
    withBigInt: true,
    withDate: true,
    withTypedArray: true,
    withNullPrototype: true,
    maxDepth: 1,
  });
  fc.assert(
    fc.property(types, values, (type, value) => {
      expect(failure(() => write(type, value)) !== undefined || accepts(type, write(type, value))).toBe(true);
    }),
    RUNS,
  );
});

it("respells only into text that the type accepts", () => {
  fc.assert(
    fc.property(types, texts, (type, samples) => {
      const respelled = samples.flatMap((text) => respell(type, text) ?? []);
      expect(respelled.filter((text) => !accepts(type, text))).toEqual([]);
    }),
    RUNS,
  );
});
