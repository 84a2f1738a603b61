/** A WSDL made from one of a generated module's `services`, for `wsdl: true`. */
import { toSchemaTags } from "../../runtime/xsd/index.js";
import {
  bodyPartsOf,
  type Message,
  nameOf,
  type Operation,
  type Part,
  type Parts,
  type Service,
} from "../service.js";
import { type DescribedMessage, type DescribedOperation, type DescribedPart, printWsdl } from "./wsdl.js";

/** @throws TypeError for a service of which generated code keeps too little */
export function wsdlOf(service: Service): string {
  const operations = Object.entries(service.operations);
  for (const [key, operation] of operations) {
    const obstacle = obstacleIn(operation);
    if (obstacle)
      throw new TypeError(`wsdl: true cannot describe ${key}, which ${obstacle}: give the files of the WSDL`);
  }
  const [first] = operations.flatMap(([, operation]) => partsOf(operation));
  const { name = "Service", url } = service;
  const described = operations.map(([key, operation]) => describeOperation(key, operation));
  return printWsdl(
    [{ ...service, name, url, operations: described }],
    first ? toSchemaTags(first.schema) : [],
  );
}

/** An `rpc` operation that is literal looks on the wire like a wrapped one, and is described as that. */
function obstacleIn(operation: Operation): string | undefined {
  const parts = partsOf(operation);
  if (operation.encoded || parts.some(({ encoded }) => encoded)) return "is encoded";
  if (operation.input.attachments || operation.output?.attachments) return "has MIME attachments";
  return parts.some(({ tag }) => tag !== undefined)
    ? "has a part that is no element of the schema"
    : undefined;
}

function partsOf({ input, output = {}, faults = [] }: Operation): Part[] {
  const inMessages = [input, output].flatMap((message) => [
    ...bodyPartsOf(message),
    ...Object.values(message.headers ?? {}),
  ]);
  return [...inMessages, ...faults.map(({ detail }) => detail)];
}

function describeOperation(
  key: string,
  { name, action, input, output, faults = [] }: Operation,
): DescribedOperation {
  // Tools unwrap a request only if its element is spelled as its operation is.
  const wrapper = input.body && nameOf(input.body).local;
  const lettersOf = (text: string): string => text.replace(/[-._]/g, "").toLowerCase();
  return {
    name: name ?? (wrapper && lettersOf(wrapper) === key.toLowerCase() ? wrapper : key),
    action,
    input: describeMessage(input),
    output: output && describeMessage(output),
    faults: faults.map((fault) => ({ element: nameOf(fault.detail), action: fault.action })),
  };
}

function describeMessage({ body, parts, headers, action }: Message): DescribedMessage {
  const describe = (named: Parts = {}): DescribedPart[] =>
    Object.entries(named).map(([name, part]) => ({ name, element: nameOf(part) }));
  return { body: describe(body ? { parameters: body } : parts), headers: describe(headers), action };
}
