/** Compares the services of two WSDLs. What their messages hold is compared with the other global elements. */
import type { MessageModel, OperationModel, PartModel, ServiceModel } from "../pipeline/model/services.js";
import { listed, quote } from "../runtime/base/index.js";
import { AS_IT_IS, both, type Finding, other, type Pair, type Side, type Suspicion } from "./change.js";
import type { Comparison } from "./comparison.js";
import { isNow, tag } from "./wording.js";

export function compareServices(comparison: Comparison): Finding[] {
  const services = both((side) => comparison.versions[side].model.services ?? []);
  // A lone port that was renamed is still the same service.
  const isLone = services.old.length === 1 && services.new.length === 1;
  const { pairs, lone } = byName(services, ({ key }) => (isLone ? "" : key));
  return [
    ...pairs.flatMap((pair) => compareService(comparison, pair)),
    ...lone.old.map(({ key }) => ({
      path: key,
      namesMember: true,
      message: `the service ${key} is gone`,
      code: true,
    })),
    ...lone.new.map(({ key }) => ({ path: key, namesMember: true, message: `the service ${key} is new` })),
  ];
}

function compareService(comparison: Comparison, services: Pair<ServiceModel>): Finding[] {
  const path = services.old.key;
  const { pairs, lone } = byName(
    both((side) => services[side].operations),
    ({ name }) => name,
  );
  // The ports for SOAP 1.1 and 1.2 have the same operations, whose changes are told once.
  const at = ({ name }: OperationModel): Pick<Finding, "path" | "origin"> => ({
    path: `${path}/${name}`,
    origin: name,
  });
  const onWire = { documents: { site: undefined, edits: [] }, readers: true };
  return [
    ...changed("the name of the service", services, ({ key }) => key, { path, code: true }),
    ...changed("the address", services, ({ url }) => url, { path }),
    ...changed("the version of SOAP", services, ({ version }) => version, { path, ...onWire }),
    ...changed("the version of WS-Addressing", services, ({ addressing }) => addressing, { path, ...onWire }),
    ...changed("MTOM", services, ({ mtom }) => (mtom ? "on" : "off"), { path, readers: services.new.mtom }),
    ...pairs.flatMap((pair) => compareOperation(comparison, pair, at(pair.old))),
    ...lone.old.map((each) => ({
      ...at(each),
      namesMember: true,
      message: `the operation ${each.name} is gone`,
      documents: bodyOf(comparison, each.input),
      code: true,
    })),
    ...lone.new.map((each) => ({
      ...at(each),
      namesMember: true,
      message: `the operation ${each.name} is new`,
    })),
  ];
}

function compareOperation(
  comparison: Comparison,
  operations: Pair<OperationModel>,
  at: Pick<Finding, "path" | "origin">,
): Finding[] {
  const spell = (side: Side, parts: readonly PartModel[] = []): string[] =>
    parts.map((part) =>
      tag(
        part.tag ??
          comparison.versions[side].model.roots.find(({ name }) => name === part.root)?.local ??
          part.root,
      ),
    );
  const ofMessage = (subject: string, messages: Pair<MessageModel | undefined>): Finding[] => {
    const bodies = both((side) => messages[side] && (spell(side, messages[side].body).join(", ") || "empty"));
    const documents = messages.old && bodyOf(comparison, messages.old);
    return [
      ...changed(`the ${subject}`, bodies, (body) => body, { ...at, documents, readers: true, code: true }),
      ...ofParts(
        `${subject} header`,
        both((side) => spell(side, messages[side]?.headers)),
      ),
    ];
  };
  const ofParts = (subject: string, names: Pair<string[]>, readers = false): Finding[] => {
    const { lone } = byName(names, (name) => name);
    return [
      ...(lone.old.length > 0
        ? [{ ...at, message: `the ${subject} ${listed(lone.old, "and")} is gone`, code: true }]
        : []),
      ...(lone.new.length > 0
        ? [{ ...at, message: `the ${subject} ${listed(lone.new, "and")} is new`, readers }]
        : []),
    ];
  };
  const onWire = { ...at, documents: { site: undefined, edits: [] }, readers: true };
  // An action that is made of the namespace changes with it, which is told once.
  const actions = both((side) =>
    side === "old" ? comparison.namespaces.prefixed(operations.old.action) : operations.new.action,
  );
  return [
    ...(actions.old === actions.new
      ? []
      : changed("the action", operations, ({ action }) => quote(action), onWire)),
    ...changed(
      "the style",
      operations,
      ({ rpc, encoded }) => `${rpc ? "rpc" : "document"}/${encoded ? "encoded" : "literal"}`,
      onWire,
    ),
    ...ofMessage(
      "request",
      both((side) => operations[side].input),
    ),
    ...ofMessage(
      "response",
      both((side) => operations[side].output),
    ),
    ...ofParts(
      "fault",
      both((side) =>
        spell(
          side,
          operations[side].faults.map(({ detail }) => detail),
        ),
      ),
      true,
    ),
  ];
}

/** The body of an old message is an example if the new schema refuses it. */
function bodyOf({ versions, linkers }: Comparison, { body }: MessageModel): Suspicion {
  const root = versions.old.model.roots.find(({ name }) => name === body[0]?.root);
  return {
    site: root && { path: `/${root.local}`, element: linkers.old.element(root.key) },
    edits: [AS_IT_IS],
  };
}

function changed<T>(
  subject: string,
  pair: Pair<T>,
  read: (each: T) => string | undefined,
  finding: Omit<Finding, "message">,
): Finding[] {
  const values = both((side) => read(pair[side]));
  return values.old === values.new ? [] : [{ ...finding, message: isNow(subject, values) }];
}

function byName<T>(
  lists: Pair<readonly T[]>,
  nameOf: (item: T) => string,
): { pairs: Pair<T>[]; lone: Pair<T[]> } {
  const find = (side: Side, item: T): T | undefined =>
    lists[side].find((each) => nameOf(each) === nameOf(item));
  return {
    pairs: lists.old.flatMap((old) => {
      const now = find("new", old);
      return now === undefined ? [] : [{ old, new: now }];
    }),
    lone: both((side) => lists[side].filter((item) => find(other(side), item) === undefined)),
  };
}
