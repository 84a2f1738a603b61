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

function serviceLiteral({ version, url, addressing, mtom, operations }: ServiceModel): Literal {
  return [
    ["version", stringLiteral(version)],
    ["url", url && stringLiteral(url)],
    ["addressing", addressing && stringLiteral(addressing)],
    ["mtom", mtom && "true"],
    ["operations", operations.map((each) => [each.key, operationLiteral(each, Boolean(addressing)), each])],
  ];
}

/** Only a service that uses WS-Addressing needs the actions of its answers. */
function operationLiteral(operation: OperationModel, isAddressed: boolean): Literal {
  const { action, rpc, encoded, input, output } = operation;
  const faults = operation.faults.map((fault): Literal => [
    ["detail", handle(fault.detail)],
    ["action", isAddressed && stringLiteral(fault.action)],
  ]);
  return [
    ["action", stringLiteral(action)],
    ["rpc", rpc && "true"],
    ["encoded", encoded && "true"],
    ["input", messageLiteral(input, input.action !== action)],
    ["output", output && messageLiteral(output, isAddressed)],
    ["faults", faults.length > 0 && { items: faults }],
  ];
}

function messageLiteral({ action, body, headers }: MessageModel, withAction: boolean): Literal {
  const [only, other] = body;
  const byKey = (parts: readonly PartModel[]): Literal => parts.map((part) => [part.key, handle(part)]);
  return [
    other ? ["parts", byKey(body)] : ["body", only && handle(only)],
    ["headers", headers.length > 0 && byKey(headers)],
    ["action", withAction && stringLiteral(action)],
  ];
}

function handle({ root, tag }: PartModel): string {
  return tag === undefined ? `elements.${root}` : `{ ...elements.${root}, tag: ${stringLiteral(tag)} }`;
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
