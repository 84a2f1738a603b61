/** PROPERTY_RUNS and PROPERTY_SEED make a wider or another run. */
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { expect, it } from "vitest";
import { clone, fromJson, rewrite, toJson, validate } from "xsdgen/runtime";
import { randomSchema } from "../../../properties/random-schema.js";
import { generateFrom } from "../../../support/generated.js";

const numRuns = Number(process.env["PROPERTY_RUNS"] ?? 6);
const seed = Number(process.env["PROPERTY_SEED"] ?? 1);

const isContainer = (value) => typeof value === "object" && value !== null && !(value instanceof Uint8Array);

/** Makes one change somewhere in a value: most take over a part of another value of the same type. */
function change(value, donor, below) {
  const keys = Object.keys({ ...value, ...donor });
  const key = keys[below(keys.length || 1)];
  if (key === undefined) return;
  const [own, other] = [value[key], donor?.[key]];
  if (isContainer(own) && !Object.isFrozen(own) && key !== "prefixes" && below(4) > 0)
    return change(own, isContainer(other) ? other : undefined, below);
  if (Array.isArray(value)) {
    const taken = below(2) ? value.splice(below(value.length + 1), 1) : clone([other ?? own]);
    if (below(4) > 0) value.splice(below(value.length + 1), 0, ...taken);
  } else if (typeof own === "string" && below(2)) {
    const at = below(own.length + 1);
    value[key] = own.slice(0, at) + ["", "1", "]]", ">", "\n", "'"][below(6)] + own.slice(at + below(2));
  } else {
    value[key] = clone(other);
  }
}

/** Comments and instructions after some tags, and perhaps other line ends and quotes. */
function decorate(xml, below) {
  const remarks = ["<!-- <a>\n -->", "<?pi x?>"];
  const decorated = xml.replace(/>(?=.)/gs, () => `>${remarks[below(8)] ?? ""}`);
  return below(2) ? decorated : decorated.replaceAll("\n", "\r\n").replaceAll('"', "'");
}

/** One of the faults that senders make, in an element that holds no other. */
function damage(xml, below) {
  const leaves = [...xml.matchAll(/<(t:e\w+)[^>]*>[^<]*<\/\1>/g)];
  if (leaves.length === 0) return xml;
  const [{ 0: leaf, 1: name, index }, [other]] = [leaves[below(leaves.length)], leaves[below(leaves.length)]];
  const faults = [
    "",
    leaf + other,
    `<${name}/>`,
    leaf.replaceAll("t:e", "t:E"),
    `<odd>1</odd>${leaf}`,
    `stray${leaf}`,
    leaf.replace(">", ' odd="1">?'),
  ];
  return xml.slice(0, index) + faults[below(faults.length)] + xml.slice(index + leaf.length);
}

/** The number of edits that could be written. */
function checkEdits({ elements, readRoot, writeRoot }, xml, donor, options, below) {
  const read = (text) => readRoot(text, options);
  const stored = options.lenient
    ? clone(read(xml))
    : fromJson(elements.Root, toJson(elements.Root, read(xml)));
  expect(rewrite(elements.Root, xml, stored, options)).toBe(xml);

  let [value, edits] = [read(xml), 0];
  for (let round = 0; round < 6; round++) {
    const changed = round === 5 ? donor : clone(value);
    if (round < 5) change(changed, donor, below);
    if (validate(elements.Root, changed, options).length > 0) continue;
    const expected = visible(read(writeRoot(changed, options)));
    // Content that is written unchecked may read as something else, whoever writes it.
    if (options.lenient && !isDeepStrictEqual(expected, visible(changed))) continue;
    value = changed;
    const result = rewrite(elements.Root, xml, value, options);
    // Writing supplies a missing element's default, which a faulty document may go on lacking.
    const found = read(options.lenient ? writeRoot(read(result), options) : result);
    expect(visible(found), `${xml}\n${result}`).toEqual(expected);
    edits++;
  }
  return edits;
}

/** What a user sees of a value, but for the prefixes of nodes, which depend on where they were read. */
function visible(value) {
  if (!isContainer(value)) return String(value);
  if (Array.isArray(value)) return value.map(visible);
  const members = Object.entries(value)
    .filter(([key]) => key !== "prefixes")
    .sort();
  return [value.constructor.name, ...members.map(([key, member]) => [key, visible(member)])];
}

it(
  "gives the same text for an unchanged value, and for any edit, text that reads back as the value",
  { timeout: numRuns * 6000 },
  async () => {
    let edits = 0;
    const property = fc.asyncProperty(fc.infiniteStream(fc.noBias(fc.nat())), async (numbers) => {
      const below = (limit) => numbers.next().value % limit;
      const schema = randomSchema(below);
      const { code } = await generateFrom({ "schema.xsd": schema.xsd });
      for (let count = 0; count < 9; count++) {
        const plain = schema.document();
        if (plain.length > 3000) continue;
        const [xml, options] = [
          () => [plain, {}],
          () => [
            code.writeRoot(code.readRoot(plain), {
              indent: 2,
              declaration: false,
              prefixes: { "": "urn:t" },
            }),
            {},
          ],
          () => [damage(damage(plain, below), below), { lenient: "all", validate: false }],
        ][count % 3]();
        edits += checkEdits(code, decorate(xml, below), code.readRoot(schema.document()), options, below);
      }
    });
    await fc.assert(property, { seed, numRuns, endOnFailure: true });
    expect(edits).toBeGreaterThan(numRuns * 10);
  },
);
