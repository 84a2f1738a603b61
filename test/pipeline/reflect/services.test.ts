import path from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { exportSchema } from "xsdgen";
import { toNode, toXsd } from "xsdgen/runtime";
import { createClient, createHandler, SoapFault } from "xsdgen/soap";
import { recording, rejectionOf } from "../../soap/support.js";
import { xsdgen } from "../../support/command-line.js";
import { generateFrom } from "../../support/generated.js";
import { enterProject, readFiles, writeFiles } from "../../support/project.js";
import { typeErrors } from "../../support/tsc.js";
import { LEGACY } from "./bound-support.js";
import { expectError, IMPORTS, reflect } from "./support.js";

const SHOP = `${IMPORTS}
import type { MethodContext as Context } from "xsdgen/soap";
export class NotFound { id!: string }
export interface Query { id: string; note?: string }
export interface Page<T> { items: T[] }
/** @XmlType({ namespace: "urn:goods" }) */
export class Item { sku!: string }

/** Sells <tea>. */
@SoapService({ namespace: "urn:shop" })
export class Shop {
  heard: string[] = [];
  /** Finds an order. */
  @SoapOperation({ faults: [NotFound] })
  async getOrder({ id }: Query, { request }: Context): Promise<Page<Item>> {
    return { items: [{ sku: id + request.method }] };
  }
  @SoapOperation({ name: "Tell", action: "" })
  async notify(request: { text: string }): Promise<void> { this.hear(request.text); }
  @SoapOperation()
  count() { return { total: this.heard.length }; }
  hear(text: string): number { return this.heard.push(text); }
}`;

const USE = `
import { createClient, createHandler } from "xsdgen/soap";
import { services } from "./generated/index.js";
import { Shop } from "./shop.js";
const client = createClient(services.Shop, { fetch: createHandler(services.Shop, new Shop()) });
export const sku: string | undefined = (await client.getOrder({ id: "1" })).items[0]?.sku;
export const total: number = (await client.count()).total;
// @ts-expect-error
await client.notify({ text: 1 });`;

/** A service with the names of its elements in place of their handles. */
const plain = (service) =>
  JSON.parse(JSON.stringify(service, (_, value) => (value?.schema ? { element: nameOf(value) } : value)));

function nameOf({ schema, key }) {
  const [prefix, local] = key.split(":");
  return `{${schema.namespaces[prefix]}}${local}`;
}

describe("a class with SoapService", async () => {
  const { code, folder } = await generateFrom({ "shop.ts": SHOP, "use.ts": USE, ...LEGACY });
  const { Shop } = await import(path.join(folder, "shop.ts"));
  const { services, elements } = code;

  it("is served as it is, with its marked methods as wrapped operations", async () => {
    const fetch = recording(createHandler(services.Shop, new Shop()));
    const client = createClient(services.Shop, { fetch });
    expect(Object.keys(client)).toEqual(["getOrder", "notify", "count"]);
    expect(await client.getOrder({ id: "7" })).toEqual({ items: [{ sku: "7POST" }] });
    expect(await client.notify({ text: "hello" })).toBeUndefined();
    expect(await client.count()).toEqual({ total: 1 });
    const sent = fetch.requests.map(({ text, headers }) => [
      /Body><(?:\w+:)?(\w+)/.exec(text)[1],
      headers.soapaction,
    ]);
    expect(sent).toEqual([
      ["getOrder", '"urn:shop/getOrder"'],
      ["Tell", '""'],
      ["count", '"urn:shop/count"'],
    ]);
  });

  it("has typed faults", async () => {
    const getOrder = ({ id }) =>
      Promise.reject(new SoapFault("No", { details: [toNode(elements.NotFound, { id })] }));
    const client = createClient(services.Shop, { fetch: createHandler(services.Shop, { getOrder }) });
    expect((await rejectionOf(client.getOrder({ id: "7" }))).detail(elements.NotFound)).toEqual({ id: "7" });
  });

  it("gives types also where generated code cannot import them by name", () => {
    expect(typeErrors([folder], { experimentalDecorators: true, noUnusedLocals: false })).toBe("");
  });

  it("exports the WSDL that its handler serves, with documentation and no nillable member", async () => {
    const out = path.join(folder, "shop.wsdl");
    const { files, warnings } = await exportSchema({ inputs: [path.join(folder, "shop.ts")], out });
    expect([Object.keys(files), warnings]).toEqual([["shop.wsdl"], []]);
    const wsdl = files["shop.wsdl"];
    expect(wsdl).toContain("<wsdl:documentation>Sells &lt;tea&gt;.</wsdl:documentation>");
    expect(wsdl).toContain('<xs:element name="note" type="xs:string" minOccurs="0"/>');
    const served = await (
      await createHandler(services.Shop, {}, { wsdl: true })(new Request("http://a.invalid/s?wsdl"))
    ).text();
    const operationsIn = (text) =>
      text.slice(text.indexOf("</wsdl:types>")).replace(/ *<wsdl:documentation>.*\n/g, "");
    expect(operationsIn(served)).toBe(
      operationsIn(wsdl).replace('location=""', 'location="http://a.invalid/s"'),
    );
  });
});

describe("export to a .wsdl file", () => {
  const service = (member) =>
    `/** @SoapService({ namespace: "urn:a" }) */ export interface A { get(a: { ${member}: string }): void }`;

  it("is checked by --check", async () => {
    enterProject({ "a.ts": service("id") });
    const status = async (...flags) => (await xsdgen("export", "a.ts", "-o", "a.wsdl", ...flags)).status;
    expect([await status("--check"), await status(), await status("--check")]).toEqual([1, 0, 0]);
    writeFiles({ "a.ts": service("key") });
    expect(await status("--check")).toBe(1);
  });

  it("says why there is none, and writes nothing", async () => {
    enterProject({ "model.ts": "export class Quote { symbol!: string }" });
    const { status, stderr } = await xsdgen("export", "model.ts", "-o", "out.wsdl");
    expect([status, stderr]).toEqual([1, expect.stringContaining("the inputs have no service")]);
    expect(Object.keys(readFiles("."))).toEqual(["model.ts"]);
  });
});

