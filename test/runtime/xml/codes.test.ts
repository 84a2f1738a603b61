import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { Codes } from "../../../src/runtime/xml/parser/codes.js";
import { trace } from "./trace.js";

afterEach(() => void vi.unstubAllGlobals());

test("has one code for each unit of any text, and then the end", () => {
  const piece = fc.constantFrom("a", "<abcdefg>", "\0", "\x7F", "é", "€", "日本語", "😀", "\uD800", "\uDC00");
  const texts = fc.array(piece, { maxLength: 150, size: "max" }).map((pieces) => pieces.join(""));
  fc.assert(
    fc.property(fc.array(texts, { maxLength: 3 }), (chunks) => {
      const codes = new Codes();
      for (const text of chunks) {
        codes.load(text);
        const loaded = String.fromCharCode(...codes.bytes.subarray(0, text.length + 1));
        expect(loaded).toBe(`${text.replace(/[^\0-\x7F]/g, "\x7F")}\0`);
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("reads text where there is no TextEncoder, as under Jest's jsdom", () => {
  vi.stubGlobal("TextEncoder", undefined);
  expect(trace(`<a>${"é".repeat(100)}</a>`)).toBe(`<a>${"é".repeat(100)}</>`);
});
