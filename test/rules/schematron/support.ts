import { checkRules } from "xsdgen/rules";
import { generateFrom } from "../../support/generated.js";

export const XSL = 'xmlns:xsl="http://www.w3.org/1999/XSL/Transform"';
export const SCH = 'xmlns="http://purl.oclc.org/dsdl/schematron"';

/** A rule file, whose declarations start on line 2. It has the prefix `f` for functions. */
export function sch(body, attributes = 'queryBinding="xslt2"') {
  return `<schema ${SCH} ${XSL} xmlns:f="urn:f" ${attributes}>\n${body}</schema>`;
}

/** A pattern of one rule. */
export function rule(context, body) {
  return `<pattern><rule context="${context}">${body}</rule></pattern>`;
}

/** The rule set of the first of some files, or of one text. */
export async function rulesOf(files, options = {}) {
  const { code } = await generateFrom(typeof files === "string" ? { "rules.sch": files } : files, options);
  return Object.values(code.rules)[0];
}

/** Each issue as its path and its text. */
export function said(rules, xml, options = {}) {
  return checkRules(rules, xml, options).map(({ path, text }) => `${path} ${text}`);
}

/** The errors of generating, each with its file's name and its line. */
export async function errorsOf(files) {
  const error = await rulesOf(files).catch((thrown) => thrown);
  if (!error.diagnostics) throw error;
  return error.diagnostics.map(({ at, message }) =>
    `${at.file}:${at.line}: ${message}`.replace(/\S*case-\w+[\\/]/g, ""),
  );
}
