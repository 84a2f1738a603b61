// JAXB as a contender: a Java process that stays up, and reads the document whenever it is asked to.
// It needs a JDK and Debian's `jaxb`.
import { execFileSync, spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline";
import { globSync } from "tinyglobby";
import { PROJECT } from "./build.mjs";

const JARS = ["jaxb-api", "jaxb-runtime", "jaxb-xjc"].map((name) => `/usr/share/java/${name}.jar`);
const CLASS_PATH = JARS.join(path.delimiter);
const DRIVER = path.join(import.meta.dirname, "Unmarshal.java");
/** The JVM needs far more to reach its speed than the rounds that every contender gets. */
const WARM_UP_BYTES = 200e6;

export async function startJaxb({ schema, file, xml }) {
  if (!JARS.every((jar) => existsSync(jar))) throw new Error("Debian's jaxb is not installed");
  const classes = compile(schema);
  const packages = globSync("**/ObjectFactory.class", { cwd: classes }).map((factory) =>
    path.dirname(factory).replaceAll("/", "."),
  );
  const args = [
    "-cp",
    `${classes}${path.delimiter}${CLASS_PATH}`,
    "Unmarshal",
    packages.join(":"),
    schema,
    file,
  ];
  const java = spawn("java", args, { stdio: ["pipe", "pipe", "inherit"] });
  const answers = createInterface({ input: java.stdout })[Symbol.asyncIterator]();
  const read = async () => {
    java.stdin.write("\n");
    if ((await answers.next()).done) throw new Error("JAXB cannot read the document");
  };
  for (let bytes = 0; bytes < WARM_UP_BYTES; bytes += Math.max(xml.length, 10_000)) await read();
  return Object.assign(read, { isElsewhere: true, stop: () => java.stdin.end() });
}

/** Gives the folder of the classes. They take long to make, so they are kept from run to run. */
function compile(schema) {
  const key = createHash("sha256").update(schema).update(readFileSync(schema)).update(readFileSync(DRIVER));
  const folder = path.join(PROJECT, ".tmp/jaxb", key.digest("hex").slice(0, 16));
  if (existsSync(path.join(folder, "Unmarshal.class"))) return folder;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const run = (command, ...args) => execFileSync(command, args, { cwd: folder, stdio: "pipe" });
  try {
    run(
      "java",
      "-cp",
      CLASS_PATH,
      "com.sun.tools.xjc.XJCFacade",
      "-quiet",
      "-extension",
      "-encoding",
      "UTF-8",
      schema,
    );
    const sources = globSync("**/*.java", { cwd: folder });
    run("javac", "-nowarn", "-encoding", "UTF-8", "-cp", CLASS_PATH, "-d", ".", ...sources, DRIVER);
  } catch (error) {
    const [first] = `${error.stdout ?? ""}${error.stderr ?? error.message}`.trim().split("\n");
    throw new Error(`no classes could be made for the schema: ${first}`);
  }
  return folder;
}
