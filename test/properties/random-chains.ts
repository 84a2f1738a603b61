/** Random families of complex types that extend and restrict each other, with few names, so that those collide. */

/** Names that become the same member, or one that generated code has a use of its own for. */
const NAMES = "a A b B aAttr aSpecified a2 value content any items anyAttributes".split(" ");

/** A simple type: a text of it, and the types that restrict it. */
const SIMPLE = {
  "xs:anyType": ["1", "xs:string", "xs:int"],
  "xs:anySimpleType": ["1", "xs:string", "xs:boolean", "Numbers"],
  "xs:string": ["red", "xs:token", "Colour"],
  "xs:token": ["red", "Colour"],
  Colour: ["red", "Red"],
  Red: ["red"],
  "xs:decimal": ["1", "xs:long", "xs:int"],
  "xs:long": ["1", "xs:int"],
  "xs:int": ["1", "Padded"],
  Padded: ["01"],
  "xs:boolean": ["true"],
  Numbers: ["1 2"],
  Either: ["1", "xs:int", "Colour"],
};

const NAMED = `
  <xs:simpleType name="Colour"><xs:restriction base="xs:token">
    <xs:enumeration value="red"/><xs:enumeration value="blue"/></xs:restriction></xs:simpleType>
  <xs:simpleType name="Red"><xs:restriction base="Colour"><xs:enumeration value="red"/></xs:restriction></xs:simpleType>
  <xs:simpleType name="Padded"><xs:restriction base="xs:int"><xs:pattern value="\\d\\d"/></xs:restriction></xs:simpleType>
  <xs:simpleType name="Numbers"><xs:list itemType="xs:int"/></xs:simpleType>
  <xs:simpleType name="Either"><xs:union memberTypes="xs:int Colour"/></xs:simpleType>
  <xs:element name="head" type="xs:decimal"/><xs:element name="member" type="xs:int" substitutionGroup="head"/>`;

const OCCURS = [
  [1, 1],
  [0, 1],
  [0, 1],
  [0, 9],
  [1, 9],
];

const leavesOf = (parts) => parts.flatMap((part) => (part.parts ? leavesOf(part.parts) : [part]));

/**
 * `below(n)` is a random integer from 0 to n - 1. A type is `{ parts, attributes, wildcard, mixed, text }` with all
 * that it inherits, and a part is an element, a reference, a wildcard or a group.
 */
