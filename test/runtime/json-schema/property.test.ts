/** PROPERTY_RUNS and PROPERTY_SEED make a wider or another run. */
import path from "node:path";
import { expect, it } from "vitest";
import { toJson } from "xsdgen/runtime";
import { decimalBound, atMostDigits, dayBound } from "../../../src/runtime/json-schema/ranges.js";
import { Random } from "../../../src/sample/random.js";
import { LEGACY } from "../../pipeline/reflect/bound-support.js";
import { IMPORTS } from "../../pipeline/reflect/support.js";
import { randomSchema } from "../../properties/random-schema.js";
import { generateFrom } from "../../support/generated.js";
import { randomFamily } from "../own-classes/random-classes.js";
import { Random as RandomFields } from "../own-classes/random-fields.js";
import { ajvFor, compile, TARGETS } from "./support.js";

const runs = Number(process.env["PROPERTY_RUNS"] ?? 6);
const seed = Number(process.env["PROPERTY_SEED"] ?? 1);

const OPTIONS = [
  {},
  { flatten: ["all"] },
  { map: { "xs:long": "string", "xs:int": "bigint", "xs:date": "Date" } },
];

function expectAccepted(accepts, json, about) {
  accepts(JSON.parse(JSON.stringify(json)));
  expect(accepts.errors, `${about}\n${JSON.stringify(json)}`).toBeNull();
}

it("accepts the JSON of any valid document of a random schema", { timeout: runs * 5000 }, async () => {
  const random = new Random(seed);
  for (let run = 0; run < runs; run++) {
    const schema = randomSchema((limit) => random.between(0, limit - 1));
    const { code } = await generateFrom({ "schema.xsd": schema.xsd }, OPTIONS[run % OPTIONS.length]);
    const accepts = ajvFor(code.elements.Root, random.pick(TARGETS));
    for (let count = 0; count < 10; count++)
      expectAccepted(accepts, toJson(code.elements.Root, code.readRoot(schema.document())), schema.xsd);
  }
});

it("accepts the JSON of random classes", { timeout: runs * 5000 }, async () => {
  const random = new RandomFields(seed);
  const families = Array.from({ length: 2 * runs }, (_, at) => randomFamily(random, `F${at}`));
  const { code, folder } = await generateFrom({
    "model.ts": IMPORTS + families.map(({ source }) => source).join("\n"),
    ...LEGACY,
  });
  const model = await import(path.join(folder, "model.ts"));
  for (const [at, { root, source, make }] of families.entries()) {
    const accepts = ajvFor(code.elements[root], TARGETS[at % TARGETS.length]);
    for (let count = 0; count < 4; count++)
      expectAccepted(accepts, toJson(code.elements[root], make(model)), source);
  }
});

it("has patterns that order decimals as numbers do, and count their digits", () => {
  const random = new Random(seed);
  const digits = (most) =>
    Array.from({ length: random.between(0, most) }, () => random.pick(["0", "0", "1", "5", "9"])).join("");
  const decimal = () =>
    `${random.pick(["", "", "-", "+"])}${digits(3)}${random.pick(["", `.${digits(3)}`])}`.replace(
      /^([-+]?)\.?$/,
      "$10",
    );
  for (let run = 0; run < 15 * runs; run++) {
    const [value, isInclusive, end, most] = [
      decimal(),
      random.pick([true, false]),
      random.pick(["min", "max"]),
      random.between(1, 4),
    ];
    const [isWithin, isShort] = [decimalBound({ value, isInclusive }, end), atMostDigits(most)].map((each) =>
      compile({ type: "string", ...each }),
    );
    for (const text of [value, ...Array.from({ length: 100 }, decimal)]) {
      const room = (Number(text) - Number(value)) * (end === "min" ? 1 : -1);
      expect(isWithin(text), `${text} against ${end} ${value}`).toBe(room > 0 || (room === 0 && isInclusive));
      expect(isShort(text), `${text} in ${most} digits`).toBe(
        String(Math.abs(Number(text))).replace(/^0|\./g, "").length <= most,
      );
    }
  }
});

it("has patterns that order days, and spare those that a time zone may bring within a bound", () => {
  const isLate = compile({ type: "string", ...dayBound({ value: "2020-03-01", isInclusive: false }, "min") });
  const days = [
    "2019-12-31",
    "2020-02-29",
    "2020-03-01",
    "2020-03-02",
    "2021-01-01",
    "12020-01-01",
    "2020-02-29Z",
    "2020-02-27Z",
  ];
  expect(days.filter((day) => isLate(day))).toEqual([
    "2020-03-02",
    "2021-01-01",
    "12020-01-01",
    "2020-02-29Z",
  ]);
});
