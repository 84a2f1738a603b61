import { readFile } from "node:fs/promises";
import { SCHEMA_EXTENSIONS, selectInputs, withExtension } from "../../support/inputs.js";
import { hasHeader } from "../output/header.js";

/** As Salesforce and browsers save one. */
const WSDL_AS_XML = /\.wsdl\.xml$/i;
/** Without `.tsx`, so that a folder's components are not taken for models. One that is named outright is. */
const CLASSES = [".ts", ".mts", ".cts"];
const NOT_A_MODEL = /\.(d|test|spec|config)\.[mc]?ts$/;

/** The files that `generate` starts from. A folder or glob gives its schemas, or else its classes. */
export function findSources(inputs: readonly string[]): Promise<string[]> {
  return selectInputs(inputs, [...SCHEMA_EXTENSIONS, ".ts"], async (files) => {
    const schemas = [
      ...withExtension(files, SCHEMA_EXTENSIONS),
      ...files.filter((file) => WSDL_AS_XML.test(file)),
    ];
    if (schemas.length > 0) return schemas;
    const classes: string[] = [];
    for (const file of withExtension(files, CLASSES)) {
      if (!NOT_A_MODEL.test(file) && !hasHeader(await readFile(file, "utf8"))) classes.push(file);
    }
    return classes;
  });
}
