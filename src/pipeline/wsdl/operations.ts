/** Joins an operation of a SOAP binding to that of its port type (WSDL 1.1, section 3). */
import { quote } from "../../runtime/base/index.js";
import { proseIn } from "../load/build/documentation.js";
import { targetOf } from "../load/files/references.js";
import { type Tag, token, tokens } from "../load/tree.js";
import { defaultAction, explicitAction } from "./actions.js";
import { type Defined, type Lookup, nameOf, Unbindable, wsdlChildren } from "./definitions.js";
import { attachmentsIn, extensions } from "./extensions.js";
import type { Parts } from "./parts.js";
import type { Action, Fault, Message, Operation, Part } from "./services.js";

export interface Context extends Lookup {
  readonly parts: Parts;
}

export interface Binding extends Context {
  /** Its `soap:binding`. */
  readonly soap: Tag;
  readonly root: Tag;
  readonly portType: Defined;
}

/** An operation as its binding has it, and as its port type does. */
interface Joined extends Binding {
  readonly bound: Tag;
  readonly declared: Tag;
  readonly rpc: boolean;
  /** Whether the body of its request or of its answer is. */
  readonly encoded: boolean;
  readonly soapAction: string;
}

/** Those of a `wsdl:binding`. */
export function bindOperations(binding: Binding, tag: Tag): Operation[] {
  const bound = wsdlChildren(tag, "operation");
  const names = new Set(bound.map(nameOf));
  const omitted = wsdlChildren(binding.portType.tag, "operation").filter((each) => !names.has(nameOf(each)));
  return [...bound, ...omitted].flatMap((operation) =>
    binding.attempt(`the operation ${quote(nameOf(operation))}`, () => {
      if (names.has(nameOf(operation))) return bindOperation(binding, operation);
      throw new Unbindable(operation, `the binding ${quote(nameOf(tag))} leaves it out`);
    }),
  );
}

/** @throws Unbindable */
function bindOperation(binding: Binding, bound: Tag): Operation {
  const declared = declarationOf(binding.portType.tag, bound);
  const [input, output] = declared.children.filter(({ local }) => local === "input" || local === "output");
  if (input?.local !== "input") throw new Unbindable(declared, "it does not begin with a request");
  const [soap = binding.soap] = extensions(bound, "operation");
  const rpc = (token(soap, "style") ?? token(binding.soap, "style")) === "rpc";
  const encoded = bound.children.flatMap((message) => extensions(message, "body")).some(isEncoded);
  const soapAction = token(soap, "soapAction") ?? "";
  const joined: Joined = { ...binding, bound, declared, rpc, encoded, soapAction };
  return {
    name: nameOf(bound),
    documentation: documentationIn(declared, bound),
    action: soapAction,
    rpc,
    encoded,
    input: bindMessage(joined, input),
    output: output && bindMessage(joined, output),
    faults: wsdlChildren(declared, "fault").flatMap((fault) =>
      binding.attempt(`the fault ${quote(nameOf(fault))}`, () => bindFault(joined, fault)).flat(),
    ),
  };
}

/** Overloaded operations are told apart by the names of their inputs (section 2.5). */
function declarationOf(portType: Tag, bound: Tag): Tag {
  const inputName = (operation: Tag): string => wsdlChildren(operation, "input").map(nameOf).join();
  const namesakes = wsdlChildren(portType, "operation").filter((each) => nameOf(each) === nameOf(bound));
  const declared = namesakes.find((each) => inputName(each) === inputName(bound)) ?? namesakes[0];
  if (declared) return declared;
  throw new Unbindable(bound, `the port type ${quote(nameOf(portType))} has no such operation`);
}

