import { runInNewContext } from "node:vm";
import { describe, expect, it } from "vitest";
import { clone, fromJson, toJson } from "xsdgen/runtime";
import { BARE, codeFor } from "../../support/generated.js";
import { attribute, element, faultOf, OPTIONAL, sequence } from "../write/support.js";

const { readTrip, writeTrip, elements } = await codeFor(
  element(
    "trip",
    sequence(
      [
        element("at", "xs:dateTime", OPTIONAL),
        element("day", "xs:date", OPTIONAL),
        element("days", '<xs:simpleType><xs:list itemType="xs:date"/></xs:simpleType>', OPTIONAL),
        element("until", '<xs:simpleType><xs:union memberTypes="xs:int xs:date"/></xs:simpleType>', OPTIONAL),
      ],
      attribute("on", "xs:date"),
    ),
  ),
  "",
  { map: { "xs:date": "Date", "xs:dateTime": "Date" } },
);
const trip = (member, text) => `<trip><${member}>${text}</${member}></trip>`;
const BERLIN = { ...BARE, timeZone: "Europe/Berlin" };

describe("a member that is a Date", () => {
  it.each([
    ["day", "2024-05-01", "2024-05-01T00:00:00Z"],
    ["day", "2024-05-01+14:00", "2024-04-30T10:00:00Z"],
    ["at", "2024-05-01T10:00:00.1234567Z", "2024-05-01T10:00:00.123Z"],
    ["at", "2024-05-01T10:00:00", "2024-05-01T10:00:00Z"],
    ["at", "2024-05-01T24:00:00Z", "2024-05-02T00:00:00Z"],
    ["at", "0099-03-04T10:00:00.1200+02:00", "0099-03-04T08:00:00.120Z"],
  ])("reads the %s %s, and writes it back as it was spelled", (member, text, instant) => {
    const value = readTrip(trip(member, text));
    expect(value[member]).toStrictEqual(new Date(instant));
    for (const copy of [value, clone(value), fromJson(elements.Trip, toJson(elements.Trip, value))])
      expect(writeTrip(copy, BARE)).toBe(trip(member, text));
  });

  it("loses its spelling once its time changes, or its type", () => {
    const { at } = readTrip(trip("at", "2024-05-01T02:00:00.0000001+02:00"));
    expect(writeTrip({ day: at }, BARE)).toBe(trip("day", "2024-05-01Z"));
    at.setUTCHours(9);
    expect(writeTrip({ at }, BARE)).toBe(trip("at", "2024-05-01T09:00:00Z"));
  });

  it("takes the timeZone where the document has none", () => {
    const xml =
      '<trip on="2024-01-01"><at>2024-05-01T12:00:00</at><days>2024-05-01 2024-05-01Z</days><until>2024-05-01</until></trip>';
    const midnight = new Date("2024-04-30T22:00:00Z");
    const value = readTrip(xml, BERLIN);
    expect(value).toEqual({
      on: new Date("2023-12-31T23:00:00Z"),
      at: new Date("2024-05-01T10:00:00Z"),
      days: [midnight, new Date("2024-05-01T00:00:00Z")],
      until: midnight,
    });
    expect(fromJson(elements.Trip, toJson(elements.Trip, value), BERLIN)).toEqual(value);
  });

  it("is written in the timeZone, a day with no suffix", () => {
    const late = new Date("2024-04-30T23:30:01Z");
    expect(writeTrip({ on: late, at: late, days: [late], until: late }, BERLIN)).toBe(
      '<trip on="2024-05-01"><at>2024-05-01T01:30:01+02:00</at><days>2024-05-01</days><until>2024-05-01</until></trip>',
    );
    expect(toJson(elements.Trip, { day: late }, BERLIN)).toEqual({ day: "2024-05-01" });
  });

  it.each([
    ["day", "2024-05-01T00:00:00Z", "2024-05-01Z"],
    ["day", "2024-04-30T18:30:00Z", "2024-05-01+05:30"],
    ["day", "1969-12-31T08:00:00Z", "1969-12-31-08:00"],
    ["at", "+012345-01-01T00:00:00Z", "12345-01-01T00:00:00Z"],
  ])("without a timeZone writes the %s %s as %s", (member, instant, text) => {
    expect(writeTrip({ [member]: new Date(instant) }, BARE)).toBe(trip(member, text));
  });

  it("may come from another realm", () => {
    expect(writeTrip({ until: runInNewContext("new Date(0)") }, BARE)).toBe(trip("until", "1970-01-01Z"));
  });

  it("says what to do with a value that it cannot hold", () => {
    expect(faultOf(() => writeTrip({ day: new Date(1000) }))).toMatch(
      /midnight in no time zone; to write its day, name the zone, as in \{ timeZone: "UTC" \}$/,
    );
    expect(faultOf(() => writeTrip({ day: "2024-05-01" }))).toMatch(
      /convert it with jsDate\(text, timeZone\)$/,
    );
    expect(faultOf(() => writeTrip({ at: new Date(NaN) }))).toMatch(/expected a valid Date/);
    expect(faultOf(() => readTrip(trip("day", "999999-03-04"), BERLIN))).toMatch(/its year is out of range/);
  });
});

it("reads a default in the zone that it is given", async () => {
  const days = sequence([element("day", "xs:date", `${OPTIONAL} default="2020-01-01"`)]);
  const { readR } = await codeFor(element("r", days), "", { map: { "xs:date": "Date" } });
  for (const xml of ["<r/>", "<r><day/></r>"]) {
    const { day } = readR(xml, { defaults: "apply", timeZone: "America/New_York" });
    expect(day).toEqual(new Date("2020-01-01T05:00:00Z"));
  }
});

it("writes a zone, or none, as explicitTimezone says", async () => {
  const zoned = (base, value) =>
    `<xs:simpleType><xs:restriction base="${base}"><xs:explicitTimezone value="${value}"/></xs:restriction></xs:simpleType>`;
  const members = [
    element("at", zoned("xs:dateTime", "prohibited")),
    element("on", zoned("xs:date", "required")),
  ];
  const { writeR } = await codeFor(element("r", sequence(members)), "", {
    map: { "xs:date": "Date", "xs:dateTime": "Date" },
  });
  const noon = new Date("2024-05-01T10:00:00Z");
  expect(writeR({ at: noon, on: noon }, BERLIN)).toBe(
    "<r><at>2024-05-01T12:00:00</at><on>2024-05-01+02:00</on></r>",
  );
});
