/** Random schemas. Each part is its XSD text, with a function that makes valid XML for it. */

/** A type's name or definition, then texts of it. The first is fit to be a default. */
const SIMPLE = [
  ["xs:string", "a", "", " a  b ", "&lt;&amp;]]&gt;&#13;&#10;&#9;", "é😀", "1"],
  ["xs:token", "a b", " a  b "],
  ["xs:boolean", "true", "0", " 1 "],
  ["xs:int", "0", "+07", "-2147483648"],
  ["xs:unsignedByte", "255", "0"],
  ["xs:long", "1", "-9223372036854775808"],
  ["xs:integer", "5", "123456789012345678901"],
  ["xs:decimal", "1.50", "-.5", "100", "0.000000000000000001"],
  ["xs:double", "1.5", "NaN", "-INF", "-0", "1e21", "4.9E-324"],
  ["xs:float", "0.1", "INF", "1E10"],
  ["xs:date", "2024-02-29", "2024-01-01Z"],
  ["xs:dateTime", "2024-01-02T03:04:05", "2024-01-02T03:04:05.120+14:00"],
  ["xs:duration", "P1D", "-P1Y2M3DT4H5M6.7S"],
  ["xs:gYearMonth", "2024-12"],
  ["xs:anyURI", "urn:x", "a/b?c=d&amp;e"],
  ["xs:hexBinary", "0A", "", "00ff"],
  ["xs:base64Binary", "AA==", "", "/+8A"],
  ["xs:QName", "xs:int", "o:v", "plain", "t:v"],
  ["xs:NMTOKENS", "a b", " c "],
  ["t:Colour", "red", "dark blue"],
  ["t:Zip", "00420", "12345"],
  ["t:Longs", "1 2", "", "9007199254740993"],
  ["t:Limit", "7", "unbounded", "true", "2024-01-01"],
];

const NAMED_SIMPLE = `
  <xs:simpleType name="Colour"><xs:restriction base="xs:string">
    <xs:enumeration value="red"/><xs:enumeration value="dark blue"/></xs:restriction></xs:simpleType>
  <xs:simpleType name="Zip"><xs:restriction base="xs:int"><xs:pattern value="\\d{5}"/></xs:restriction></xs:simpleType>
  <xs:simpleType name="Longs"><xs:list itemType="xs:long"/></xs:simpleType>
  <xs:simpleType name="Limit"><xs:union memberTypes="xs:long xs:boolean xs:date xs:NCName"/></xs:simpleType>`;

const PREFIXES = 'xmlns:t="urn:t" xmlns:o="urn:o" xmlns:xs="http://www.w3.org/2001/XMLSchema"';
const OCCURS = [
  [1, 1],
  [1, 1],
  [1, 1],
  [0, 1],
  [0, 1],
  [0, Infinity],
  [1, Infinity],
  [2, 3],
];

const xsdOf = (parts) => parts.map(({ xsd }) => xsd).join("");
const xmlOf = (parts) => parts.map((part) => part.xml()).join("");

