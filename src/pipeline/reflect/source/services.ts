/** The interfaces and classes with `SoapService`, and what the signatures of their methods say. */
import { ts } from "ts-morph";
import type { Diagnostic } from "../../../support/diagnostics.js";
import { annotationOf, type Remarks, remarksOn, writtenName } from "./annotations.js";
import { type ClassInfo, classInfoOf, type Declared, propertiesOf } from "./classes.js";
import { attempt, fail, nameNodeOf } from "./places.js";
import type { Source } from "./program.js";
import { slotOf } from "./shapes.js";
import type { Annotation, Options } from "./vocabulary.js";

export interface ServiceInfo extends ClassInfo {
  readonly options: Options;
  readonly namespace: string;
  readonly methods: readonly Method[];
}

/** The type of a request, an answer or a fault, and where it is written. */
export interface Payload {
  readonly type: ts.Type;
  readonly node: ts.Node;
}

export interface Method extends Remarks {
  readonly key: string;
  readonly node: ts.Node;
  readonly options: Options;
  /** Missing if it takes nothing. */
  readonly request: Payload | undefined;
  /** Missing if it is one-way. */
  readonly answer: Payload | undefined;
}

/** A mistake in one method goes to `errors`, so that the others are still checked. */
export function serviceInfoOf(source: Source, { type, node }: Declared, errors: Diagnostic[]): ServiceInfo {
  const info = classInfoOf(source, type, nameNodeOf(node));
  const { options, node: mark } = annotationOf(info, "SoapService") as Annotation;
  const other = info.annotations.find(({ name }) => name !== "SoapService");
  if (other) fail(other.node, `a service is no part of a document: remove ${other.name}`);
  if (node.typeParameters)
    fail(info.node, "a service cannot be generic: extend it with type arguments, and mark that");
  if (!options.namespace)
    fail(mark, 'a service needs a namespace: @SoapService({ namespace: "urn:example" })');

  const known = errors.length;
  const methods = propertiesOf(source, info).flatMap(
    (property) => attempt(errors, () => methodOf(source, info, property)) ?? [],
  );
  if (methods.length === 0 && errors.length === known) {
    const cure = info.create === "literal" ? "give it a method" : "mark its methods with @SoapOperation()";
    fail(info.node, `${info.name} has no operation: ${cure}`);
  }
  return { ...info, options, namespace: options.namespace, methods };
}

/** Every method of an interface is an operation. A class has helpers too, so there only a marked one is. */
function methodOf(source: Source, service: ClassInfo, property: ts.Symbol): Method | undefined {
  const { checker } = source;
  const declarations = property.declarations ?? [];
  const remarks = remarksOn(source, declarations, "operation");
  const mark = annotationOf(remarks, "SoapOperation");
  const [declaration] = declarations;
  if (!declaration || (!mark && service.create !== "literal")) return undefined;

  const node = nameNodeOf(declaration);
  const { name: key } = property;
  const label = `${service.name}.${key}`;
  const hidden = ts.ModifierFlags.NonPublicAccessibilityModifier | ts.ModifierFlags.Static;
  if (ts.getCombinedModifierFlags(declaration) & hidden || /^__[#@]/.test(String(property.escapedName)))
    fail(node, `${label} is not a public method of the instance, so it cannot be an operation`);
  if (key === "then" || key in Object.prototype)
    fail(node, `a client cannot have a method ${key}: rename it`);
  const [signature, overload] = checker.getTypeOfSymbol(property).getNonNullableType().getCallSignatures();
  const written = signature?.declaration;
  if (!signature || !written || ts.isJSDocSignature(written))
    fail(node, `${label} is not a method: a service holds only operations`);
  if (overload) fail(node, `${label} is overloaded: give each operation a name of its own`);
  if (signature.typeParameters) fail(node, `${label} is generic: an operation needs definite types`);

  const request = requestOf(source, signature, label);
  const result = checker.getAwaitedType(signature.getReturnType()) ?? signature.getReturnType();
  const isOneWay = Boolean(result.flags & (ts.TypeFlags.Void | ts.TypeFlags.Undefined));
  const answer = isOneWay
    ? undefined
    : payloadOf(source, { type: result, node: written.type ?? node }, `the result of ${label}`, "result");
  if (isOneWay && mark?.options.faults?.length)
    fail(
      mark.node,
      `${label} is one-way, so it can have no faults: give it a result, be that an empty object`,
    );
  return { ...remarks, key, node, options: mark?.options ?? {}, request, answer };
}

/** A handler gives a method its request, and then its context. */
function requestOf(source: Source, { parameters }: ts.Signature, label: string): Payload | undefined {
  const declarations = parameters.map(({ valueDeclaration }) => valueDeclaration as ts.ParameterDeclaration);
  const isContext = ({ type }: ts.ParameterDeclaration): boolean =>
    type !== undefined &&
    ts.isTypeReferenceNode(type) &&
    writtenName(source, type.typeName) === "MethodContext";
  const extra = declarations.find(
    (each, index) => each.dotDotDotToken ?? (index > 0 && !(index === 1 && isContext(each))),
  );
  if (extra)
    fail(
      extra,
      `${label} must take one object, whose fields are the parameters, and after it at most a MethodContext`,
    );
  const [parameter] = parameters;
  const [declaration] = declarations;
  if (!parameter || !declaration) return undefined;
  // A request is always there, even for a method that can do without.
  const given = source.checker.getTypeOfSymbol(parameter);
  const type = declaration.questionToken ? given.getNonNullableType() : given;
  const member = ts.isIdentifier(declaration.name) ? declaration.name.text : "value";
  return payloadOf(
    source,
    { type, node: declaration.type ?? declaration },
    `the request of ${label}`,
    member,
  );
}

/** `member` is what to call it in the object that the message suggests. @throws InputError unless it is an object */
export function payloadOf(source: Source, payload: Payload, what: string, member: string): Payload {
  const { type, node } = payload;
  const { shape, optional, nullable } = slotOf(source, type, node);
  if (shape.kind === "object" && !optional && !nullable) return payload;
  const isLost = type.flags & ts.TypeFlags.Any && type !== source.checker.getAnyType();
  if (isLost) fail(node, `${what} has the type ${node.getText()}, which cannot be found: check its import`);
  const text = source.checker.typeToString(type);
  return fail(
    node,
    `${what} must be one object, whose fields become elements, but is ${text}: use { ${member}: ${text} }`,
  );
}
