/** WCF wants an object that has a `z:Id` written once, and a `z:Ref` to it wherever else it occurs. */
import type { XmlNodeAttribute } from "../../runtime/core.js";
import { keptOf, type ReferenceTo } from "../../runtime/embedding.js";
import { WCF_SERIALIZATION, XSI } from "../../runtime/xml/index.js";

/** For the writing of one part, within which WCF's ids hold. */
export function wcfReferences(): ReferenceTo {
  const written = new Map<object, XmlNodeAttribute[]>();
  return (value, type, element) => {
    const field = type.attributes.find(({ name }) => isId(name));
    const id = field ? value[field.key] : keptOf(value)?.attributes?.find(isId)?.value;
    if (typeof id !== "string") return undefined;
    const reference = written.get(value);
    if (!reference)
      return void written.set(value, [{ namespace: WCF_SERIALIZATION, local: "Ref", value: id }]);
    // Where the schema does not declare the two, WCF makes the empty element valid by calling it nil.
    return field || !element.nillable
      ? reference
      : [...reference, { namespace: XSI, local: "nil", value: "true" }];
  };
}

function isId({ namespace, local }: { namespace: string; local: string }): boolean {
  return local === "Id" && namespace === WCF_SERIALIZATION;
}