function bindMessage(joined: Joined, declared: Tag): Message {
  const { definitions, parts, portType, root } = joined;
  const message = definitions.find("message", { tag: declared, root: portType.root }, "message").tag;
  const [bound = declared] = wsdlChildren(joined.bound, declared.local);
  const [soap = bound] = extensions(bound, "body");

  const inHeaders = new Set<Tag>();
  const headers = extensions(bound, "header").flatMap((header) =>
    joined.attempt(`the header ${quote(token(header, "part") ?? "")}`, () => {
      const holder = definitions.find("message", { tag: header, root }, "message").tag;
      const part = partNamed(holder, token(header, "part") ?? "", header);
      inHeaders.add(part);
      return usedAs(header, joined, parts.alone(part, holder, token(header, "namespace") ?? ""));
    }),
  );
  const attached = new Set(attachmentsIn(bound).map((content) => attachedPart(message, content)));
  // Where a message has no parts, its body is empty whatever the binding lists.
  const names = wsdlChildren(message, "part").length > 0 ? tokens(soap, "parts") : [];
  const listed = names?.map((name) => partNamed(message, name, soap));
  const inBody = wsdlChildren(message, "part").filter(
    (part) => !attached.has(part) && (listed?.includes(part) ?? !inHeaders.has(part)),
  );

  const isInput = declared.local === "input";
  const namespace = token(soap, "namespace");
  const bodyOf = (): Part[] => {
    if (!joined.rpc) return inBody.map((part) => parts.alone(part, message, namespace ?? ""));
    const local = nameOf(joined.bound) + (isInput ? "" : "Response");
    const name = { namespace: namespace ?? targetOf(root), local };
    const parameters = inParameterOrder(inBody, joined.declared, isInput);
    if (isEncoded(soap)) return [parts.wrapper(name, message, parameters, { encoded: true })];
    // A literal one has the order of its message (WS-I Basic Profile R2301), but JAX-WS sends that of the parameters.
    const anyOrder = parameters.some((part, index) => part !== inBody[index]);
    return [parts.wrapper(name, message, inBody, { anyOrder })];
  };
  return {
    action: actionOf(joined, declared, isInput ? joined.soapAction : ""),
    body: bodyOf().map((part) => usedAs(soap, joined, part)),
    headers,
    attachments: [...attached].map(nameOf),
  };
}

/** The order of an encoded call, in whose answer the result comes first (SOAP 1.1, section 7.1). */
function inParameterOrder(parts: readonly Tag[], operation: Tag, isInput: boolean): Tag[] {
  const order = tokens(operation, "parameterOrder") ?? [];
  const rankOf = (part: Tag): number => {
    const index = order.indexOf(nameOf(part));
    return index < 0 && isInput ? order.length : index;
  };
  return parts.toSorted((one, other) => rankOf(one) - rankOf(other));
}

/** Each body, header and fault has a `use` of its own. */
function usedAs(soap: Tag, { encoded }: Joined, part: Part): Part {
  return token(soap, "use") === (encoded ? "literal" : "encoded") ? { ...part, encoded: !encoded } : part;
}

/** A message of one part need not name it (section 5.3). */
function attachedPart(message: Tag, content: Tag): Tag {
  const name = token(content, "part") ?? wsdlChildren(message, "part").map(nameOf).join(" ");
  return partNamed(message, name, content);
}

function bindFault(joined: Joined, declared: Tag): Fault[] {
  const { definitions, parts, portType } = joined;
  const message = definitions.find("message", { tag: declared, root: portType.root }, "message").tag;
  const bound = wsdlChildren(joined.bound, "fault").find((each) => nameOf(each) === nameOf(declared));
  const [soap = declared] = bound ? extensions(bound, "fault") : [];
  return wsdlChildren(message, "part").map((part) => ({
    action: actionOf(joined, declared, ""),
    detail: usedAs(soap, joined, parts.alone(part, message, token(soap, "namespace") ?? "")),
  }));
}

function actionOf({ portType, declared }: Joined, message: Tag, soapAction: string): Action {
  const explicit = explicitAction(message);
  const uri = explicit ?? (soapAction || defaultAction(portType, declared, message));
  return { uri, isExplicit: explicit !== undefined };
}

function partNamed(message: Tag, name: string, from: Tag): Tag {
  const part = wsdlChildren(message, "part").find((each) => nameOf(each) === name);
  if (part) return part;
  throw new Unbindable(from, `the message ${quote(nameOf(message))} has no part ${quote(name)}`);
}

function isEncoded(body: Tag): boolean {
  return token(body, "use") === "encoded";
}

/** The documentation of the first of these tags that has any. */
export function documentationIn(...tags: readonly Tag[]): string | undefined {
  return tags.flatMap((tag) => wsdlChildren(tag, "documentation").map(proseIn)).find(Boolean);
}
