/** What is exported once stays for good, so each addition to these lists is a decision. */
import { readFileSync } from "node:fs";
import path from "node:path";
import { globSync } from "tinyglobby";
import { ts } from "ts-morph";
import { describe, expect, it } from "vitest";

const ROOT = path.resolve(import.meta.dirname, "..");
const read = (file) => readFileSync(path.join(ROOT, file), "utf8");
const words = (text) => text.split(/\s+/).filter(Boolean).sort();

const EXPORTS = {
  ".": `
    defineConfig diffSchemas exportSchema generate inferSchema
    Config DiffOptions ExportOptions ExportResult GenerateOptions GenerateResult InferOptions InferResult SchemaChange`,
  "./runtime": `
    anyNode anyValue clone editItems fromFlags fromJson isNil jsDate parseNode printNode readEach readMember rewrite
    standardSchema toBytes toFlags toJson toJsonSchema toNode toXsd unknownContent validate validateXml writeChunks
    writeMember XmlError xsDate xsDateTime xsDecimal
    Converter ElementHandle Json QName ReadOptions Repair RewriteOptions Schema StandardSchema Streamable WriteOptions
    XmlChunks XmlErrorCode XmlIssue XmlNil XmlNode XmlNodeAttribute XmlSource xs
    choice conversions defineElement defineSchema flattened keyrefs ownClasses readDocument readElement Table unions
    wildcards writeDocument writeElement xsd11`,
  "./annotations": `
    SoapOperation SoapService XmlAnyAttribute XmlAnyElement XmlArray XmlAttribute XmlChoice XmlElement XmlEnum XmlId
    XmlIgnore XmlMap XmlParent XmlRef XmlRoot XmlText XmlType`,
  "./soap": `
    createClient createHandler dimensionsOf nodeListener readDataSet SoapFault SoapTransportError usernameToken
    withDimensions
    Attachment Call Caller CallOptions Client ClientOptions DataRow Handler HandlerOptions Interceptor MethodContext
    Methods Reply Service UsernameTokenOptions`,
  "./sample": "sample SampleOptions",
  "./rules": "assertions checkRules defineRules CheckOptions RuleIssue RuleSet",
  "./security": `
    checkUsernameToken readSigned signatureSlot signXml wsSecurity
    CheckUsernameTokenOptions ReadSignedOptions SignXmlOptions WsSecurityOptions`,
};

/** Generated code names these, and users have no need to. */
const FOR_GENERATED_CODE = words(`
  assertions choice conversions defineElement defineRules defineSchema flattened keyrefs ownClasses readDocument
  readElement Table unions wildcards writeDocument writeElement xsd11`);

/** The names of a module's values and types. */
function exportsOf(file) {
  return ts.createSourceFile(file, read(file), ts.ScriptTarget.Latest).statements.flatMap((statement) => {
    if (ts.isExportDeclaration(statement)) {
      const { exportClause: clause, moduleSpecifier: from } = statement;
      if (!clause) return exportsOf(path.join(path.dirname(file), from.text.replace(/js$/, "ts")));
      return (clause.elements ?? [clause]).map(({ name }) => name.text);
    }
    if (!statement.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword)) return [];
    return (statement.declarationList?.declarations ?? [statement]).map(({ name }) => name.text);
  });
}

it("the package has these entry points", () => {
  const entries = Object.keys(JSON.parse(read("package.json")).exports);
  expect(entries.sort()).toEqual([...Object.keys(EXPORTS), "./package.json"].sort());
});

describe.each(Object.entries(EXPORTS))("the entry point %s", (entry, names) => {
  it("exports these names and no others", () => {
    expect(exportsOf(path.join("src", entry, "index.ts")).sort()).toEqual(words(names));
  });

  it("exports only what the manual names or generated code needs", () => {
    const pages = globSync(["README.md", "docs/**/*.md"], { cwd: ROOT, ignore: "docs/architecture.md" });
    const known = new Set([...FOR_GENERATED_CODE, ...pages.flatMap((page) => read(page).match(/\w+/g))]);
    expect(words(names).filter((name) => !known.has(name))).toEqual([]);
  });
});
