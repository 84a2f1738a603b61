import type { ElementDeclaration } from "../../pipeline/schema/components.js";
import type { Reflection } from "../../pipeline/reflect/index.js";
import { tabulate } from "../../pipeline/tabulate/index.js";
import type { Message } from "../../pipeline/wsdl/services.js";
import type { QName } from "../../runtime/xml/index.js";
import { toSchemaTags } from "../../runtime/xsd/index.js";
import { type DescribedMessage, printWsdl } from "../../soap/publish/wsdl.js";
import { type Diagnostic, InputError } from "../../support/diagnostics.js";

/** The one WSDL file for the services of annotated classes. @throws InputError if they have none */
export function wsdlFor({ schema, services }: Reflection): { text: string; warnings: Diagnostic[] } {
  if (services.length === 0) {
    throw new InputError(
      'the inputs have no service, so there is no WSDL: mark an interface with @SoapService({ namespace: "…" }), or name a .xsd file',
    );
  }
  const described = services.map((service) => ({
    ...service,
    operations: service.operations.map(({ input, output, faults, ...operation }) => ({
      ...operation,
      input: { ...describe(input), action: operation.action ? undefined : input.action.uri },
      output: output && describe(output),
      faults: faults.map(({ detail }) => ({ element: nameOf(detail.element) })),
    })),
  }));
  const text = printWsdl(described, toSchemaTags(tabulate(schema, { docs: true }).definitions));
  // Basic Profile 1.1, R2105
  const homeless = [...schema.types, ...schema.elements].find(({ namespace }) => namespace === "");
  const message = `${homeless?.name} is in no namespace, which WS-I forbids: give it one with @XmlType({ namespace: "…" })`;
  return { text, warnings: homeless ? [{ at: homeless.at, message }] : [] };
}

function describe({ body }: Message): DescribedMessage {
  return { body: body.map(({ name, element }) => ({ name, element: nameOf(element) })), headers: [] };
}

function nameOf({ namespace, name }: ElementDeclaration): QName {
  return { namespace, local: name };
}
