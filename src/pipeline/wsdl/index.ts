/** Finds the SOAP services in WSDL files. What cannot be bound is a warning, so that the types are still generated. */
import { memo, quote } from "../../runtime/base/index.js";
import type { Build } from "../load/build/context.js";
import type { WsdlFiles } from "../load/files/collect.js";
import { WSDL_1 } from "../load/files/references.js";
import { childNamed, childrenNamed, type Tag, token } from "../load/tree.js";
import type { Schema } from "../schema/components.js";
import { type Defined, Definitions, nameOf, Unbindable, wsdlChildren } from "./definitions.js";
import { extensions, versionOf } from "./extensions.js";
import { bindOperations, type Context, documentationIn } from "./operations.js";
import { Parts } from "./parts.js";
import { policyOf } from "./policy.js";
import type { Operation, Service } from "./services.js";

interface Endpoint {
  readonly binding: Defined;
  readonly port?: Defined;
  readonly owner?: Tag;
}

/** The services, and the schema with the elements that their messages imply. */
export function bindServices(
  files: WsdlFiles,
  schema: Schema,
  build: Build,
): { schema: Schema; services: Service[] } {
  const { problems } = build;
  for (const root of files.roots.filter(({ namespace }) => namespace !== WSDL_1)) {
    const [first] = [...childrenNamed(root, "service"), ...childrenNamed(root, "binding")];
    if (first)
      problems.warn(first, "the services of WSDL 2.0 are not supported: only its types are generated");
  }
  const context: Context = {
    definitions: new Definitions(files, problems),
    parts: new Parts(schema, build),
    warn: (tag, message) => problems.warn(tag, message),
    attempt(what, bind) {
      try {
        return [bind()];
      } catch (error) {
        if (!(error instanceof Unbindable)) throw error;
        problems.warn(error.tag, `skipped ${what}: ${error.message}`);
        return [];
      }
    },
  };
  const operations = new Map<Tag, Operation[]>();
  const services = endpointsOf(context).flatMap((endpoint) =>
    context.attempt(`the binding ${quote(nameOf(endpoint.binding.tag))}`, () =>
      serviceAt(endpoint, context, operations),
    ),
  );
  return { services: services.flat(), schema: context.parts.completeSchema() };
}

/** Every port, then every binding that has none. */
function endpointsOf({ definitions, attempt }: Context): Endpoint[] {
  const ports = definitions.all("service").flatMap(({ tag: owner, root }) =>
    wsdlChildren(owner, "port").flatMap((tag) =>
      attempt(`the port ${quote(nameOf(tag))}`, () => {
        const port = { tag, root };
        return { owner, port, binding: definitions.find("binding", port, "binding") };
      }),
    ),
  );
  const served = new Set(ports.map(({ binding }) => binding.tag));
  const others = definitions.all("binding").filter(({ tag }) => !served.has(tag));
  return [...ports, ...others.map((binding) => ({ binding }))];
}

/** Nothing for a binding that is not SOAP's, such as the HTTP GET and POST of an ASMX service. */
function serviceAt(
  { binding, port, owner }: Endpoint,
  context: Context,
  known: Map<Tag, Operation[]>,
): Service[] {
  const [soap] = extensions(binding.tag, "binding");
  if (!soap) return [];
  const portType = context.definitions.find("portType", binding, "type");
  const operations = memo(known, binding.tag, () =>
    bindOperations({ ...context, soap, root: binding.root, portType }, binding.tag),
  );
  const { tag } = port ?? binding;
  const address = childNamed(tag, "address");
  return [
    {
      name: nameOf(tag),
      owner: owner && nameOf(owner),
      documentation: documentationIn(tag, owner ?? tag, portType.tag),
      version: versionOf(binding.tag, soap),
      url: (address && token(address, "location")) || undefined,
      ...policyOf(binding, port ? [port, portType] : [portType], context),
      operations,
    },
  ];
}
