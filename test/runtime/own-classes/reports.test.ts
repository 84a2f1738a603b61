// Models written after public bug reports.
import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { LEGACY } from "../../pipeline/reflect/bound-support.js";
import { errorsOf } from "../../pipeline/reflect/support.js";
import { BARE, generateFrom } from "../../support/generated.js";

const REPORTS = path.resolve(import.meta.dirname, "../../../fixtures/reverse/reports");
const report = (file: string): string => readFileSync(path.join(REPORTS, file), "utf8");

it("accessor-list: a setter gets the whole list, once, and initial values are defaults", async () => {
  const { code } = await generateFrom({ "model.ts": report("accessor-list/model.ts"), ...LEGACY });
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  expect(code.readA("<A><list>a</list><list>b</list></A>").list).toEqual(["a", "b"]);
  expect(code.readB("<B><list>a</list><list>b</list></B>").list).toEqual(["a", "b"]);
  expect(code.readC("<C><name> a </name></C>").name).toBe("a");
  expect(log.mock.calls.map(([, value]) => value)).toEqual([["a", "b"], ["a", "b"], " a "]);

  const xml = code.writeD(new code.D(), { ...BARE, defaults: "omit" });
  expect([xml, code.readD(xml, { defaults: "apply" })]).toStrictEqual(["<D/>", new code.D()]);
});

it("reverse-element-per-subtype: the errors lead to XmlChoice, which says it", async () => {
  const choice = "@XmlChoice({ circle: Circle, square: Square })";
  const [union = "", stacked = ""] = ["model", "stacked"].map((name) =>
    report(`reverse-element-per-subtype/${name}.ts`),
  );
  const cured = [
    union.replace("shapes:", `${choice} shapes:`),
    stacked.replace(/(@XmlElement\(.*?\) )+/, `${choice} `),
  ];
  for (const source of cured) {
    const { code } = await generateFrom({
      "model.ts": source.replace("import {", "import { XmlChoice,"),
      ...LEGACY,
    });
    const xml = '<drawing><circle r="1"/><square side="2"/><circle r="3"/></drawing>';
    const drawing = code.readDrawing(xml);
    expect(drawing.shapes.map(({ constructor }) => constructor)).toEqual([
      code.Circle,
      code.Square,
      code.Circle,
    ]);
    expect(code.writeDrawing(drawing, BARE)).toBe(xml);
  }
  for (const source of [union, stacked])
    expect(await errorsOf({ "model.ts": source })).toEqual([expect.stringContaining(choice)]);
});
