/** Prints services as one WSDL 1.1 file that holds their schemas: document/literal, as WS-I's Basic Profile 1.1 asks. */
import { memo } from "../../runtime/base/index.js";
import type { QName } from "../../runtime/core.js";
import { expandedName } from "../../runtime/xml/index.js";
import { type Attributes, DistinctNames, printable, serialize, type Tag } from "../../runtime/xsd/index.js";
import type { Service } from "../service.js";
import { BINDINGS, WSDL } from "./files.js";

export interface DescribedService extends Pick<Service, "version" | "mtom" | "optionalMtom"> {
  readonly name: string;
  readonly documentation?: string | undefined;
  readonly url: string | undefined;
  readonly addressing?: Service["addressing"] | undefined;
  readonly operations: readonly DescribedOperation[];
}

export interface DescribedOperation {
  readonly name: string;
  readonly documentation?: string | undefined;
  readonly action: string;
  readonly input: DescribedMessage;
  readonly output: DescribedMessage | undefined;
  readonly faults: readonly { readonly element: QName; readonly action?: string | undefined }[];
}

export interface DescribedMessage {
  readonly body: readonly DescribedPart[];
  readonly headers: readonly DescribedPart[];
  /** Its action in WS-Addressing, if that is to be spelled out. */
  readonly action?: string | undefined;
}

export interface DescribedPart {
  readonly name: string;
  readonly element: QName;
}

const NAMESPACES = {
  soap: BINDINGS["1.1"],
  soap12: BINDINGS["1.2"],
  wsp: "http://www.w3.org/ns/ws-policy",
  wsam: "http://www.w3.org/2007/05/addressing/metadata",
  wsap: "http://schemas.xmlsoap.org/ws/2004/08/addressing/policy",
  wsoma: "http://schemas.xmlsoap.org/ws/2004/09/policy/optimizedmimeserialization",
} as const;

export function printWsdl(services: readonly DescribedService[], schemas: readonly Tag[]): string {
  const parts = services.flatMap(({ operations }) => operations.flatMap(({ input }) => input.body));
  const namespace = parts.find(({ element }) => element.namespace)?.element.namespace ?? "urn:service";
  const file = new Definitions(namespace);
  const described = services.map((service) => file.describe(service));
  const content = [
    tag("wsdl:types", {}, ...schemas),
    ...file.messages,
    ...(["portType", "binding", "service"] as const).flatMap((kind) => described.map((each) => each[kind])),
  ];
  const declarations = Object.fromEntries(
    [...file.prefixes].map(([uri, prefix]) => [`xmlns:${prefix}`, uri]),
  );
  return serialize(
    tag(
      "wsdl:definitions",
      { ...declarations, name: services[0]?.name, targetNamespace: namespace },
      ...content,
    ),
  );
}

/** The messages and the prefixes of one file, which grow as its services are described. */
class Definitions {
  readonly messages: Tag[] = [];
  readonly prefixes = new Map([[WSDL, "wsdl"]]);
  readonly #names = new DistinctNames();
  /** Operations share the message of a fault, so that a caller gets one exception for it. */
  readonly #faults = new Map<string, string>();

  constructor(namespace: string) {
    this.prefixes.set(namespace, "tns");
  }

