import { readFileSync } from "node:fs";
import { readTrip, writeTrip } from "./generated";

test("reads and writes", () => {
  expect(writeTrip(readTrip("<trip><note>a</note></trip>"))).toContain("<note>a</note>");
});

// Jest runs a test in a realm of its own, where Node's buffers are no instances of Uint8Array.
test("writes a Buffer", () => {
  expect(writeTrip({ scan: Buffer.from("hi") })).toContain("aGk=");
});

test("reads a Buffer", () => {
  expect(() => readTrip(readFileSync("trip.xsd"))).toThrow("unexpected root element");
});
