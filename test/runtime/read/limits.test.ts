import { execFileSync } from "node:child_process";
import path from "node:path";
import { buildSync } from "esbuild";
import { describe, expect, it } from "vitest";
import { BARE, generateFrom, xsd, XSI } from "../../support/generated.js";
import { faultOf, MANY, order, root, sequence, SHOP } from "./support.js";

const OPEN = root(
  "open",
  `${sequence(`<xs:any processContents="lax" ${MANY}/>`)}<xs:anyAttribute processContents="lax"/>`,
);
const { code, folder } = await generateFrom({ "schema.xsd": xsd(SHOP + OPEN) });
const bundle = path.join(folder, "bundle.cjs");
buildSync({
  stdin: {
    contents: 'export * from "./generated/index.ts"; export { readEach } from "xsdgen/runtime";',
    resolveDir: folder,
  },
  alias: { "xsdgen/runtime": path.resolve(import.meta.dirname, "../../../src/runtime/index.ts") },
  bundle: true,
  format: "cjs",
  outfile: bundle,
});

/** What an expression gives or throws in a process with a small heap. */
function confined(expression: string, megabytes = 128): string {
  const script = `
    const { readOpen, readCount, readEach, elements, Order, Line } = require(${JSON.stringify(bundle)});
    const lenient = { lenient: true, onRepair() {} };
    async function count(owner, member, item, options) {
      function* chunks() {
        yield "<order><id>1</id>";
        for (let i = 0; i < 300; i++) yield item.repeat(1000);
        yield "</order>";
      }
      let found = 0;
      for await (const _ of readEach(elements.Order, owner, member, chunks(), options)) found++;
      return found;
    }
    (async () => ${expression})().then(String, (error) => error.code + " " + error.message).then(console.log);`;
  // With a young generation larger than the old one, every collection would be a full one.
  const flags = [
    `--max-old-space-size=${megabytes}`,
    `--max-semi-space-size=${megabytes / 16}`,
    "-e",
    script,
  ];
  return execFileSync(process.execPath, flags, { encoding: "utf8" }).trim();
}

describe("under a heap of 128 MB", () => {
  it("refuses a million nested elements", () => {
    expect(confined('readOpen("<open>" + "<a>".repeat(1e6))')).toBe(
      `limit /open${"/a".repeat(19).replace("a", "a[1]")}/... (1:3004): elements nest beyond the depth limit of 1000: raise it with { limits: { depth: n } }`,
    );
  });

  it("refuses exponential entities", () => {
    const entities = Array.from(
      { length: 12 },
      (_, i) => `<!ENTITY e${i + 1} '${`&e${i};`.repeat(10)}'>`,
    ).join("");
    expect(
      confined(`readOpen("<!DOCTYPE open [<!ENTITY e0 'ha'>${entities}]><open><a>&e12;</a></open>")`),
    ).toMatch(/^limit .* limit of 1000000: raise it with \{ limits: \{ entityExpansion: n \} \}$/);
  });

  it.each(['"9".repeat(2e7)', '"1E999999999"'])("refuses the number %s", (digits) => {
    expect(confined(`readCount("<count>" + ${digits} + "</count>", lenient)`)).toMatch(
      /^(limit|value) \/count \(1:1\): .{20,200}$/,
    );
  });

  it("reads a node of ten million colons", () => {
    expect(confined('readOpen(`<open><a>${"a:".repeat(1e7)}</a></open>`).any[0].children[0].length')).toBe(
      "20000000",
    );
  });
});

