/** A WSDL's services, under the names that generated code gives them. */
import { groupBy } from "../../runtime/base/index.js";
import type { ElementDeclaration } from "../schema/components.js";
import type { Tabulated } from "../tabulate/index.js";
import type { Action, Message, Operation, Part, Service } from "../wsdl/services.js";
import { lookUp } from "./collections.js";
import type { Root } from "./model.js";
import { camelCase, NameScope, pascalCase } from "./names/spelling.js";

/** Something under its name in TypeScript. */
export type Keyed<T> = T & { readonly key: string };

export type ServiceModel = Keyed<Omit<Service, "operations">> & {
  readonly operations: readonly OperationModel[];
};

export interface OperationModel extends Keyed<Omit<Operation, "input" | "output" | "faults">> {
  /** Whether its name does not follow from its key. */
  readonly isRenamed: boolean;
  readonly input: MessageModel;
  readonly output: MessageModel | undefined;
  readonly faults: readonly { readonly action: Action; readonly detail: PartModel }[];
}

export interface MessageModel extends Omit<Message, "body" | "headers"> {
  readonly body: readonly PartModel[];
  readonly headers: readonly PartModel[];
}

export interface PartModel {
  readonly key: string;
  /** The name of its element in `elements`. */
  readonly root: string;
  /** Its local name in a message, if that is not the element's. */
  readonly tag: string | undefined;
  readonly encoded: boolean | undefined;
}

/** Of the elements that the option `root` has left: an operation stays if all of its body does. */
export function modelServices(
  services: readonly Service[],
  roots: readonly Root[],
  { nameOf }: Tabulated,
): ServiceModel[] {
  const rootNames = new Map(roots.map(({ key, name }) => [key, name]));
  const rootOf = ({ namespace, name }: ElementDeclaration): string | undefined =>
    rootNames.get(nameOf(namespace, name));
  const partsOf = (parts: readonly Part[]): PartModel[] =>
    keyed(parts, memberName).flatMap(({ key, element, tag, encoded }) => {
      const root = rootOf(element);
      return root === undefined ? [] : [{ key, root, tag: tag === element.name ? undefined : tag, encoded }];
    });
  const messageOf = ({ body, headers, ...rest }: Message): MessageModel => ({
    ...rest,
    body: partsOf(body),
    headers: partsOf(headers),
  });
  const operationsOf = ({ operations }: Service): OperationModel[] =>
    keyed(operations, (operation) => operation.method ?? memberName(operation))
      .filter(({ input, output }) => [...input.body, ...(output?.body ?? [])].every((p) => rootOf(p.element)))
      .map((operation) => ({
        ...operation,
        isRenamed: operation.method !== undefined && operation.method !== memberName(operation),
        input: messageOf(operation.input),
        output: operation.output && messageOf(operation.output),
        faults: operation.faults.flatMap(({ action, detail }) =>
          partsOf([detail]).map((part) => ({ action, detail: part })),
        ),
      }));

  const namesakes = groupBy(services, ({ name }) => pascalCase(name));
  const serviceName = ({ name, owner = "" }: Service): string => {
    const isShared = namesakes.get(pascalCase(name))?.some((other) => (other.owner ?? "") !== owner);
    return pascalCase(isShared ? `${owner}-${name}` : name);
  };
  return keyed(services, serviceName)
    .map((service) => ({ ...service, operations: operationsOf(service) }))
    .filter(({ operations }) => operations.length > 0);
}

function keyed<T extends object>(items: readonly T[], nameOf: (item: T) => string): Keyed<T>[] {
  const keys = new NameScope().claimAll(items, nameOf);
  return items.map((item) => ({ ...item, key: lookUp(keys, item) }));
}

/** An object with a method `then` would be taken for a promise. */
function memberName({ name }: { readonly name: string }): string {
  const key = camelCase(name);
  return key === "then" || key in Object.prototype ? `${key}_` : key;
}
