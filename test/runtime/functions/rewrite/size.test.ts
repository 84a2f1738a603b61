/** The benchmark measures time. These show that neither length nor depth makes an edit go wrong. */
import { expect, it } from "vitest";
import { rewrite } from "xsdgen/runtime";
import { code, doc, edit } from "./support.js";

const line = (id, version = "1") => `\n <dep><id>${id}</id><version>${version}</version></dep><!--${id}-->`;

it("reverses, thins out and changes 3,000 siblings at once", () => {
  const ids = Array.from({ length: 3000 }, (_, at) => at);
  const result = edit(doc(`${ids.map((id) => line(id)).join("")}\n`), ({ dep }) => {
    for (const [at, item] of dep.reverse().entries()) if (at % 2) item.version = "2";
    dep.pop();
  });
  const expected = ids.reverse().map((id, at) => line(id, at % 2 ? "2" : "1"));
  expect(result.replace("\n <!--0-->", "") === doc(`${expected.slice(0, -1).join("")}\n`)).toBe(true);
});

it("changes a value 10,000 levels down", () => {
  const deep = (text) => doc(`<e xmlns="urn:x">${"<e>".repeat(10_000)}${text}${"</e>".repeat(10_000)}</e>`);
  const options = { limits: { depth: Infinity } };
  expect(rewrite(code.elements.R, deep("a"), code.readR(deep("b"), options), options) === deep("b")).toBe(
    true,
  );
});
