import { BUILTIN_NAMES } from "../../../runtime/datatypes/index.js";
import { ANNOTATIONS } from "./vocabulary.js";

export const AMBIENT_FILE = "/xsdgen-ambient.d.ts";

/** The property by which `xs.Decimal` and its kin, plain strings to their users, keep their XSD type here. */
export const XSD_BRAND = "__xsd";

/**
 * Stands in for xsdgen's own modules. So the checker follows aliases and re-exports of an annotation,
 * and does that whether or not the package is installed beside the user's files.
 */
export function ambientModules(): string {
  const annotations = Object.keys(ANNOTATIONS).map((name) => `export function ${name}(): unknown;`);
  const aliases = BUILTIN_NAMES.map((name) => {
    const alias = name.charAt(0).toUpperCase() + name.slice(1);
    return `type ${alias} = string & { ${XSD_BRAND}: "${name}" };`;
  });
  return `
    declare module "xsdgen/annotations" { ${annotations.join(" ")} }
    declare module "xsdgen/runtime" {
      export interface XmlNode {}
      export interface XmlNodeAttribute {}
      export interface QName {}
      export interface Converter<T = unknown> { parse(text: string): T }
      export namespace xs { ${aliases.join(" ")} }
    }`;
}