  describe(service: DescribedService): Record<"portType" | "binding" | "service", Tag> {
    const { name, version, url = "" } = service;
    const soap = this.#prefix(version === "1.1" ? "soap" : "soap12");
    const operations = service.operations.map((operation) => this.#operation(operation, soap));
    return {
      portType: tag(
        "wsdl:portType",
        { name },
        documenting(service),
        ...operations.map(({ declared }) => declared),
      ),
      binding: tag(
        "wsdl:binding",
        { name: `${name}Binding`, type: `tns:${name}` },
        this.#policy(service),
        tag(`${soap}:binding`, { style: "document", transport: "http://schemas.xmlsoap.org/soap/http" }),
        ...operations.map(({ bound }) => bound),
      ),
      service: tag(
        "wsdl:service",
        { name: `${name}Service` },
        tag("wsdl:port", { name, binding: `tns:${name}Binding` }, tag(`${soap}:address`, { location: url })),
      ),
    };
  }

  #operation(operation: DescribedOperation, soap: string): Sides {
    const { name, input, output, action } = operation;
    const sides = [
      this.#side("wsdl:input", `${name}Request`, input, soap),
      ...(output ? [this.#side("wsdl:output", `${name}Response`, output, soap)] : []),
      ...operation.faults.map((fault) => this.#fault(fault, soap)),
    ];
    return {
      declared: tag(
        "wsdl:operation",
        { name },
        documenting(operation),
        ...sides.map(({ declared }) => declared),
      ),
      bound: tag(
        "wsdl:operation",
        { name },
        tag(`${soap}:operation`, { soapAction: action }),
        ...sides.map(({ bound }) => bound),
      ),
    };
  }

  /** Headers get a message of their own, so that the body's stays one that tools take for wrapped. */
  #side(kind: string, name: string, { body, headers, action }: DescribedMessage, soap: string): Sides {
    const message = `tns:${this.#message(name, body)}`;
    const holder = headers.length > 0 ? `tns:${this.#message(`${name}Headers`, headers)}` : undefined;
    const blocks = headers.map((part) =>
      tag(`${soap}:header`, { message: holder, part: part.name, use: "literal" }),
    );
    return {
      declared: tag(kind, { message, ...this.#action(action) }),
      bound: tag(kind, {}, tag(`${soap}:body`, { use: "literal" }), ...blocks),
    };
  }

  #fault({ element, action }: DescribedOperation["faults"][number], soap: string): Sides {
    const name = memo(this.#faults, expandedName(element), () =>
      this.#message(element.local, [{ name: "fault", element }]),
    );
    return {
      declared: tag("wsdl:fault", { name, message: `tns:${name}`, ...this.#action(action) }),
      bound: tag("wsdl:fault", { name }, tag(`${soap}:fault`, { name, use: "literal" })),
    };
  }

  #message(wanted: string, parts: readonly DescribedPart[]): string {
    const name = this.#names.claim(wanted);
    const tags = parts.map((part) =>
      tag("wsdl:part", { name: part.name, element: this.#spell(part.element) }),
    );
    this.messages.push(tag("wsdl:message", { name }, ...tags));
    return name;
  }

  #policy({ addressing, mtom, optionalMtom }: DescribedService): Tag | undefined {
    if (!addressing && !mtom) return undefined;
    const policy = `${this.#prefix("wsp")}:Policy`;
    return tag(
      policy,
      {},
      addressing === "1.0" ? tag(`${this.#prefix("wsam")}:Addressing`, {}, tag(policy, {})) : undefined,
      addressing === "2004/08" ? tag(`${this.#prefix("wsap")}:UsingAddressing`, {}) : undefined,
      mtom
        ? tag(`${this.#prefix("wsoma")}:OptimizedMimeSerialization`, {
            "wsp:Optional": optionalMtom || undefined,
          })
        : undefined,
    );
  }

  #action(action: string | undefined): Attributes {
    return action === undefined ? {} : { [`${this.#prefix("wsam")}:Action`]: action };
  }

  #prefix(prefix: keyof typeof NAMESPACES): string {
    return memo(this.prefixes, NAMESPACES[prefix], () => prefix);
  }

  #spell({ namespace, local }: QName): string {
    return namespace ? `${memo(this.prefixes, namespace, () => `ns${this.prefixes.size}`)}:${local}` : local;
  }
}

/** Something as its port type declares it, and as its binding binds it. */
interface Sides {
  readonly declared: Tag;
  readonly bound: Tag;
}

function tag(name: string, attributes: Attributes, ...children: (Tag | undefined)[]): Tag {
  return { name, attributes, content: children.filter((child) => child !== undefined) };
}

function documenting({ documentation }: { readonly documentation?: string | undefined }): Tag | undefined {
  return documentation
    ? { name: "wsdl:documentation", attributes: {}, content: printable(documentation) }
    : undefined;
}