export function randomChains(below, familyCount) {
  const pick = (items) => items[below(items.length)];
  const oneIn = (odds) => below(odds) === 0;
  const several = (most, make) => Array.from({ length: below(most + 1) }, make).flat();
  const named = [];

  const simple = () => pick(Object.keys(SIMPLE).slice(1));
  const freeName = (taken) => {
    const name = pick(NAMES);
    return taken.has(name) ? undefined : taken.add(name) && name;
  };

  function newParts(taken, depth = 1) {
    return several(3, () => {
      const [min, max] = pick(OCCURS);
      if (depth > 0 && oneIn(5)) {
        const parts = newParts(taken, 0);
        return parts.length > 0 ? { kind: pick(["sequence", "choice"]), min, max, parts } : [];
      }
      const special = oneIn(6) && pick(["any", "ref"]);
      if (special)
        return taken.has(`#${special}`)
          ? []
          : taken.add(`#${special}`) && { kind: special, ref: "head", min, max };
      const name = freeName(taken);
      const type = named.length > 0 && oneIn(4) ? pick(named.slice(-8)) : oneIn(9) ? "xs:anyType" : simple();
      return name ? { kind: "element", name, type, min, max, nillable: oneIn(6) } : [];
    });
  }

  function newAttributes(inherited) {
    const taken = new Set(inherited.map(({ name }) => name));
    return several(2, () => {
      const name = freeName(taken);
      return name ? { name, type: simple(), use: pick(["optional", "optional", "required", "default"]) } : [];
    });
  }

  function narrowType(type) {
    if (oneIn(2)) return type;
    if (typeof type === "string") {
      return type === "xs:anyType" && named.length > 0 && oneIn(2)
        ? pick(named)
        : pick([type, ...SIMPLE[type].slice(1)]);
    }
    if (!type.name) return type;
    return oneIn(2) ? derive(type) : pick([type, ...named.filter(({ base }) => base === type)]);
  }

  function narrowParts(parts, inChoice = false) {
    const kept = parts.filter(({ min }, at) => ((inChoice ? at === 0 : min > 0) ? true : !oneIn(3)));
    return kept.flatMap((part) => {
      if (oneIn(2)) return part;
      const narrowed = { ...part, min: oneIn(3) ? 1 : part.min, max: oneIn(3) ? 1 : part.max };
      if (part.parts) {
        const inner = narrowParts(part.parts, part.kind === "choice");
        return { ...narrowed, parts: inner.length > 0 ? inner : part.parts };
      }
      if (part.kind !== "element") return { ...narrowed, ref: pick([part.ref, "member"]) };
      const type = narrowType(part.type);
      const preset = typeof type === "string" && oneIn(4);
      return { ...narrowed, type, preset, nillable: part.nillable && oneIn(2) };
    });
  }

  function extend(base) {
    const taken = new Set(leavesOf(base.parts).map(({ kind, name }) => name ?? `#${kind}`));
    const own = { parts: base.text ? [] : newParts(taken), attributes: newAttributes(base.attributes) };
    const [parts, attributes] = [
      [...base.parts, ...own.parts],
      [...base.attributes, ...own.attributes],
    ];
    const mixed = base.mixed || (!base.text && oneIn(12));
    return {
      ...base,
      method: "extension",
      own,
      parts,
      attributes,
      mixed,
      wildcard: base.wildcard || oneIn(6),
    };
  }

  /** Published restrictions do not all keep to the rules, so some of these have new content. */
  function restrict(base) {
    const isLawless = oneIn(8);
    const toText = base.mixed && base.parts.every(({ min }) => min === 0) && oneIn(3);
    const text = base.text ? narrowType(base.text) : toText ? simple() : undefined;
    const parts = text ? [] : isLawless ? newParts(new Set()) : narrowParts(base.parts);
    const changed = base.attributes
      .filter(() => oneIn(2))
      .map(({ name, type, use }) => ({
        name,
        type: isLawless ? simple() : narrowType(type),
        use:
          use === "required" && !isLawless
            ? use
            : pick(["prohibited", "prohibited", "required", "optional", "default"]),
      }));
    const own = { parts, attributes: [...changed, ...(base.wildcard ? newAttributes(base.attributes) : [])] };
    const all = new Map([...base.attributes, ...own.attributes].map((each) => [each.name, each]));
    const attributes = [...all.values()].filter(({ use }) => use !== "prohibited");
    const mixed = !text && base.mixed && !oneIn(3);
    return {
      method: "restriction",
      own,
      parts,
      attributes,
      text,
      mixed,
      wildcard: base.wildcard && oneIn(2),
    };
  }

  const derive = (base) => ({ ...pick([extend, restrict])(base), base, name: undefined });

  function instance(type) {
    if (typeof type === "string") return { attributes: "", content: SIMPLE[type][0] };
    const attributes = type.attributes
      .filter(({ use }) => use === "required" || oneIn(2))
      .map(({ name, type: simpleType }) => ` ${name}="${SIMPLE[simpleType][0]}"`);
    const content = type.text
      ? SIMPLE[type.text][0]
      : (type.mixed ? "text" : "") + type.parts.map(xmlOf).join("");
    return { attributes: attributes.join("") + (type.wildcard ? ' w:z="1"' : ""), content };
  }

  function xmlOf(part) {
    const once = () => {
      if (part.parts) return (part.kind === "choice" ? [pick(part.parts)] : part.parts).map(xmlOf).join("");
      if (part.kind !== "element") return part.kind === "any" ? "<w:x/>" : `<${part.ref}>1</${part.ref}>`;
      const { attributes, content } = instance(part.type);
      return `<${part.name}${attributes}>${content}</${part.name}>`;
    };
    return Array.from({ length: part.min + below(Math.min(part.max, 2) - part.min + 1) }, once).join("");
  }

  const roots = Array.from({ length: familyCount }, (_, family) => {
    const text = oneIn(6) ? simple() : undefined;
    const first = extend({ parts: [], attributes: [], text, mixed: !text && oneIn(5), wildcard: false });
    const types = [];
    for (let step = 0; step < 6; step++) {
      const type = step === 0 ? first : derive(oneIn(4) ? pick(types) : types.at(-1));
      types.push(Object.assign(type, { name: `F${family}T${step}` }));
      named.push(type);
    }
    return { name: `R${family}`, types };
  });

  const elements = roots.map(({ name, types }) => `<xs:element name="${name}" type="${types[0].name}"/>`);
  return {
    xsd: `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${NAMED}\n${[...elements, ...named.map(xsdOfType)].join("\n")}</xs:schema>`,
    /** Each type with its family's root, and a document of it. */
    cases: roots.flatMap(({ name: root, types }) =>
      types.map((type) => {
        const { attributes, content } = instance(type);
        const prefixes = 'xmlns:w="urn:w" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
        const xml = `<${root} ${prefixes} xsi:type="${type.name}"${attributes}>${content}</${root}>`;
        return { root, type: type.name, xml };
      }),
    ),
  };
}

function xsdOfType({ name, base, method, own, text, mixed, wildcard }) {
  const narrowed = text && method === "restriction" && text !== base.text;
  const body = [
    narrowed ? `<xs:simpleType><xs:restriction base="${text}"/></xs:simpleType>` : "",
    own.parts.length > 0 ? `<xs:sequence>${own.parts.map(xsdOfPart).join("")}</xs:sequence>` : "",
    ...own.attributes.map((each) => {
      const use = each.use === "default" ? `default="${SIMPLE[each.type][0]}"` : `use="${each.use}"`;
      return `<xs:attribute name="${each.name}" type="${each.type}" ${use}/>`;
    }),
    wildcard ? '<xs:anyAttribute namespace="urn:w" processContents="skip"/>' : "",
  ].join("");
  const wrapper = text ? "xs:simpleContent" : "xs:complexContent";
  const derived = `<${wrapper}><xs:${method} base="${base?.name ?? text}">${body}</xs:${method}></${wrapper}>`;
  return `<xs:complexType ${name ? `name="${name}"` : ""} mixed="${mixed}">${base || text ? derived : body}</xs:complexType>`;
}

function xsdOfPart({ kind, name, ref, type, nillable, preset, parts, min, max }) {
  const occurs = `minOccurs="${min}" maxOccurs="${max}"`;
  if (parts) return `<xs:${kind} ${occurs}>${parts.map(xsdOfPart).join("")}</xs:${kind}>`;
  if (kind === "any") return `<xs:any namespace="urn:w" processContents="skip" ${occurs}/>`;
  if (kind === "ref") return `<xs:element ref="${ref}" ${occurs}/>`;
  const start = `<xs:element name="${name}" nillable="${nillable}" ${occurs} ${preset ? `default="${SIMPLE[type][0]}"` : ""}`;
  const typeName = typeof type === "string" ? type : type.name;
  return typeName ? `${start} type="${typeName}"/>` : `${start}>${xsdOfType(type)}</xs:element>`;
}
