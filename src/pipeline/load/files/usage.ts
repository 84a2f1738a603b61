/** Which imports are needed, as far as that can be told without building the schema. */
import { splitName } from "../../../runtime/xml/index.js";
import { childNamed, expandedName, type Tag, tokens } from "../tree.js";
import { isWsdl, WSDL_1 } from "./references.js";

/** The attributes of XSD and WSDL that name a definition of a schema. */
const NAMING = [
  ..."type ref base itemType memberTypes substitutionGroup element".split(" "),
  expandedName(WSDL_1, "arrayType"),
];

/** The namespaces of the definitions that some files refer to. */
export function namespacesNamedIn(roots: Iterable<Tag>): Set<string> {
  const namespaces = new Set<string>();
  const tags = new Set(roots);
  for (const tag of tags) {
    for (const name of NAMING.flatMap((attribute) => tokens(tag, attribute) ?? [])) {
      const namespace = tag.scope.resolve(splitName(name)[0]);
      if (namespace !== undefined) namespaces.add(namespace);
    }
    for (const child of tag.children) if (child.local !== "annotation") tags.add(child);
  }
  return namespaces;
}

/** Whether a file has nothing that could use its imports, and so is there for them alone. */
export function isFacade(root: Tag): boolean {
  return isWsdl(root)
    ? !childNamed(root, "message", "interface")
    : !root.children.some((tag) => tag.attributes.has("name"));
}
