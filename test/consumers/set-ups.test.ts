/** Projects as people set them up: after `xsdgen init` and nothing else, generated code compiles and runs. */
import { cpSync, existsSync, mkdtempSync } from "node:fs";
import path from "node:path";
import { beforeAll, describe, expect, inject, it } from "vitest";
import { identity } from "../support/identities.js";
import { writeFiles } from "../support/project.js";
import { addLayers, createConsumer, EXPECTED, expectedOfLayers } from "./consumer.js";
import { CHECKOUT, run, tool } from "./run.js";

/** Holds the packages. Each project is a folder in it. */
let workspace: string;

beforeAll(async () => {
  const packages = ["typescript@5", "jest@29", "ts-jest@29", "@types/jest@29", "@types/node@20"];
  workspace = await createConsumer(inject("tarball"), "xml-crypto@6", ...packages);
});

const bin = (name: string): string => path.join(workspace, "node_modules/.bin", name);

function project(files: Record<string, unknown>): string {
  const folder = mkdtempSync(path.join(workspace, "project-"));
  cpSync(path.join(workspace, "order.xsd"), path.join(folder, "order.xsd"));
  for (const name of ["main.ts", "print.ts"])
    cpSync(path.join(workspace, "src", name), path.join(folder, "src", name));
  for (const [name, content] of Object.entries(files))
    writeFiles({ [name]: typeof content === "string" ? content : JSON.stringify(content) }, folder);
  return folder;
}

async function initAndGenerate(folder: string, ...flags: string[]): Promise<string> {
  const printed = await run(folder, bin("xsdgen"), "init");
  await run(folder, bin("xsdgen"), "generate", ...flags);
  return printed;
}

async function output(folder: string, file: string, ...flags: string[]): Promise<string> {
  return (await run(folder, process.execPath, ...flags, file)).trimEnd();
}

const NEST = {
  module: "commonjs",
  declaration: true,
  removeComments: true,
  emitDecoratorMetadata: true,
  experimentalDecorators: true,
  allowSyntheticDefaultImports: true,
  target: "ES2021",
  sourceMap: true,
  outDir: "./dist",
  baseUrl: "./",
  incremental: true,
  skipLibCheck: true,
  strictNullChecks: false,
  noImplicitAny: false,
};

describe.each(["package", "inline"])("with the %s runtime", (runtime) => {
  it("a CommonJS project passes its tests under Jest 29 with ts-jest", async () => {
    const folder = project({ "package.json": {} });
    cpSync(path.join(CHECKOUT, "test/consumers/jest"), folder, { recursive: true });
    await initAndGenerate(folder, "--runtime", runtime);
    const result = JSON.parse(await run(folder, bin("jest"), "--json", "--runInBand"));
    expect(result).toMatchObject({ numPassedTests: 3, numFailedTests: 0 });
  });

  describe("every layer works", () => {
    let folder: string;

    beforeAll(async () => {
      const { key, cert } = identity("us");
      folder = mkdtempSync(path.join(workspace, "layers-"));
      for (const name of ["jest.config.js", "tsconfig.json"])
        cpSync(path.join(CHECKOUT, "test/consumers/jest", name), path.join(folder, name));
      await addLayers(path.join(folder, "src"), runtime);
      writeFiles({ "package.json": "{}", "key.pem": key, "cert.pem": cert }, folder);
    });

    it("in CommonJS, where Node cannot require an ES module", async () => {
      const script = `Promise.all([require("./dist/portable.js").useLayers(), require("./dist/signed.js").signedCall()])
        .then((results) => console.log(...results));`;
      writeFiles({ "main.js": script }, folder);
      await run(folder, bin("tsc"));
      expect(await output(folder, "main.js", "--no-experimental-require-module")).toBe(
        `${expectedOfLayers(runtime)} 4`,
      );
    });

    it("under Jest", async () => {
      const spec = `import { useLayers } from "./portable";
        import { signedCall } from "./signed";
        test("layers", async () => expect(await useLayers()).toBe(${JSON.stringify(expectedOfLayers(runtime))}));
        test("signatures", async () => expect(await signedCall()).toBe(4));`;
      writeFiles({ "src/layers.spec.ts": spec }, folder);
      const result = JSON.parse(await run(folder, bin("jest"), "--json", "--runInBand"));
      expect(result).toMatchObject({ numPassedTests: 2, numFailedTests: 0 });
    });
  });

  it("a NestJS-style build at ES2021 keeps its layout, and runs", async () => {
    const folder = project({ "package.json": {}, "tsconfig.json": { compilerOptions: NEST } });
    await initAndGenerate(folder, "--runtime", runtime);
    await run(folder, bin("tsc"));
    expect(await output(folder, "dist/print.js")).toBe(EXPECTED);
  });
});

it.each(["commonjs", "module"])("a project of the type %s works under module: node16", async (type) => {
  const compilerOptions = { module: "node16", target: "es2021", strict: true, outDir: "dist", types: [] };
  const folder = project({
    "package.json": { type },
    "tsconfig.json": { compilerOptions, include: ["src"] },
    "src/entries.ts": ["", "/runtime", "/annotations", "/soap", "/sample", "/rules", "/security"]
      .map((entry, at) => `export * as entry${at} from "xsdgen${entry}";\n`)
      .join(""),
  });
  await initAndGenerate(folder);
  await run(folder, bin("tsc"));
  expect(await output(folder, "dist/print.js", "--no-experimental-require-module")).toBe(EXPECTED);
});

it.each([5, 7])("a project fresh from npm init -y and tsc %i --init works", async (version) => {
  const tsc = version === 5 ? bin("tsc") : tool("tsc");
  const folder = project({});
  await run(folder, "npm", "init", "-y");
  await run(folder, tsc, "--init");
  expect(await initAndGenerate(folder)).toContain('Set "type": "module"');
  await run(folder, tsc);
  expect(await output(folder, "src/print.js")).toBe(EXPECTED);
  expect(existsSync(path.join(folder, "xsdgen.config.js"))).toBe(false);
});

describe("import and require", () => {
  const compare = (...flags: string[]): Promise<string> => {
    const script = `import("xsdgen/runtime").then(({ XmlError: Imported }) => {
      const { XmlError: Required } = require("xsdgen/runtime");
      const errors = [new Imported("value", "x"), new Required("value", "x"), new Error("x")];
      console.log(Imported === Required, errors.map((e) => e instanceof Imported && e instanceof Required).join());
    });`;
    return run(workspace, process.execPath, ...flags, "--input-type=commonjs", "--eval", script);
  };

  it("share one runtime where Node can require an ES module", async () => {
    expect(await compare()).toBe("true true,true,false\n");
  });

  it("agree on instanceof XmlError where it cannot", async () => {
    expect(await compare("--no-experimental-require-module")).toBe("false true,true,false\n");
  });
});
