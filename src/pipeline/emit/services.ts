/** `services`: plain data for `xsdgen/soap`, of which it imports nothing. The handles in it carry the types. */
import { fillTemplate } from "../../support/package-files.js";
import type { Documented } from "../model/model.js";
import type { MessageModel, OperationModel, PartModel, ServiceModel } from "../model/services.js";
import { docComment, LINE_WIDTH, propertyName, stringLiteral } from "./syntax.js";

/** An expression, a list, or an object, whose unset entries are left out. */
type Literal = string | { readonly items: readonly Literal[] } | readonly Entry[];
type Entry = readonly [key: string, value: Literal | false | undefined, documented?: Documented];

export function printServices(services: readonly ServiceModel[]): string {
  const literal = services.map((service): Entry => [service.key, serviceLiteral(service), service]);
  return fillTemplate("generated/services.txt", { services: print(literal, "", LINE_WIDTH) });
}

function serviceLiteral(service: ServiceModel): Literal {
  const { name, version, url, addressing, mtom, optionalMtom, operations } = service;
  return [
    ["name", stringLiteral(name)],
    ["version", stringLiteral(version)],
    ["url", url && stringLiteral(url)],
    ["addressing", addressing && stringLiteral(addressing)],
    ["mtom", mtom && "true"],
    ["optionalMtom", optionalMtom && "true"],
    ["operations", operations.map((each) => [each.key, operationLiteral(each, Boolean(addressing)), each])],
  ];
}

/** An answer's default action is left out unless the policy has WS-Addressing. */
function operationLiteral(operation: OperationModel, isAddressed: boolean): Literal {
  const { action, rpc, encoded, input, output } = operation;
  const faults = operation.faults.map((fault): Literal => [
    ["detail", handle(fault.detail)],
    ["action", (isAddressed || fault.action.isExplicit) && stringLiteral(fault.action.uri)],
  ]);
  return [
    ["name", operation.isRenamed && stringLiteral(operation.name)],
    ["action", stringLiteral(action)],
    ["rpc", rpc && "true"],
    ["encoded", encoded && "true"],
    ["input", messageLiteral(input, input.action.uri !== action)],
    ["output", output && messageLiteral(output, isAddressed || output.action.isExplicit)],
    ["faults", faults.length > 0 && { items: faults }],
  ];
}

function messageLiteral({ action, body, headers, attachments }: MessageModel, withAction: boolean): Literal {
  const [only, other] = body;
  const byKey = (parts: readonly PartModel[]): Literal => parts.map((part) => [part.key, handle(part)]);
  return [
    other ? ["parts", byKey(body)] : ["body", only && handle(only)],
    ["headers", headers.length > 0 && byKey(headers)],
    ["attachments", attachments.length > 0 && { items: attachments.map((name) => stringLiteral(name)) }],
    ["action", withAction && stringLiteral(action.uri)],
  ];
}

function handle({ root, tag, encoded }: PartModel): string {
  const additions = [
    ...(tag === undefined ? [] : [`tag: ${stringLiteral(tag)}`]),
    ...(encoded === undefined ? [] : [`encoded: ${encoded}`]),
  ];
  return additions.length === 0 ? `elements.${root}` : `{ ...elements.${root}, ${additions.join(", ")} }`;
}

/** On one line where it fits after `used` columns, and otherwise an entry a line. */
function print(literal: Literal, indent: string, used: number): string {
  if (typeof literal === "string") return literal;
  const inner = `${indent}  `;
  const isList = "items" in literal;
  const entries = isList
    ? literal.items.map((item) => print(item, inner, 0))
    : literal.flatMap(([key, value, documented = {}]) => {
        const comment = docComment(documented, inner.length).replaceAll("\n", `\n${inner}`);
        const label = `${propertyName(key)}: `;
        return value ? [comment + label + print(value, inner, label.length)] : [];
      });
  if (entries.length === 0) return "{}";
  const flat = isList ? `[${entries.join(", ")}]` : `{ ${entries.join(", ")} }`;
  if (indent.length + used + flat.length < LINE_WIDTH && !flat.includes("\n")) return flat;
  return `${isList ? "[" : "{"}\n${inner}${entries.join(`,\n${inner}`)},\n${indent}${isList ? "]" : "}"}`;
}
