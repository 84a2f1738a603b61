import { Readable } from "node:stream";
import { describe, expect, it } from "vitest";
import { readEach } from "xsdgen/runtime";
import { BARE, codeFor, errorOf, XSI } from "../../support/generated.js";
import { order, SHOP } from "./support.js";

const code = await codeFor(SHOP);
const { elements, Order, Line } = code;

async function all(values: AsyncIterable<unknown>, found: unknown[] = []): Promise<unknown[]> {
  for await (const value of values) found.push(value);
  return found;
}

const XML = order(
  `<price>2</price><tags><tag>é</tag><tag>😀</tag></tags>
   <line n="1"><sku>a</sku><line n="2" xsi:type="Gift"><sku>b</sku><to>c</to></line></line>
   <note>x&amp;<b>y</b>z</note><map><key>k</key><val>1</val><key>l</key><end/></map>
   <card>c</card><cash>3</cash><extra><any/></extra>`,
  XSI,
);
const WHOLE = code.readOrder(XML);
const [ROUNDS] = Object.keys(WHOLE.map[0]);

describe("readEach", () => {
  it.each([
    ["a single element", Order, "id", [1]],
    ["an absent one", Order, "rate", []],
    ["an array", Order, "line", WHOLE.line],
    ["a wrapper", Order, "tags", ["é", "😀"]],
    ["a choice", Order, "items", WHOLE.items],
    ["a node", Order, "extra", [WHOLE.extra]],
    ["mixed content", code.Text, "content", ["x&", { name: "b", value: "y" }, "z"]],
    ["rounds", WHOLE.map[0].constructor, ROUNDS, WHOLE.map[0][ROUNDS]],
    ["a member of a round", WHOLE.map[0][ROUNDS][0].constructor, "key", ["k", "l"]],
    ["simple content", code.Price, "value", ["2"]],
    ["an attribute's default", code.Price, "unit", ["EUR"]],
    ["attributes, as their elements end", Line, "n", [2, 1]],
    ["a member at any depth, in derived classes too", Line, "sku", ["a", "b"]],
    ["a member of a derived class", code.Gift, "to", ["c"]],
    ["a recursive member", Line, "line", WHOLE.line[0].line],
  ])("yields %s, wherever the chunks end", async (_, owner, member, expected) => {
    const bytes = [...Buffer.from(XML)].map((byte) => Uint8Array.of(byte));
    for (const chunks of [XML, XML.split(""), bytes]) {
      expect(await all(readEach(elements.Order, owner, member, chunks))).toStrictEqual(expected);
    }
  });

  it("yields the items of a root that is an array", async () => {
    const bytes = Buffer.from("\uFEFF<tags><tag>a</tag><tag>😀</tag></tags>", "utf16le");
    const chunks = [...bytes].map((byte) => Uint8Array.of(byte));
    expect(await all(readEach(elements.Tags, chunks))).toEqual(["a", "😀"]);
    const wrapped = ["<a><b><tags><tag>c</tag></tags></b></a>"];
    expect(await all(readEach(elements.Tags, wrapped, { within: true }))).toEqual(["c"]);
  });

  it("yields what precedes a fault, and validates what it does not yield", async () => {
    const found = [];
    const xml = order(`${"<line><sku>a</sku></line>".repeat(1500)}\n<cash/>`);
    await expect(all(readEach(elements.Order, Line, "sku", xml), found)).rejects.toThrow(
      '/order/cash[1] (2:1): "" is not an xs:int: it is empty',
    );
    expect(found).toHaveLength(1500);
  });

  it("yields each round once and whole when lenient", async () => {
    const xml = order("<map><key>k</key><x/><end/><val>1</val><KEY>l</KEY></map>");
    const options = { lenient: true };
    const rounds = await all(readEach(elements.Order, WHOLE.map[0].constructor, ROUNDS, xml, options));
    expect(code.writeOrder({ id: 1, map: [{ [ROUNDS]: rounds }] }, BARE)).toBe(
      order("<map><key>k</key><x/><val>1</val><key>l</key></map>"),
    );
  });

  it("refuses a member that the class lacks", () => {
    expect(errorOf(() => readEach(elements.Order, Line, "nope", "")).message).toBe(
      'Line has no member "nope"',
    );
  });
});

describe.each([
  ["a Node stream", (chunks: Iterable<string>) => Readable.from(chunks, { highWaterMark: 1 })],
  [
    "a web stream",
    (chunks: Iterable<string>) => ReadableStream.from(chunks).pipeThrough(new TextEncoderStream()),
  ],
])("readEach of %s", (_, streamOf) => {
  function endless(item: string) {
    const source = { pulled: 0, closed: false };
    function* chunks(): Generator<string> {
      try {
        yield "<tags>";
        for (;;) yield (source.pulled++, item);
      } finally {
        source.closed = true;
      }
    }
    return { source, values: readEach(elements.Tags, streamOf(chunks())) };
  }

  it("pulls little more than is asked for, and closes it when the loop is left", async () => {
    const { source, values } = endless("<tag>a</tag>");
    for await (const value of values) {
      expect(value).toBe("a");
      await new Promise((resolve) => setTimeout(resolve, 20));
      break;
    }
    await expect.poll(() => source.closed).toBe(true);
    expect(source.pulled).toBeLessThan(10);
  });

  it("closes it on a fault", async () => {
    const { source, values } = endless("<wrong/>");
    await expect(all(values)).rejects.toMatchObject({ code: "unexpected", path: "/tags/wrong" });
    await expect.poll(() => source.closed).toBe(true);
  });

  it("passes its failure on", async () => {
    function* failing(): Generator<string> {
      yield "<tags>";
      throw new Error("cut off");
    }
    await expect(all(readEach(elements.Tags, streamOf(failing())))).rejects.toThrow("cut off");
  });
});
