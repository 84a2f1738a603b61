import fc from "fast-check";
import { expect, it } from "vitest";
import { readEach, XmlError } from "xsdgen/runtime";
import { codeFor, XSI } from "../../support/generated.js";
import { order, SHOP, XS } from "./support.js";

const { readOrder, writeOrder, elements, Order } = await codeFor(SHOP);

/** Whole elements, and the tags around them, so that most damage leaves a document well-formed. */
const PIECES =
  `<status>Open</status> <express>1</express> <rate>1.5</rate> <sent~xsi:nil="true"/> <price~unit="x">2</price>
  <tags> <tag>a</tag> </tags> <line~n="1"> <sku>a</sku> <line~xsi:type="Gift"> <sku/> <to>b</to> </line> </line>
  <note> text <b>c</b> </note> <log> <title/> <at>1</at> <what/> <what>d</what> </log>
  <map> <key>k</key> <val>1</val> <key>l</key> <end/> </map> <card>c</card> <cash>3</cash>
  <extra> <count>4</count> <x~y="xs:z"/> </extra>`.split(/\s+/);
const INTRUDERS = [
  "<new/>",
  "<at/>",
  "<val/>",
  "<KEY>m</KEY>",
  '<id~xmlns="u">2</id>',
  "<line/>",
  "<price/>",
  "~",
  "&",
  "<",
];
const ATTRIBUTES = ['xsi:nil="true"', 'xsi:nil="0"', 'new="xs:a"', 'N=""'].concat(
  ["Gift", "Tags", "Price", "Status", "xs:int", "xs:token", "xs:anyType", "Nope"].map(
    (type) => `xsi:type="${type}"`,
  ),
);

const documents = fc.array(fc.tuple(fc.nat(4), fc.nat(999), fc.nat(999)), { maxLength: 4 }).map((edits) => {
  const pieces = [...PIECES];
  for (const [kind, place, pick] of edits) {
    const at = place % pieces.length;
    if (kind === 0) pieces.splice(at, 1);
    else if (kind === 1) pieces.splice(at, 0, INTRUDERS[pick % INTRUDERS.length]);
    else if (kind === 2) pieces.splice(Math.max(0, at + (pick % 7) - 3), 0, ...pieces.splice(at, 1));
    else if (kind === 3) pieces.splice(at, 0, pieces[pick % pieces.length]);
    else pieces[at] = pieces[at].replace(/^<\w+/, `$&~${ATTRIBUTES[pick % ATTRIBUTES.length]}`);
  }
  return order(pieces.join("").replaceAll("~", " "), `${XSI} ${XS}`);
});

async function outcome(action: () => unknown): Promise<unknown> {
  try {
    return await action();
  } catch (error) {
    if (error instanceof XmlError && error.line) return error.message;
    throw error;
  }
}

it.each([[false], [true], [["missing", "facets"]], [["missing", "order", "empty", "unknown"]]])(
  "with lenient: %j, damage raises only XmlError, streaming agrees, and what is read can be written",
  async (lenient) => {
    const property = fc.asyncProperty(documents, async (xml) => {
      const value = await outcome(() => readOrder(xml, { lenient }));
      const lines = await outcome(async () => {
        const found = [];
        for await (const line of readEach(elements.Order, Order, "line", xml, { lenient })) found.push(line);
        return found;
      });
      expect(lines).toEqual(typeof value === "string" ? value : (value.line ?? []));
      if (typeof value === "string" || typeof lenient !== "boolean") return;
      const written = writeOrder(value);
      expect(writeOrder(readOrder(written, { lenient }))).toBe(written);
    });
    await fc.assert(property, { seed: 1, numRuns: 400 });
  },
);
