/** Keys are not tracked. But a reference to a key that cannot be in scope is wrong whatever the keys are. */
import { descendants } from "../base/records.js";
import type { Names } from "../linked/names.js";
import type { Reading } from "../read/reading.js";
import type { IdentityDef } from "../table/definitions.js";
import type { QName, XmlNode } from "../xml/node.js";

export function refuseReferences(
  reading: Reading,
  { name, refer, selector, fields }: IdentityDef,
  node: XmlNode,
): void {
  const { names } = reading.linker;
  const isReference = (target: QName): boolean =>
    fields.every((field) => select(names, target, field).length > 0);
  if (!select(names, node, selector).some(isReference)) return;
  reading.fail(
    "value",
    `the keyref ${name} refers to ${refer}, a key that nothing in <${node.local}> can declare`,
  );
}

/** The XPath subset of part 1, section 3.11.6. */
function select(names: Names, start: QName, xpath: string): QName[] {
  const childrenOf = (node: QName): XmlNode[] =>
    (node as Partial<XmlNode>).children?.filter((child) => typeof child !== "string") ?? [];
  const paths = xpath.replace(/\s|child::/g, "").replaceAll("attribute::", "@");
  return paths.split("|").flatMap((path) =>
    path.split("/").reduce(
      (nodes, step) => {
        if (step === ".") return nodes;
        if (step === "")
          return nodes.flatMap((node) => [node, ...descendants<QName>({ get: childrenOf }, node)]);
        const test = step.replace("@", "");
        return nodes
          .flatMap((node): QName[] =>
            test === step ? childrenOf(node) : ((node as XmlNode).attributes ?? []),
          )
          .filter((found) => ["*", names.keyOf(found), names.keyOf({ ...found, local: "*" })].includes(test));
      },
      [start],
    ),
  );
}
