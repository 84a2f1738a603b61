import { randomUUID } from "node:crypto";
import { memoryPages, validateXML } from "xmllint-wasm";
import { InputError } from "../../../support/diagnostics.js";
import { isSchemaRefusal } from "../../../support/xmllint.js";
import type { Fault } from "../fault.js";
import type { PreparedDocument } from "./documents.js";
import { MAIN_FILE, type StagedSchema } from "./stage-schema.js";

const VALIDITY_ERROR = /^:(\d+): (?:element \S+ )?Schemas validity error : (.*)/s;
const OTHER_ERROR = /^:(\d+): [^\n]*?error : (.*)/;
const SCHEMA_ERROR = /^(?:(\S+\.xsd):(\d+): )?.*?Schemas parser error : (.*)/gm;

/** One run of xmllint, which builds a tree of each document or streams it. */
export async function lint(
  schema: StagedSchema,
  documents: readonly PreparedDocument[],
  mode: "tree" | "stream",
): Promise<Fault[]> {
  // Messages quote values, line breaks and all. No value can pass for the start of a message about this name.
  const stem = `${randomUUID().slice(0, 8)}-`;
  const files = [...schema].map(([fileName, lines]) => ({
    fileName,
    contents: lines.map(({ text }) => text).join("\n"),
  }));
  const { rawOutput } = await validateXML({
    xml: documents.map(({ bytes }, index) => ({ fileName: `${stem}${index}`, contents: bytes })),
    schema: files.filter(({ fileName }) => fileName === MAIN_FILE),
    preload: files.filter(({ fileName }) => fileName !== MAIN_FILE),
    stream: mode === "stream",
    maxMemoryPages: memoryPages.max,
    modifyArguments: (args) => ["--noent", "--huge", ...args],
  }).catch((error: unknown) => {
    throw explainFailure(error, schema);
  });

  const reports = documents.map((): string[] => []);
  for (const report of `\n${rawOutput}`.split(`\n${stem}`).slice(1)) {
    const index = Number.parseInt(report);
    reports[index]?.push(report.slice(String(index).length).trimEnd());
  }
  return documents.flatMap(({ file }, index) => faultsOf(file, reports[index]!));
}

/** A document is valid only if xmllint says so, and does not go on to say that it could not parse it. */
function faultsOf(file: string, reports: readonly string[]): Fault[] {
  if (reports.at(-1) === " validates") return [];
  const matching = (pattern: RegExp): Fault[] =>
    reports.flatMap((report) => {
      const [, line, message] = pattern.exec(report) ?? [];
      return message ? { file, line: Number(line) || 1, message: message.replaceAll("\n", "\\n") } : [];
    });
  const faults = [matching(VALIDITY_ERROR), matching(OTHER_ERROR)].find(({ length }) => length > 0);
  return faults ?? [{ file, line: 1, message: "libxml2 could not read this document" }];
}

function explainFailure(error: unknown, schema: StagedSchema): InputError {
  const output = error instanceof Error ? error.message : String(error);
  const diagnostics = [...output.matchAll(SCHEMA_ERROR)].map(([, name = "", line, message]) => ({
    at: schema.get(name)?.[Number(line) - 1]?.at,
    message: `libxml2 cannot use this schema: ${message}`,
  }));
  if (isSchemaRefusal(error) && diagnostics.length > 0) return new InputError(diagnostics);
  return new InputError(`libxml2 gave up: ${output.trim().split("\n").slice(-3).join(" ")}`);
}