/** bench/growth.mjs measures the time and the memory of the same shapes. */
describe("loses none of 2,000", () => {
  const { readOpen, readOrder } = code;
  const many = (make) => Array.from({ length: 2000 }, (_, at) => make(at)).join("");
  const lenient = (xml) => readOrder(xml, { lenient: true, onRepair() {} });
  const countIn = (value, text) => code.writeOrder(value).split(text).length - 1;
  const depthOf = (node) => (node ? 1 + depthOf(node.children[0]) : 0);

  it.each(
    Object.entries({
      "wildcard attributes": () => readOpen(`<open${many((at) => ` a${at}="p:q"`)}/>`).anyAttributes.length,
      "attributes of a node": () =>
        readOpen(`<open><a${many((at) => ` a${at}=""`)}/></open>`).any[0].attributes.length,
      "unknown attributes": () =>
        countIn(
          lenient(
            order(
              "",
              many((at) => ` a${at}="x"`),
            ),
          ),
          '="x"',
        ),
      declarations: () =>
        Object.keys(readOpen(`<open><a${many((at) => ` xmlns:p${at}="u${at}"`)}/></open>`).any[0].prefixes)
          .length,
      "siblings in a wildcard": () =>
        readOpen(`<open>${many((at) => `<a${at} xmlns="u${at}"/>`)}</open>`).any.length,
      "unknown siblings": () => lenient(order(many((at) => `<a${at}/><card/>`))).items.length,
      "unknown siblings in mixed content": () =>
        lenient(order(`<note>${many(() => "t<a/>")}</note>`)).note.content.length,
      "unknown siblings in text": () =>
        lenient(order(`<card>${many(() => "t<a/>")}</card>`)).items[0].value.length,
      "siblings out of order": () => lenient(order(many(() => "<card/><log/>"))).log.length,
      "siblings from a node": () =>
        readOrder(readOpen(`<open>${order(many(() => "<card/>"))}</open>`).any[0]).items.length,
      "levels, if allowed": () =>
        depthOf(
          readOpen(`<open>${many(() => "<a>")}${many(() => "</a>")}</open>`, { limits: { depth: 1e6 } })
            .any[0],
        ),
    }),
  )("%s", (_, count) => expect(count()).toBe(2000));
});

describe("readEach under a heap of 16 MB", () => {
  it.each([
    'count(Order, "line", "<line><sku>a</sku></line>")',
    'count(Line, "sku", "<card>c</card><line x=\'1\'><sku>a</sku></line><unknown/>", lenient)',
  ])("keeps nothing: %s", (expression) => {
    expect(confined(expression, 16)).toBe("300000");
  });
});

describe("hostile names and references", () => {
  it("takes __proto__ for a name like any other", () => {
    const xml = '<open __proto__="1"><__proto__ xmlns:__proto__="urn:p">__proto__:a</__proto__></open>';
    const value = code.readOpen(xml, { aliases: {} });
    expect(Object.entries(value.any[0].prefixes)).toEqual([["__proto__", "urn:p"]]);
    expect(code.writeOpen(value, BARE)).toBe(xml);
  });

  it("refuses an external entity, and only remembers a schema location", () => {
    expect(
      faultOf(() => code.readCount('<!DOCTYPE count [<!ENTITY e SYSTEM "schema.xsd">]><count>&e;</count>')),
    ).toMatch(/^syntax \/count \(1:58\): .*external/);
    const xml = order("", `${XSI} xsi:noNamespaceSchemaLocation="absent.xsd"`);
    expect(code.writeOrder(code.readOrder(xml), BARE)).toBe(xml);
  });

  it("stops at a node that contains itself", () => {
    const node = { namespace: "", local: "open", attributes: [], children: [], prefixes: {} };
    node.children.push(node);
    expect(faultOf(() => code.readOpen(node, { limits: { depth: 2 } }))).toBe(
      "limit /open/open[1]: elements nest beyond the depth limit of 2: raise it with { limits: { depth: n } }",
    );
  });

  it("counts digits up to the limit given", () => {
    expect(code.readCount("<count>123</count>", { limits: { digits: 3 } })).toBe(123n);
    expect(faultOf(() => code.readCount("<count>1234</count>", { limits: { digits: 3 } }))).toBe(
      'limit /count (1:1): "1234" has 4 digits, over the limit of 3: read with { limits: { digits: 4 } } to allow it',
    );
  });
});