/** `below(n)` is a random integer from 0 to n - 1. Names are not reused, which keeps content models unambiguous. */
export function randomSchema(below, groups = ["sequence", "sequence", "choice"]) {
  const pick = (items) => items[below(items.length)];
  const oneIn = (odds) => below(odds) === 0;
  const several = (least, most, make) => Array.from({ length: least + below(most - least + 1) }, make);
  const globals = [];
  let names = 0;

  function simple() {
    const [name, ...texts] = pick(SIMPLE);
    return { name, preset: texts[0], instance: () => ({ attributes: "", content: pick(texts) }) };
  }

  function attribute() {
    const [name, type, qualified] = [`a${names++}`, simple(), oneIn(4)];
    const use = pick(["", 'use="required"', `default="${type.preset}"`]);
    return {
      xsd: `<xs:attribute name="${name}" type="${type.name}" ${use} ${qualified ? 'form="qualified"' : ""}/>`,
      xml: () =>
        use.startsWith("use") || oneIn(2)
          ? ` ${qualified ? "t:" : ""}${name}="${type.instance().content}"`
          : "",
    };
  }

  function attributes() {
    const wildcard = {
      xsd: '<xs:anyAttribute namespace="urn:o" processContents="skip"/>',
      xml: () => pick(["", ' o:a="o:v"']),
    };
    return [...several(0, 2, attribute), ...(oneIn(5) ? [wildcard] : [])];
  }

  function define(content, more = "") {
    const name = `T${names++}`;
    globals.push(`<xs:complexType name="${name}" ${more}>${content}</xs:complexType>`);
    return `t:${name}`;
  }

  function withText() {
    const [text, own] = [simple(), attributes()];
    return {
      name: define(
        `<xs:simpleContent><xs:extension base="${text.name}">${xsdOf(own)}</xs:extension></xs:simpleContent>`,
      ),
      instance: () => ({ attributes: xmlOf(own), content: text.instance().content }),
    };
  }

  function complex(depth) {
    const [own, more] = [attributes(), oneIn(5) ? 'mixed="true"' : ""];
    const isAll = oneIn(8);
    const body = isAll ? all(depth) : repeated(group(depth, more));
    const base = {
      name: define(body.xsd + xsdOf(own), more),
      instance: () => ({ attributes: xmlOf(own), content: body.xml() }),
    };
    if (isAll || !oneIn(3)) return base;

    const method = pick(["extension", "extension", "restriction"]);
    const [added, extra] =
      method === "extension" ? [repeated(group(depth - 1, more)), several(0, 1, attribute)] : [body, []];
    const derived = define(
      `<xs:complexContent><xs:${method} base="${base.name}">${added.xsd}${xsdOf(added === body ? own : extra)}</xs:${method}></xs:complexContent>`,
      more,
    );
    const derivedInstance = () => ({
      attributes: ` xsi:type="${derived}"${xmlOf([...own, ...extra])}`,
      content: xmlOf([...new Set([body, added])]),
    });
    return { name: base.name, instance: () => (oneIn(2) ? base.instance() : derivedInstance()) };
  }

  /** The attributes of a declaration, and a function from a tag to an element. */
  function declaration(depth) {
    const type = depth > 0 && oneIn(2) ? complex(depth - 1) : oneIn(5) ? withText() : simple();
    const constraint =
      type.preset && !type.name.endsWith("QName") && oneIn(4) ? pick(["default", "fixed"]) : "";
    const nillable = constraint !== "fixed" && oneIn(4);
    return {
      xsd: `type="${type.name}" nillable="${nillable}" ${constraint && `${constraint}="${type.preset}"`}`,
      xml(tag) {
        const { attributes, content } = type.instance();
        if (nillable && oneIn(3)) return `<${tag}${attributes} xsi:nil="true"/>`;
        return `<${tag}${attributes}>${constraint === "fixed" || (constraint && oneIn(2)) ? pick(["", type.preset]) : content}</${tag}>`;
      },
    };
  }

  function element(depth) {
    const [name, declared] = [`e${names++}`, declaration(depth)];
    if (oneIn(6)) {
      const abstract = oneIn(2);
      globals.push(`<xs:element name="${name}" ${declared.xsd} abstract="${abstract}"/>`);
      globals.push(`<xs:element name="${name}s" ${declared.xsd} substitutionGroup="t:${name}"/>`);
      return {
        xsd: `<xs:element ref="t:${name}"/>`,
        xml: () => declared.xml(`t:${name}${abstract || oneIn(2) ? "s" : ""}`),
      };
    }
    const qualified = !oneIn(5);
    return {
      xsd: `<xs:element name="${name}" ${declared.xsd} ${qualified ? "" : 'form="unqualified"'}/>`,
      xml: () => declared.xml(qualified ? `t:${name}` : name),
    };
  }

  function wildcard() {
    const uri = `urn:w${names++}`;
    return {
      xsd: `<xs:any namespace="${uri}" processContents="${pick(["lax", "skip"])}"/>`,
      xml: () =>
        pick([`<w xmlns="${uri}"><i>v</i> </w>`, `<o:w xmlns:o="${uri}" o:a="t:v">o:v<plain/></o:w>`]),
    };
  }

  function repeated(part, [min, max] = pick(OCCURS)) {
    const occurs = ` minOccurs="${min}" maxOccurs="${max === Infinity ? "unbounded" : max}"`;
    return {
      xsd: part.xsd.replace(/^<xs:\w+/, `$&${occurs}`),
      xml: () => several(min, Math.min(max, min + 2), () => part.xml()).join(""),
    };
  }

  function group(depth, mixed) {
    const parts = several(1, 3, () =>
      repeated(depth > 0 && oneIn(4) ? group(depth - 1, mixed) : oneIn(10) ? wildcard() : element(depth)),
    );
    const kind = pick(groups);
    if (kind === "sequence" && oneIn(6)) {
      const twice = element(0);
      parts.push(twice, element(0), twice);
    }
    const xsd = `<xs:${kind}>${xsdOf(parts)}</xs:${kind}>`;
    const xml = () =>
      (mixed ? pick(["", " ", "a&lt;\n"]) : "") + xmlOf(kind === "choice" ? [pick(parts)] : parts);
    if (!oneIn(4)) return { xsd, xml };
    const name = `g${names++}`;
    globals.push(`<xs:group name="${name}">${xsd}</xs:group>`);
    return { xsd: `<xs:group ref="t:${name}"/>`, xml };
  }

  function all(depth) {
    const parts = several(1, 3, () => repeated(element(depth), [below(2), 1]));
    return { xsd: `<xs:all>${xsdOf(parts)}</xs:all>`, xml: () => xmlOf(parts) };
  }

  const root = complex(3);
  return {
    xsd: `<xs:schema ${PREFIXES} targetNamespace="urn:t" elementFormDefault="qualified">
      <xs:element name="root" type="${root.name}"/>${globals.join("\n")}${NAMED_SIMPLE}</xs:schema>`,
    document() {
      const { attributes, content } = root.instance();
      return `<t:root ${PREFIXES} xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"${attributes}>${content}</t:root>`;
    },
  };
}
