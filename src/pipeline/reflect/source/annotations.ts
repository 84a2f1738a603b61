import { ts } from "ts-morph";
import { didYouMean } from "../../../support/suggest.js";
import { AMBIENT_FILE } from "./ambient.js";
import { CHOICE_EXAMPLE } from "./branches.js";
import { docCommentsOf, type Tag } from "./comments.js";
import { definitionOf } from "./constants.js";
import { readOptions } from "./options.js";
import { fail, parseExcerpt } from "./places.js";
import type { Source } from "./program.js";
import { symbolOf } from "./symbols.js";
import { type Annotation, type AnnotationName, ANNOTATIONS, isAnnotationName } from "./vocabulary.js";

/** What decorators and doc comments say of something. */
export interface Remarks {
  readonly documentation: string | undefined;
  readonly annotations: readonly Annotation[];
}

const PLACES = {
  class: { noun: "a class or an interface", allowed: ["XmlRoot", "XmlType", "XmlIgnore", "SoapService"] },
  operation: { noun: "a member of a service", allowed: ["SoapOperation"] },
  enum: { noun: "an enum", allowed: ["XmlType"] },
  member: { noun: "an enum member", allowed: ["XmlEnum", "XmlIgnore"] },
  field: {
    noun: "a field",
    allowed: Object.keys(ANNOTATIONS).filter((name) => !/^Xml(?:Root|Type|Enum)$|^Soap/.test(name)),
  },
};

/** Reads the declarations of one thing: an accessor has two, and an interface may have many. */
export function remarksOn(source: Source, nodes: readonly ts.Node[], place: keyof typeof PLACES): Remarks {
  const annotations: Annotation[] = [];
  let documentation: string | undefined;
  for (const node of nodes) {
    const comments = docCommentsOf(node);
    documentation ??= comments.documentation;
    const decorators = (ts.canHaveDecorators(node) && ts.getDecorators(node)) || [];
    annotations.push(
      ...comments.tags.flatMap((tag) => fromTag(source, tag, node.getSourceFile()) ?? []),
      ...decorators.flatMap((decorator) => fromDecorator(source, decorator) ?? []),
    );
  }
  const { noun, allowed } = PLACES[place];
  for (const annotation of annotations) {
    const { name, node } = annotation;
    if (name === "SoapOperation" && place === "field")
      fail(
        node,
        'SoapOperation needs a service: mark its class or interface with @SoapService({ namespace: "…" })',
      );
    if (!allowed.includes(name)) fail(node, `${name} does not apply to ${noun}: use ${allowed.join(", ")}`);
    if (name !== "XmlRoot" && annotations.find((other) => other.name === name) !== annotation) {
      const choice = name === "XmlElement" ? `, or give each class its element with ${CHOICE_EXAMPLE}` : "";
      fail(node, `${name} is given twice: keep one${choice}`);
    }
  }
  return { documentation, annotations };
}

export function annotationOf({ annotations }: Remarks, name: AnnotationName): Annotation | undefined {
  return annotations.find((annotation) => annotation.name === name);
}

function fromDecorator(source: Source, decorator: ts.Decorator): Annotation | undefined {
  const node = definitionOf(source, decorator.expression);
  const name = annotationNamedBy(source, ts.isCallExpression(node) ? node.expression : node);
  if (!name) return undefined;
  if (!ts.isCallExpression(node)) fail(decorator, `a decorator needs its parentheses: @${name}()`);
  return { name, options: readOptions(source, name, node.arguments), node: decorator };
}

function annotationNamedBy(source: Source, callee: ts.Expression): AnnotationName | undefined {
  // The annotations' own declarations are constants too, so they are tried before they are followed.
  for (const node of [callee, definitionOf(source, callee)]) {
    const symbol = symbolOf(source, node);
    const name = symbol?.name ?? writtenName(source, node);
    const file = symbol?.valueDeclaration?.getSourceFile().fileName ?? AMBIENT_FILE;
    // Another library's decorator of the same name is not ours; a copy of xsdgen, imported by path, is.
    const isOurs = file === AMBIENT_FILE || /\/annotations\/index\.(d\.)?ts$/.test(file);
    if (isOurs && isAnnotationName(name)) return name;
    if (!symbol && /^Xml[A-Z]/.test(name)) unknownAnnotation(name, node);
  }
  return undefined;
}

/** The name under which something that cannot be found was imported. */
export function writtenName({ checker }: Source, node: ts.Expression | ts.EntityName): string {
  if (ts.isQualifiedName(node)) return node.right.text;
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  const declaration = checker.getSymbolAtLocation(node)?.declarations?.[0];
  const imported = declaration && ts.isImportSpecifier(declaration) && declaration.propertyName;
  return imported ? imported.text : node.getText();
}

function fromTag(source: Source, { name, text, offset }: Tag, file: ts.SourceFile): Annotation | undefined {
  // Other tools have tags that begin with "soap", such as @soapAction.
  const isOurs = /^xml[a-z]/i.test(name) ? name !== "xmlns" : /^soap(?:serv|oper)/i.test(name);
  if (!isOurs) return undefined;
  const excerpt = parseExcerpt(text, file, offset);
  const head = leftmostOf(excerpt);
  if (!isAnnotationName(name)) unknownAnnotation(name, head);
  const rest = text.slice(name.length);
  if (!/^[ \t]*[({]/.test(rest)) return { name, options: {}, node: head };
  const call = head.parent;
  if (!ts.isCallExpression(call) || !isWellFormed(call)) {
    fail(head, `cannot read the options of ${name}: write them as in code, @${name}({ name: "…" })`);
  }
  return { name, options: readOptions(source, name, call.arguments), node: head };
}

/** Whether the parser had nothing to mend. Prose may follow the call, and is sure to upset it. */
function isWellFormed(call: ts.CallExpression): boolean {
  const file: ts.SourceFile & { parseDiagnostics?: ts.DiagnosticWithLocation[] } = call.getSourceFile();
  return call.getText().endsWith(")") && !file.parseDiagnostics?.some(({ start }) => start < call.end);
}

function leftmostOf(node: ts.Node): ts.Node {
  const child = node.forEachChild((first) => first);
  return child ? leftmostOf(child) : node;
}

function unknownAnnotation(name: string, node: ts.Node): never {
  const names = Object.keys(ANNOTATIONS);
  return fail(
    node,
    `there is no annotation ${name}${didYouMean(name, names) || `; there are ${names.join(", ")}`}`,
  );
}
