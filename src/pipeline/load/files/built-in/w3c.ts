/** The attributes and types that W3C Recommendations define for use in other vocabularies. */

export function enumeration(name: string, base: string, values: string): string {
  const facets = values.split(" ").map((value) => `<enumeration value="${value}"/>`);
  return `<simpleType name="${name}"><restriction base="${base}">${facets.join("")}</restriction></simpleType>`;
}

export function alias(name: string, base: string): string {
  return `<simpleType name="${name}"><restriction base="${base}"/></simpleType>`;
}

export const xmlAttributes = `
  <attribute name="lang">
    <simpleType>
      <union memberTypes="language">
        <simpleType><restriction base="string"><length value="0"/></restriction></simpleType>
      </union>
    </simpleType>
  </attribute>
  <attribute name="space">
    <simpleType>
      <restriction base="NCName"><enumeration value="default"/><enumeration value="preserve"/></restriction>
    </simpleType>
  </attribute>
  <attribute name="base" type="anyURI"/>
  <attribute name="id" type="ID"/>
  <attributeGroup name="specialAttrs">
    <attribute ref="xml:base"/><attribute ref="xml:lang"/><attribute ref="xml:space"/><attribute ref="xml:id"/>
  </attributeGroup>`;

/** The attributes of one kind of link element (XLink 1.1, section 4.1). A `!` marks one that is required. */
function linkAttributes(group: string, type: string, names: string): string {
  const uses = names.split(" ").map((name) => {
    const use = name.endsWith("!") ? "required" : "optional";
    const fixed = name.startsWith("type") ? ` fixed="${type}"` : "";
    return `<attribute ref="xlink:${name.replace("!", "")}" use="${use}"${fixed}/>`;
  });
  return `<attributeGroup name="${group}">${uses.join("")}</attributeGroup>`;
}

/** The groups named `…Link` are those of the XLink 1.0 schemas that GML 3.1, METS and MODS were written against. */
export const xlink = `
  ${enumeration("typeType", "token", "simple extended title resource locator arc none")}
  ${enumeration("showType", "token", "new replace embed other none")}
  ${enumeration("actuateType", "token", "onLoad onRequest other none")}
  ${["href", "role", "arcrole"].map((name) => alias(`${name}Type`, "anyURI")).join("")}
  ${["label", "from", "to"].map((name) => alias(`${name}Type`, "NCName")).join("")}
  ${alias("titleAttrType", "string")}
  <attribute name="title" type="xlink:titleAttrType"/>
  ${["type", "href", "role", "arcrole", "show", "actuate", "label", "from", "to"]
    .map((name) => `<attribute name="${name}" type="xlink:${name}Type"/>`)
    .join("")}
  ${linkAttributes("simpleAttrs", "simple", "type href role arcrole title show actuate")}
  ${linkAttributes("extendedAttrs", "extended", "type! role title")}
  ${linkAttributes("titleAttrs", "title", "type!").replace(">", '><attribute ref="xml:lang"/>')}
  ${linkAttributes("resourceAttrs", "resource", "type! role title label")}
  ${linkAttributes("locatorAttrs", "locator", "type! href! role title label")}
  ${linkAttributes("arcAttrs", "arc", "type! arcrole title show actuate from to")}
  ${linkAttributes("simpleLink", "simple", "type href role arcrole title show actuate")}
  ${linkAttributes("extendedLink", "extended", "type role title")}
  ${linkAttributes("titleLink", "title", "type")}
  ${linkAttributes("resourceLink", "resource", "type role title label")}
  ${linkAttributes("locatorLink", "locator", "type href! role title label")}
  ${linkAttributes("arcLink", "arc", "type arcrole title show actuate from to")}
  ${linkAttributes("emptyLink", "none", "type")}`;

function withContentType(binary: string): string {
  return `
  <complexType name="${binary}">
    <simpleContent><extension base="${binary}"><attribute ref="xmime:contentType"/></extension></simpleContent>
  </complexType>`;
}

/** Describing Media Content of Binary Data in XML, sections 2 and 3. */
export const xmlMime = `
  <attribute name="contentType">
    <simpleType><restriction base="string"><minLength value="3"/></restriction></simpleType>
  </attribute>
  <attribute name="expectedContentTypes" type="string"/>
  ${withContentType("base64Binary")}
  ${withContentType("hexBinary")}`;

/** XML-binary Optimized Packaging, section 2.1. */
export const xop = `
  <element name="Include" type="xop:Include"/>
  <complexType name="Include">
    <sequence><any namespace="##other" minOccurs="0" maxOccurs="unbounded" processContents="lax"/></sequence>
    <attribute name="href" type="anyURI" use="required"/>
    <anyAttribute namespace="##other" processContents="lax"/>
  </complexType>`;
