/** The SOAP services of a WSDL or of annotated classes, with their messages as elements of the schema. */
import type { ElementDeclaration } from "../schema/components.js";

/** A port, or a binding that has none. */
export interface Service extends Policy {
  readonly name: string;
  /** The `wsdl:service` that the port is in. */
  readonly owner: string | undefined;
  readonly documentation: string | undefined;
  readonly version: "1.1" | "1.2";
  readonly url: string | undefined;
  readonly operations: readonly Operation[];
}

export interface Policy {
  /** The version of WS-Addressing. */
  readonly addressing: "1.0" | "2004/08" | undefined;
  readonly mtom: boolean;
  /** Whether the policy can also be met without MTOM. */
  readonly optionalMtom: boolean;
}

export interface Operation {
  readonly name: string;
  /** The name of its method, where the user's own code has settled that. */
  readonly method?: string;
  readonly documentation: string | undefined;
  /** Its `soapAction`. */
  readonly action: string;
  readonly rpc: boolean;
  readonly encoded: boolean;
  readonly input: Message;
  /** Missing if the operation is one-way. */
  readonly output: Message | undefined;
  readonly faults: readonly Fault[];
}

/** The action of a message in WS-Addressing. */
export interface Action {
  readonly uri: string;
  /** Whether the WSDL spells it out. Otherwise it follows from the names. */
  readonly isExplicit: boolean;
}

export interface Message {
  readonly action: Action;
  readonly body: readonly Part[];
  readonly headers: readonly Part[];
  /** The names of the parts that travel beside the envelope. */
  readonly attachments: readonly string[];
}

export interface Fault {
  readonly action: Action;
  readonly detail: Part;
}

export interface Part {
  readonly name: string;
  readonly element: ElementDeclaration;
  /** Its local name in a message. An element that the WSDL only implies may have had to take another. */
  readonly tag: string;
  /** Whether it is in SOAP's encoding, where that differs from its operation. */
  readonly encoded?: boolean;
}
