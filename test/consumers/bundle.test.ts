import { cpSync } from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { beforeAll, describe, expect, inject, it } from "vitest";
import { writeFiles } from "../support/project.js";
import { createConsumer } from "./consumer.js";
import { CHECKOUT, run } from "./run.js";

/** It needs every part of the runtime that a schema can, with default options. */
const DEMANDING = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="order">
    <xs:complexType>
      <xs:sequence><xs:any processContents="lax"/></xs:sequence>
      <xs:attribute name="size"><xs:simpleType><xs:union memberTypes="xs:int xs:date"/></xs:simpleType></xs:attribute>
    </xs:complexType>
    <xs:keyref name="ref" refer="key"><xs:selector xpath="."/><xs:field xpath="@size"/></xs:keyref>
  </xs:element>
  <xs:element name="other" type="xs:int">
    <xs:key name="key"><xs:selector xpath="."/><xs:field xpath="."/></xs:key>
  </xs:element>
</xs:schema>`;

let folder: string;

beforeAll(async () => {
  folder = await createConsumer(inject("tarball"));
  writeFiles({ "demanding.xsd": DEMANDING }, folder);
  cpSync(path.join(CHECKOUT, "fixtures/reverse/model.ts"), path.join(folder, "model.ts"));
});

function minify(contents: string) {
  return build({
    stdin: { contents, resolveDir: folder },
    bundle: true,
    minify: true,
    format: "esm",
    platform: "browser",
    metafile: true,
    write: false,
  });
}

async function bundle(contents: string): Promise<string> {
  return (await minify(contents)).outputFiles[0]!.text;
}

describe.each(["package", "inline"])("a minified bundle with the %s runtime", (runtime) => {
  /** Generates into a folder of its own, and gives a module that exports one reader and writer. */
  async function pairFrom(out: string, root: string, args: string): Promise<string> {
    const flags = ["-o", `${runtime}-${out}`, "--runtime", runtime];
    await run(folder, "npx", "--no", "xsdgen", "generate", ...args.split(" "), ...flags);
    return `export { read${root}, write${root} } from "./${runtime}-${out}/index.js";`;
  }

  // The bounds only guard against accidents. Each is about a tenth above what was measured.
  it.each([
    ["the example", 75, "Order", "order.xsd"],
    ["the example with options", 77, "Order", "order.xsd --specified --map xs:decimal=number"],
    ["a demanding schema", 78, "Order", "demanding.xsd"],
    ["annotated classes", 86, "Shipment", "model.ts"],
  ])("holds a reader and a writer for %s in %i KB gzipped", async (what, kilobytes, root, args) => {
    const { length } = gzipSync(await bundle(await pairFrom("sized", root, args)));
    console.log(`${runtime} runtime, ${what}: ${length} bytes gzipped`);
    expect(length).toBeLessThanOrEqual(kilobytes * 1000);
  });

  describe("of the example", () => {
    const entry = (file: string): string =>
      runtime === "inline" ? `./inline-example/runtime/${file}.js` : "xsdgen/runtime";
    let pair: string;

    beforeAll(async () => {
      pair = await pairFrom("example", "Order", "order.xsd");
    });

    it("holds neither the reader nor the parser of elements if it only writes", async () => {
      const [both, writer] = [await bundle(pair), await bundle(pair.replace("readOrder, ", ""))];
      for (const words of ["has no start tag", "the document is empty", "unexpected root element"]) {
        expect(both).toContain(words);
        expect(writer).not.toContain(words);
      }
    });

    it("holds no layer above the reader and the writer", async () => {
      const [output] = Object.values((await minify(pair)).metafile.outputs);
      const modules = Object.entries(output!.inputs).filter(([name]) =>
        /\/(?:dist|inline-example)\//.test(name),
      );
      expect(modules.length).toBeGreaterThan(100);
      const layer = /\/runtime\/(?:features|functions|json-schema|xsd|\w+\/streams)\/|\/dist\/(?!runtime\/)/;
      const leaks = modules.filter(([name]) => layer.test(name));
      const bytes = leaks.reduce((sum, [, { bytesInOutput }]) => sum + bytesInOutput, 0);
      // A copy has no "sideEffects": false, so it keeps a few constants that a bundler cannot prove harmless.
      expect(bytes, JSON.stringify(leaks)).toBeLessThanOrEqual(runtime === "inline" ? 1500 : 0);
    });

    it.each([
      "rewrite",
      "clone",
      "toJson",
      "fromJson",
      "toXsd",
      "toJsonSchema",
      "validate",
      "validateXml",
      "unknownContent",
      "readEach",
      "writeChunks",
      "standardSchema",
      "fromFlags",
    ])("leaves %s out until it is used", async (name) => {
      const without = await bundle(pair);
      const using = await bundle(`${pair} export { ${name} } from "${entry("core")}";`);
      // Exporting a function that was there already would add only its name.
      expect(using.length - without.length).toBeGreaterThan(100);
    });
  });
});
