import { rewrite } from "xsdgen/runtime";
import { codeFor, inNamespace } from "../../../support/generated.js";
import { attribute, element, extension, MANY, OPTIONAL, sequence } from "../../write/support.js";

const list = (item) => `<xs:simpleType><xs:list itemType="${item}"/></xs:simpleType>`;

export const code = await codeFor(
  element(
    "r",
    sequence(
      [
        element("name", "xs:string", OPTIONAL),
        element("n", "xs:int", `${OPTIONAL} nillable="true"`),
        element("unit", "xs:string", `${OPTIONAL} default="kg"`),
        element("points", list("xs:double"), OPTIONAL),
        element("q", "xs:QName", MANY),
        element("flag", "xs:boolean", MANY),
        element("dep", "Dep", `${MANY} nillable="true"`),
        element(
          "opts",
          `<xs:complexType><xs:all>${["x", "y", "z"].map((name) => element(name, "xs:int", OPTIONAL)).join("")}</xs:all></xs:complexType>`,
          OPTIONAL,
        ),
        element("p", sequence([element("b", "Dep", MANY)], "", 'mixed="true"'), OPTIONAL),
        `<xs:any namespace="##other" processContents="skip" ${MANY}/>`,
      ],
      attribute("a") + attribute("on", "xs:boolean") + attribute("size", "xs:int", 'default="1"'),
    ),
  ) +
    element("other", "xs:int") +
    sequence([element("id"), element("version", "xs:string", OPTIONAL)], "", 'name="Dep"') +
    extension("Pinned", "Dep", [element("hash")]),
  `${inNamespace("urn:r")} xmlns:t="urn:r"`,
);

/** A document around some content. */
export const doc = (content, attributes = "") => `<r xmlns="urn:r"${attributes}>${content}</r>`;

/** The text after a change to its value: a function that makes it, or the members to replace in a copy. */
export function edit(xml, change, options = {}) {
  const value = code.readR(xml, {
    lenient: options.lenient,
    aliases: options.aliases,
    within: options.within,
  });
  const changed = typeof change === "function" ? (change(value), value) : { ...value, ...change };
  return rewrite(code.elements.R, xml, changed, options);
}