describe("a signature that cannot be bound", () => {
  const MARK = '/** @SoapService({ namespace: "urn:a" }) */';
  it.each([
    [
      "get(id: »string): void",
      "the request of A.get must be one object, whose fields become elements, but is string: use { id: string }",
    ],
    ["get(a: B, »b: B): void", "must take one object"],
    ["get(»...all: B[]): void", "must take one object"],
    ["get(): »Promise<B[]>", "use { result: B[] }"],
    ["get(): »Promise<B | undefined>", "must be one object"],
    ["get(): »Promise<B | { c: string }>", "must be one object"],
    ["get(a: »Lost): void", "Lost, which cannot be found"],
    ["get(a: { »f: () => void }): void", "is a function"],
    ["»get<T>(a: B): void", "is generic"],
    ["»get(a: B): void; get(): void", "is overloaded"],
    ["»size: number", "is not a method"],
    ["»then(a: B): void", "cannot have a method then"],
    ["»$get(a: B): void", "is not an XML name"],
    [
      "/** @»SoapOperation({ faults: [B] }) */ get(a: B): Promise<void>",
      "is one-way, so it can have no faults",
    ],
    ["/** @SoapOperation({ faults: [»Lost] }) */ get(): B", "no class that can be found"],
    ["/** @»SoapOperaton() */ get(): B", "SoapOperation"],
    ['get(): B; /** @SoapOperation({ name: "get" }) */ »put(): B', 'another operation is named "get"'],
  ])("is an error at its place: %s", (members, message) =>
    expectError(`export interface B { b: string }\n${MARK} export interface A { ${members} }`, message),
  );

  it.each([
    ["/** @»SoapService() */ export interface A { get(): void }", "needs a namespace"],
    [`${MARK} export class »A { get(): void {} }`, "mark its methods with @SoapOperation()"],
    [`${MARK} export class A { @SoapOperation() private »get(): void {} }`, "not a public method"],
    ["export class A { »@SoapOperation() get(): void {} }", "SoapOperation needs a service"],
  ])("and so is %s", (model, message) => expectError(model, message));
});

it("takes the methods that an interface inherits, and spells them as xmlNames says", async () => {
  const { services } = await reflect(
    'interface Base<T> { getURL(): T }\n/** @SoapService({ namespace: "urn:a" }) */ export interface A extends Base<{ a: string }> {}',
    { xmlNames: "pascal" },
  );
  expect(services[0].operations).toMatchObject([{ name: "GetURL", method: "getURL" }]);
});

it("exporting a service and loading its WSDL gives the same service", async () => {
  const FIELDS = [
    "string",
    "number",
    "boolean",
    "bigint",
    "Date",
    "Uint8Array",
    "string[]",
    "Shared",
    "Foreign[]",
    "string | null",
    '"a" | "b"',
  ];
  const fields = fc
    .array(fc.tuple(fc.constantFrom("", "?"), fc.constantFrom(...FIELDS)), { maxLength: 4 })
    .map((list) => `{ ${list.map(([mark, type], at) => `f${at}${mark}: ${type}`).join("; ")} }`);
  const payload = fc.oneof(fields, fc.constantFrom("Shared", "Foreign"));
  const operation = fc.record({
    request: fc.option(payload),
    answer: fc.option(payload),
    faults: fc.subarray(["Shared", "Foreign"]),
    action: fc.option(fc.constantFrom("", "urn:x?a=1&b='2'")),
  });
  const service = fc.record({
    namespace: fc.constantFrom("urn:a", "http://example.com/a/", "http://example.com/?a&b"),
    url: fc.option(fc.constant("https://example.com/?a&b"), { nil: undefined }),
    operations: fc.array(operation, { minLength: 1, maxLength: 4 }),
  });
  const seed = Number(process.env["PROPERTY_SEED"] ?? 1);
  const declarations = fc
    .sample(service, { seed, numRuns: Number(process.env["PROPERTY_RUNS"] ?? 30) })
    .map(({ operations, ...options }, s) => {
      const methods = operations.map(({ request, answer, faults, action }, o) => {
        const given = [answer && `faults: [${faults}]`, action !== null && `action: "${action}"`].filter(
          Boolean,
        );
        return `/** @SoapOperation({ ${given} }) */ do${s}Step${o}(${request ? `request: ${request}` : ""}): Promise<${answer ?? "void"}>;`;
      });
      return `/** @SoapService(${JSON.stringify(options)}) */\nexport interface Service${s} {\n${methods.join("\n")}\n}`;
    });
  const model = `export class Shared { next?: Shared }\n/** @XmlType({ namespace: "urn:b" }) */ export interface Foreign { a: number }\n${declarations.join("\n")}`;

  const first = await generateFrom({ "model.ts": model });
  const { files } = await exportSchema({
    inputs: [path.join(first.folder, "model.ts")],
    out: path.join(first.folder, "all.wsdl"),
  });
  const loaded = await generateFrom(files);
  expect(loaded.warnings).toEqual([]);
  expect(Object.keys(first.code.services)).toHaveLength(declarations.length);
  expect(plain(loaded.code.services)).toEqual(plain(first.code.services));
  expect(toXsd(loaded.code.schema)).toEqual(toXsd(first.code.schema));
});
