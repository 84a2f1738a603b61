/** Other people's clients, and our own, each given nothing but the address of a service that started as TypeScript. */
import path from "node:path";
import { globSync } from "tinyglobby";
import { describe, expect, it } from "vitest";
import { exportSchema } from "xsdgen";
import { toNode } from "xsdgen/runtime";
import { createClient, createHandler, nodeListener, SoapFault } from "xsdgen/soap";
import { listening } from "../soap/support.js";
import { folderWith, generateFrom } from "../support/generated.js";
import { codeAt, program, PYTHON, run } from "./support.js";

const { code, folder } = await generateFrom({
  "till.ts": `
    /** @XmlType({ namespace: "urn:goods" }) */
    export interface Line { sku: string }
    export interface Empty { advice: string }
    /** @SoapService({ namespace: "urn:till" }) */
    export interface Till {
      /** @SoapOperation({ faults: [Empty] }) */
      total(request: { lines: Line[]; coupon?: string }): Promise<{ skus: string }>;
      close(): Promise<void>;
    }`,
});
const inputs = [path.join(folder, "till.ts")];
const exported = (await exportSchema({ inputs, out: path.join(folder, "till.wsdl") })).files["till.wsdl"];

/** The same WSDL with its schemas in files of their own, one of which imports the other. */
const schemas = (await exportSchema({ inputs })).files;
const imports = `<schema xmlns="http://www.w3.org/2001/XMLSchema"><import namespace="urn:till" schemaLocation="xsd/till.xsd"/></schema>`;
const files = {
  "till.wsdl": exported.replace(/(?<=<wsdl:types>).*(?=<\/wsdl:types>)/s, imports),
  ...Object.fromEntries(Object.entries(schemas).map(([name, text]) => [`xsd/${name}`, text])),
};

function total({ lines }) {
  if (lines.length > 0) return { skus: lines.map(({ sku }) => sku).join() };
  throw new SoapFault("No lines", { details: [toNode(code.elements.Empty, { advice: "Buy tea" })] });
}

const OUTPUT = "tea,tea\nBuy tea\n";
const JAR = "/usr/share/java/jaxws-rt.jar";

describe.each([
  ["made from the service", true],
  ["in three files", files],
])("a WSDL %s", (_, wsdl) => {
  const start = async () =>
    `${await listening(nodeListener(createHandler(code.services.Till, { total }, { wsdl })))}soap`;

  it("is consumed by zeep", async () => {
    expect(await run(PYTHON, [program("consumer.py"), `${await start()}?wsdl`])).toBe(OUTPUT);
  });

  it("is consumed by PHP", async () => {
    expect(await run("php", [program("consumer.php"), `${await start()}?wsdl`])).toBe(OUTPUT);
  });

  it("is consumed by wsimport, which warns where a WSDL breaks the WS-I rules that it checks", async () => {
    const classes = folderWith();
    expect(await run("wsimport", ["-Xnocompile", "-d", classes, `${await start()}?wsdl`])).not.toMatch(
      /WARNING|ERROR/,
    );
    await run("javac", [
      "-J-XX:TieredStopAtLevel=1",
      "-cp",
      `${JAR}:${classes}`,
      "-d",
      classes,
      program("Consumer.java"),
      ...globSync("**/*.java", { cwd: classes, absolute: true }),
    ]);
    expect(await run("java", ["-XX:TieredStopAtLevel=1", "-cp", `${JAR}:${classes}`, "Consumer"])).toBe(
      OUTPUT,
    );
  });

  it("is consumed by pull", async () => {
    const { services } = await codeAt(await start());
    expect(await createClient(services.Till).total({ lines: [{ sku: "tea" }] })).toEqual({ skus: "tea" });
  });
});

it("an exported WSDL without an address opens in each of them", async () => {
  const file = path.join(folder, "till.wsdl");
  expect(await run("wsimport", ["-Xnocompile", "-d", folderWith(), file])).not.toMatch(/WARNING|ERROR/);
  expect(await run(PYTHON, ["-m", "zeep", file])).toContain("total(lines: ");
  expect(await run("php", ["-r", "echo (new SoapClient($argv[1]))->__getFunctions()[0];", file])).toContain(
    "total(",
  );
});
