import { readFileSync } from "node:fs";
import path from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { exportSchema } from "xsdgen";
import { toXsd } from "xsdgen/runtime";
import { generateFrom } from "../../support/generated.js";
import { verdicts } from "../../support/libxml.js";
import { LEGACY } from "./bound-support.js";

const FIXTURE = path.resolve(import.meta.dirname, "../../../fixtures/reverse");
const MODEL = path.join(FIXTURE, "model.ts");
const XML = readFileSync(path.join(FIXTURE, "shipment.xml"), "utf8");

describe("classes, their XSD, and the classes generated from that", () => {
  let files: Record<string, string>;
  let ours: Awaited<ReturnType<typeof generateFrom>>;
  let theirs: typeof ours;

  beforeAll(async () => {
    ({ files } = await exportSchema({ inputs: [MODEL] }));
    ours = await generateFrom({ "model.ts": readFileSync(MODEL, "utf8"), ...LEGACY });
    theirs = await generateFrom(files);
  });

  it("give the committed schema", async () => {
    expect(Object.keys(files)).toEqual(["post.xsd", "geo.xsd"]);
    for (const [name, text] of Object.entries(files)) {
      await expect(text).toMatchFileSnapshot(path.join(FIXTURE, "exported", name));
    }
  });

  it("the generated classes read what the user's classes write", async () => {
    const xml = ours.code.writeShipment(ours.code.readShipment(XML));
    const shipment = theirs.code.readShipment(xml);
    expect(shipment).toEqual({
      id: "s1",
      handling: ["Cold", "by-hand"],
      priority: "high",
      sent: "2025-03-04T08:30:00Z",
      to: { street: ["Harbour Road 1"], zip: 10115 },
      parcels: [{ weight: { value: 1.5, unit: "kg" } }, { weight: { value: 3, unit: "lb" }, cents: 120000n }],
      fees: [{ for: "fuel", value: "2.25" }],
    });
    expect(shipment.parcels[1]).toBeInstanceOf(theirs.code.Insured);
    expect(theirs.code.HandlingNumbers).toEqual({ Upright: 1, Cold: 2, "by-hand": 4 });
    expect(await verdicts(files, [xml])).toEqual([true]);
  });

  it("the user's classes read what the generated ones write", () => {
    const parcel = new theirs.code.Insured({ weight: { value: 2 }, cents: 5n });
    const fees = [{ for: "toll", value: "0.50" }];
    const xml = theirs.code.writeShipments([
      { id: "s2", handling: ["Upright"], sent: null, to: {}, parcels: [parcel], fees },
    ]);
    const [shipment] = ours.code.readShipments(xml);
    expect(shipment).toEqual({
      id: "s2",
      handling: [1],
      priority: "low",
      sent: null,
      to: { street: [] },
      parcels: [{ weight: { amount: 2, unit: "kg" }, cents: 5, shipment }],
      fees: new Map([["toll", 0.5]]),
      selected: false,
    });
    expect(shipment.parcels[0]).toBeInstanceOf(ours.code.Insured);
  });

  it("either generated folder exports a schema with the original's verdicts", async () => {
    const faults = [
      ["10115", "-1"],
      ["by-hand", "ByHand"],
      [">3<", ">0<"],
      [' for="fuel"', ""],
      [' xsi:type="Insured"', ""],
    ] as const;
    const documents = [XML, ...faults.map(([good, bad]) => XML.replace(good, bad))];
    const expected = [true, ...faults.map(() => false)];
    expect(await verdicts(files, documents)).toEqual(expected);
    for (const { outDir, code } of [ours, theirs]) {
      const exported = await exportSchema({ inputs: [outDir] });
      expect(exported.files).toEqual(toXsd(code.schema));
      expect(await verdicts(exported.files, documents)).toEqual(expected);
    }
  });
});
