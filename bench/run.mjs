// npm run bench                               documents and schemas of the benchmark's own making
// npm run bench -- schema.xsd document.xml    yours; add the folder that holds all the schema's files, if that is another
import { rmSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { build, save, WORK } from "./build.mjs";
import { compare, compareSizes } from "./documents.mjs";
import { compareFirstRead, compareSchemaSizes, compareStartUp } from "./generation.mjs";
import { wideSchema, WORKLOADS } from "./workloads.mjs";

async function made(name, { xsd, xml }) {
  const schema = save(`${name}.xsd`, xsd);
  return { schema, folder: WORK, file: save(`${name}.xml`, xml), url: (await build(schema, name)).url };
}

async function ownWorkloads() {
  for (const [name, workload] of Object.entries(WORKLOADS)) await compare(name, await made(name, workload()));
  const rows = WORKLOADS["element-heavy"];
  const small = await made("small", rows(1));
  await compareSizes(small, await made("large", rows(10)));
  compareStartUp(small.schema);
  compareSchemaSizes(save("500.xsd", wideSchema(500)), save("5000.xsd", wideSchema(5000)));
}

async function usersWorkload(schema, file, folder = path.dirname(schema)) {
  const { url, bytes } = await build(schema, "given");
  const subject = { schema, folder, file, url };
  compareFirstRead(subject, bytes);
  await compare(path.basename(file), subject);
}

const paths = process.argv.slice(2).map((given) => path.resolve(process.env.INIT_CWD ?? ".", given));
if (paths.length === 1 || paths.length > 3) {
  console.error("usage: npm run bench [-- schema.xsd document.xml [schema-folder]]");
  process.exit(2);
}
console.log(`Node ${process.version}, ${os.cpus().length} x ${os.cpus()[0]?.model}`);
rmSync(WORK, { recursive: true, force: true });
await (paths.length === 0 ? ownWorkloads() : usersWorkload(...paths));
