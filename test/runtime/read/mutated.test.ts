import fc from "fast-check";
import { expect, it } from "vitest";
import { clone, fromJson, parseNode, printNode, toJson, XmlError } from "xsdgen/runtime";
import { documentsOf, expectedCode, fixtureNames } from "../../fixtures/fixtures.js";
import { lostCharacters, mutantsOf } from "./mutations.js";

/** Reads strictly, and then as each error advises. Returns the repairs that it ends with. */
function followHints(read, xml: string, lenient: string[] = []): string[] {
  try {
    read(xml, { lenient });
    return lenient;
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    const advised = /read with (?:\{ lenient: true \}$|.*\{ lenient: (\[.*\]) \}$)/.exec(error.message);
    if (!advised) throw error;
    const next = advised[1] ? JSON.parse(advised[1]) : [...lenient, "spelling"];
    if (next.every((repair) => lenient.includes(repair))) throw error;
    return followHints(read, xml, [...new Set([...lenient, ...next])]);
  }
}

it.each(fixtureNames)(
  "reads any damaged %s, reports each fault once, and loses no value",
  async (fixture) => {
    const { elements, read, write } = await expectedCode(fixture);
    // Written once, so that every value has the spelling that it will be written with again.
    const mutants = documentsOf(fixture, "valid").map((bytes) => mutantsOf(write(read(bytes))));
    const property = fc.property(fc.oneof(...mutants).map(printNode), (xml) => {
      const issues = [];
      const document = read(xml, { lenient: "all", onRepair: (issue) => issues.push(issue) });
      expect(issues.length > 0).toBe(followHints(read, xml).length > 0);
      expect(issues.filter(({ path, line }) => !path || !line)).toEqual([]);
      // Each run of stray text, and each round that lacks an element, is a fault of the same parent.
      const messages = issues
        .map(({ message }) => message)
        .filter((text) => !/: (unexpected text|unexpected white|missing <)/.test(text));
      expect(messages).toEqual([...new Set(messages)]);
      expect(lostCharacters(parseNode(xml), parseNode(write(document, { validate: false })))).toBe("");
      const text = (value) => write({ name: document.name, value }, { validate: false });
      expect(text(clone(document.value))).toBe(text(document.value));
      const root = Object.values(elements).find(({ key }) => key.replace(/.*:/, "") === document.name);
      const copy = fromJson(root, toJson(root, document.value), { validate: false });
      expect(lostCharacters(parseNode(text(document.value)), parseNode(text(copy)))).toBe("");
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  },
);
