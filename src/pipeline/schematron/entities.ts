/**
 * Older rule sets, such as IHE's, keep their patterns in external entities. The parser opens no file, so each
 * reference becomes an element that says what to include, and the entity's file is then parsed on its own.
 */
import { escapeAttribute } from "../../runtime/xml/index.js";
import { parseTree, type Tag } from "../load/tree.js";

const REFERENCE = "urn:xsdgen:entity";
const LITERAL = `(?:"[^"]*"|'[^']*')`;
const COMMENT_OR_EXTERNAL = new RegExp(
  `<!--.*?-->|<!\\[CDATA\\[.*?]]>|<!ENTITY\\s+([^\\s%]+)\\s+(?:SYSTEM|PUBLIC\\s+${LITERAL})\\s+(${LITERAL})\\s*>`,
  "gs",
);

/** @throws XmlError */
export function parseRuleFile(text: string, file: string): Tag {
  const internal = text.replace(COMMENT_OR_EXTERNAL, (all, name?: string, location?: string) => {
    if (name === undefined) return all;
    // In hexadecimal, no character of the location means anything to a DOCTYPE.
    const at = Buffer.from(location!.slice(1, -1)).toString("hex");
    const lineEnds = all.replace(/[^\r\n]/g, "");
    return `<!ENTITY ${name} '<xsdgen:entity xmlns:xsdgen="${REFERENCE}" at="${at}"/>'${lineEnds}>`;
  });
  return parseTree(internal, file, true);
}

/** The location that an element stands for, if it was a reference to an external entity. */
export function entityLocation({ namespace, attributes }: Tag): string | undefined {
  return namespace === REFERENCE ? Buffer.from(attributes.get("at") ?? "", "hex").toString() : undefined;
}

/** An element around an entity's content, which has the prefixes of the reference to it. @throws XmlError */
export function parseEntity(text: string, file: string, reference: Tag): Tag {
  const declarations = [...reference.scope.bindings()].map(
    ([prefix, uri]) => ` xmlns${prefix && `:${prefix}`}="${escapeAttribute(uri)}"`,
  );
  const content = text.replace(/^\uFEFF?<\?xml\s[^>]*>/, "");
  return parseTree(`<entity${declarations.join("")}>${content}</entity>`, file, true);
}
