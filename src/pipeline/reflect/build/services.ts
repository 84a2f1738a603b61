/** Services that start as TypeScript, as the same model that a WSDL gives. They are document/literal and wrapped. */
import { distinctBy, quote } from "../../../runtime/base/index.js";
import type { ElementDeclaration } from "../../schema/components.js";
import type { Message, Operation, Part, Service } from "../../wsdl/services.js";
import type { Declared } from "../source/classes.js";
import { attempt, fail } from "../source/places.js";
import { type Method, type Payload, payloadOf, type ServiceInfo, serviceInfoOf } from "../source/services.js";
import { type ClassEntry, complexType, type Context, element } from "./context.js";
import { declareGlobal } from "./globals.js";
import { checkedName, inventName, spell } from "./names.js";
import { classEntryOf } from "./registry.js";
import { declareRoots } from "./roots.js";

/** Declares the elements of the messages. `entries` are their classes, whose fields are still to be read. */
export function declareServices(
  context: Context,
  marked: readonly Declared[],
): { services: Service[]; entries: ClassEntry[] } {
  const { source, errors } = context;
  const entries: ClassEntry[] = [];
  const services: Service[] = [];
  // An interface that is declared twice is one type.
  for (const declared of distinctBy(marked, ({ type }) => type)) {
    attempt(errors, () => {
      const info = serviceInfoOf(source, declared, errors);
      const service = new ServiceBuilder(context, info, entries).build();
      if (services.some(({ name }) => name === service.name))
        fail(info.node, `another service is named ${quote(service.name)} too: rename one`);
      services.push(service);
    });
  }
  return { services, entries };
}

class ServiceBuilder {
  private readonly context: Context;
  private readonly info: ServiceInfo;
  private readonly entries: ClassEntry[];
  private readonly names = new Set<string>();

  constructor(context: Context, info: ServiceInfo, entries: ClassEntry[]) {
    this.context = context;
    this.info = info;
    this.entries = entries;
  }

  build(): Service {
    const { options, name = "", node, documentation, methods } = this.info;
    return {
      name: options.name ?? checkedName(name, node, "SoapService"),
      owner: undefined,
      documentation,
      version: "1.1",
      url: options.url,
      addressing: undefined,
      mtom: false,
      optionalMtom: false,
      operations: methods.flatMap(
        (method) => attempt(this.context.errors, () => this.operationOf(method)) ?? [],
      ),
    };
  }

  private operationOf(method: Method): Operation {
    const { key, node, options, request, answer, documentation } = method;
    const name = options.name ?? checkedName(spell(key, this.context.xmlNames), node, "SoapOperation");
    if (this.names.has(name)) fail(node, `another operation is named ${quote(name)} too: rename one`);
    this.names.add(name);
    const usual = `${this.info.namespace.replace(/\/$/, "")}/${name}`;
    const { action = usual } = options;
    // A soapAction may be empty, but an action in WS-Addressing may not.
    const addressed = action || usual;
    const messageOf = (uri: string, wrapper: ElementDeclaration): Message => ({
      action: { uri, isExplicit: false },
      body: [partOf("parameters", wrapper)],
      headers: [],
      attachments: [],
    });
    const details = new Set((options.faults ?? []).map((fault) => this.detailOf(fault, key)));
    return {
      name,
      method: key,
      documentation,
      action,
      rpc: false,
      encoded: false,
      input: messageOf(addressed, this.wrapperOf(name, request, method, "request")),
      output:
        answer &&
        messageOf(`${addressed}Response`, this.wrapperOf(`${name}Response`, answer, method, "answer")),
      faults: [...details].map((detail) => ({
        action: { uri: `${addressed}/Fault/${detail.name}`, isExplicit: false },
        detail: partOf("fault", detail),
      })),
    };
  }

  /** The element of a request or an answer. Its children are the fields of the method's own type. */
  private wrapperOf(
    name: string,
    payload: Payload | undefined,
    method: Method,
    side: "request" | "answer",
  ): ElementDeclaration {
    const { context, info } = this;
    const entry = payload && this.enter(payload, inventName(name, side === "request" ? "Request" : ""));
    const type = entry?.type ?? complexType(info.namespace);
    if (!entry) {
      context.emptyRequests.add(type);
    } else if (!entry.info.export || entry.info.suffix) {
      // Generated code cannot name this type, but can take it from the signature.
      if (!info.export) fail(info.node, `export ${info.name}, so that generated code can refer to its types`);
      context.signatures.set(type, {
        service: info.export,
        name: info.name ?? "Service",
        method: method.key,
        side,
      });
    }
    return declareGlobal(context, context.elements, element(info.namespace, name, type, false), method.node);
  }

  private detailOf(fault: Payload, method: string): ElementDeclaration {
    const payload = payloadOf(this.context.source, fault, `a fault of ${this.info.name}.${method}`, "value");
    const entry = this.enter(payload, "Fault");
    if (!entry.info.export || entry.info.suffix)
      fail(fault.node, `a fault must be an exported class or interface without type arguments`);
    return declareRoots(this.context, entry)[0] as ElementDeclaration;
  }

  private enter({ type, node }: Payload, hint: string): ClassEntry {
    const entry = classEntryOf(this.context, type, { namespace: this.info.namespace, hint, node });
    this.entries.push(entry);
    return entry;
  }
}

function partOf(name: string, declaration: ElementDeclaration): Part {
  return { name, element: declaration, tag: declaration.name };
}
