/** Joins an operation of a SOAP binding to that of its port type (WSDL 1.1, section 3). */
import { quote } from "../../runtime/base/index.js";
import { proseIn } from "../load/build/documentation.js";
import { targetOf } from "../load/files/references.js";
import { type Tag, token, tokens } from "../load/tree.js";
import { type Defined, type Lookup, nameOf, Unbindable, wsdlChildren } from "./definitions.js";
import type { Parts } from "./parts.js";
import { defaultAction, explicitAction } from "./policy.js";
import type { Fault, Message, Operation, Part } from "./services.js";

const MIME = "http://schemas.xmlsoap.org/wsdl/mime/";

export interface Context extends Lookup {
  readonly parts: Parts;
}

export interface Binding extends Context {
  /** Its `soap:binding`, whose namespace is that of all its extensions. */
  readonly soap: Tag;
  readonly root: Tag;
  readonly portType: Defined;
}

/** An operation as its binding has it, and as its port type does. */
interface Joined extends Binding {
  readonly bound: Tag;
  readonly declared: Tag;
  readonly rpc: boolean;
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
  const [soap = binding.soap] = extensions(binding, bound, "operation");
  const rpc = (token(soap, "style") ?? token(binding.soap, "style")) === "rpc";
  const joined: Joined = { ...binding, bound, declared, rpc, soapAction: token(soap, "soapAction") ?? "" };
  return {
    name: nameOf(bound),
    documentation: documentationIn(declared, bound),
    action: joined.soapAction,
    rpc,
    encoded: bound.children.flatMap((message) => extensions(binding, message, "body")).some(isEncoded),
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
  const [soap = bound] = extensions(joined, bound, "body");

  const inHeaders = new Set<Tag>();
  const headers = extensions(joined, bound, "header").flatMap((header) =>
    joined.attempt(`the header ${quote(token(header, "part") ?? "")}`, () => {
      const holder = definitions.find("message", { tag: header, root }, "message").tag;
      const part = partNamed(holder, token(header, "part") ?? "", header);
      inHeaders.add(part);
      return parts.alone(part, holder, token(header, "namespace") ?? "");
    }),
  );
  const listed = tokens(soap, "parts")?.map((name) => partNamed(message, name, soap));
  const inBody = wsdlChildren(message, "part").filter(
    (part) => listed?.includes(part) ?? !inHeaders.has(part),
  );

  const isInput = declared.local === "input";
  const namespace = token(soap, "namespace");
  const bodyOf = (): Part[] => {
    if (!joined.rpc) return inBody.map((part) => parts.alone(part, message, namespace ?? ""));
    const local = nameOf(joined.bound) + (isInput ? "" : "Response");
    return [
      parts.wrapper({ namespace: namespace ?? targetOf(root), local }, message, inBody, isEncoded(soap)),
    ];
  };
  return { action: actionOf(joined, declared, isInput ? joined.soapAction : ""), body: bodyOf(), headers };
}

function bindFault(joined: Joined, declared: Tag): Fault[] {
  const { definitions, parts, portType } = joined;
  const message = definitions.find("message", { tag: declared, root: portType.root }, "message").tag;
  const bound = wsdlChildren(joined.bound, "fault").find((each) => nameOf(each) === nameOf(declared));
  const [soap = declared] = bound ? extensions(joined, bound, "fault") : [];
  return wsdlChildren(message, "part").map((part) => ({
    action: actionOf(joined, declared, ""),
    detail: parts.alone(part, message, token(soap, "namespace") ?? ""),
  }));
}

function actionOf({ portType, declared }: Joined, message: Tag, soapAction: string): string {
  return explicitAction(message) ?? (soapAction || defaultAction(portType, declared, message));
}

function partNamed(message: Tag, name: string, from: Tag): Tag {
  const part = wsdlChildren(message, "part").find((each) => nameOf(each) === name);
  if (part) return part;
  throw new Unbindable(from, `the message ${quote(nameOf(message))} has no part ${quote(name)}`);
}

/** SOAP's tags of one name in a part of the binding. They may stand in a MIME part (section 5.2). */
function extensions(binding: Binding, parent: Tag, local: string): Tag[] {
  return parent.children.flatMap((tag) => {
    if (tag.namespace !== MIME)
      return tag.namespace === binding.soap.namespace && tag.local === local ? [tag] : [];
    if (tag.local === "multipartRelated" || tag.local === "part") return extensions(binding, tag, local);
    throw new Unbindable(tag, "it has a MIME attachment, and only those of MTOM are supported");
  });
}

function isEncoded(body: Tag): boolean {
  return token(body, "use") === "encoded";
}

/** The documentation of the first of these tags that has any. */
export function documentationIn(...tags: readonly Tag[]): string | undefined {
  return tags.flatMap((tag) => wsdlChildren(tag, "documentation").map(proseIn)).find(Boolean);
}
