// xsdgen/soap beside node-soap, against one server on loopback.
// usage: npm run bench:soap -- [--ews services.wsdl] [--only calls,start,mtom,encoded,endurance]
import { deepStrictEqual, strictEqual } from "node:assert";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import soap from "soap";
import { createClient } from "xsdgen/soap";
import { build, WORK } from "../build.mjs";
import { inProcesses, interleave, printTable, times } from "../measure.mjs";
import { encoded } from "./encoded.mjs";

const { values } = parseArgs({ options: { ews: { type: "string" }, only: { type: "string" } } });
const WSDL = path.join(import.meta.dirname, "catalogue.wsdl");
const literal = JSON.stringify;

// node-soap would send calls to loopback through a proxy too.
for (const name of Object.keys(process.env)) if (/proxy/i.test(name)) delete process.env[name];
const server = spawn(process.execPath, [path.join(import.meta.dirname, "server.mjs")], {
  stdio: ["pipe", "pipe", "inherit"],
});
const origin = String(await once(server.stdout, "data")).trim();
rmSync(path.join(WORK, "soap"), { recursive: true, force: true });
const catalogue = await build(WSDL, "soap/catalogue");
const { services } = await import(catalogue.url);

/** The start of a program with our `client` for a generated module. */
const withClient = (module, service, options) => `
  import { createClient } from "xsdgen/soap";
  import { services } from ${literal(module.url)};
  const client = createClient(services.${service}, ${literal(options)});`;

async function calls() {
  const rows = [];
  for (const [label, route, count] of [
    ["1 KB", "/small", 500],
    ["1 MB", "/large", 4],
  ]) {
    const ours = createClient(services.Catalogue, { url: origin + route });
    const theirs = await soap.createClientAsync(WSDL, { endpoint: origin + route });
    strictEqual(
      (await ours.list({ page: 1 })).length,
      (await theirs.ListAsync({ page: 1 }))[0].article.length,
    );
    const repeated = (call) => async () => {
      for (let page = 0; page < count; page++) await call({ page });
    };
    const { xsdgen, other } = await interleave(
      { xsdgen: repeated(ours.list), other: repeated(theirs.ListAsync) },
      { rounds: 9 },
    );
    const rate = ({ ms }) => Math.round((count * 1000) / ms);
    rows.push([label, rate(xsdgen), rate(other), times(other.ms / xsdgen.ms), times(other.cpu / xsdgen.cpu)]);
  }
  printTable(
    "Calls a second, one after another",
    ["answer", "xsdgen", "node-soap", "ratio", "by CPU time"],
    rows,
  );
}

/** Each figure is the time from the start of the process to the answer. The WSDL must import nothing remote. */
async function start() {
  if (!values.ews)
    return console.log("\nFor the time to the first call, name Exchange's services.wsdl with --ews.");
  const ews = await build(values.ews, "soap/ews");
  const url = `${origin}/ews`;
  const report = "const { user, system } = process.cpuUsage(); console.log((user + system) / 1000);";
  const results = inProcesses(
    {
      xsdgen: `${withClient(ews, "ExchangeServicePort", { url })}
        const folderIds = { items: [{ name: "DistinguishedFolderId", value: { id: "inbox" } }] };
        await client.getFolder({ folderShape: { baseShape: "IdOnly" }, folderIds }); ${report}`,
      "node-soap": `import soap from "soap";
        const client = await soap.createClientAsync(${literal(values.ews)}, { endpoint: ${literal(url)} });
        const FolderIds = { DistinguishedFolderId: { attributes: { Id: "inbox" } } };
        await client.GetFolderAsync({ FolderShape: { BaseShape: "IdOnly" }, FolderIds }); ${report}`,
      "Node alone": report,
    },
    7,
  );
  const rows = Object.entries(results).map(([name, { ms, printed, mb }]) => [
    name,
    ...[ms, printed, mb].map(Math.round),
  ]);
  printTable(
    "A new process, to its first call of Exchange Web Services",
    ["", "ms", "CPU ms", "peak MB"],
    rows,
  );
}

function mtom() {
  const job = (options) => `${withClient(catalogue, "Catalogue", { url: `${origin}/echo`, ...options })}
    import { randomFillSync } from "node:crypto";
    const file = randomFillSync(new Uint8Array(50 * 2 ** 20));
    const start = performance.now();
    const echoed = await client.echo(file);
    console.log(performance.now() - start);
    if (Buffer.compare(echoed, file) !== 0) throw new Error("the file has changed");`;
  const results = inProcesses({ MTOM: job({ mtom: true }), base64: job({ mtom: false }) }, 1);
  const rows = Object.entries(results).map(([name, { printed, mb }]) => [
    name,
    Math.round(printed),
    Math.round(mb),
  ]);
  printTable("50 MB there and back", ["", "ms", "peak MB"], rows);
}

/** Fails unless each call gets its own answer, or an error if its connection was dropped. */
async function endurance() {
  setFlagsFromString("--expose-gc");
  const collectGarbage = runInNewContext("gc");
  const client = createClient(services.Catalogue, {
    url: `${origin}/unreliable`,
    signal: new AbortController().signal,
  });
  const rows = [];
  let [next, dropped] = [0, 0];
  for (let end = 2000; end <= 10_000; end += 2000) {
    const work = async () => {
      for (let page = next; page < end; page = next) {
        next++;
        const outcome = await client.list({ page }).then(
          ([{ id }]) => id,
          ({ name }) => name,
        );
        const isDropped = [7, 31].includes(page % 50);
        deepStrictEqual(outcome, isDropped ? "SoapTransportError" : page);
        dropped += Number(isDropped);
      }
    };
    await Promise.all(Array.from({ length: 100 }, work));
    // `fetch` lets go of some things only in a finalizer, after a first collection.
    for (let round = 0; round < 3; round++)
      await new Promise((resolve) => setTimeout(resolve, 50, collectGarbage()));
    rows.push([end, dropped, (process.memoryUsage().heapUsed / 2 ** 20).toFixed(1)]);
  }
  printTable("100 calls at once, each with its own answer or error", ["calls", "dropped", "heap MB"], rows);
}

const MEASURES = { calls, start, mtom, encoded, endurance };
try {
  for (const name of values.only?.split(",") ?? Object.keys(MEASURES)) await MEASURES[name]();
} finally {
  server.kill();
}
