import path from "node:path";
import { expect } from "vitest";
import { exportSchema } from "xsdgen";
import { BARE, generateFrom } from "../../support/generated.js";
import { verdicts } from "../../support/libxml.js";
import { IMPORTS } from "./support.js";

/** Vite runs legacy decorators, but not standard ones. */
export const LEGACY = {
  "tsconfig.json": '{ "compilerOptions": { "experimentalDecorators": true, "target": "es2022" } }',
};

/** A user's model as `model`, the code generated for it as `code`, and checks on the root `A`. */
export async function bind(source: string, options: object = {}) {
  const { code, folder } = await generateFrom({ "model.ts": IMPORTS + source, ...LEGACY }, options);
  const file = path.join(folder, "model.ts");
  return {
    code,
    model: await import(file),
    /** Expects a value to be written as this XML, which is valid under the exported schema and reads back equal. */
    async expectXml(value: object, xml: string): Promise<void> {
      expect(code.writeA(value, BARE)).toBe(xml);
      expect(code.readA(xml)).toEqual(value);
      const { files } = await exportSchema({ inputs: [file], ...options });
      expect(await verdicts(files, [xml])).toEqual([true]);
    },
  };
}
