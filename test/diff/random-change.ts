/** Small changes to the text of a random schema, of the kinds that new versions bring. */

const ELEMENT = '<xs:element minOccurs="[^>]*/>';
// prettier-ignore
const TYPES = [
  "xs:string", "xs:token", "xs:int", "xs:long", "xs:unsignedByte", "xs:decimal", "xs:double", "xs:date", "xs:NMTOKENS",
  "t:Colour", "t:Zip", "t:Longs", "t:Limit",
];
const FACETS = [
  [
    "string",
    '<xs:maxLength value="3"/>',
    '<xs:minLength value="1"/>',
    '<xs:pattern value="[a-z ]*"/>',
    '<xs:pattern value="[\\s\\S]*"/>',
  ],
  ["int", '<xs:minInclusive value="0"/>', '<xs:maxExclusive value="7"/>', '<xs:totalDigits value="10"/>'],
  ["decimal", '<xs:fractionDigits value="2"/>', '<xs:totalDigits value="4"/>'],
  ["date", '<xs:minInclusive value="2024-02-01"/>'],
];

/** Each is what to look for, and what to put in its place. */
function changesWith(pick) {
  const occurs = () =>
    pick([
      'minOccurs="0" maxOccurs="1"',
      'minOccurs="1" maxOccurs="1"',
      'minOccurs="0" maxOccurs="unbounded"',
      'minOccurs="2" maxOccurs="20"',
    ]);
  const restricted = (_, head, base) => {
    const facets = FACETS.find(([name]) => name === base).slice(1);
    return `${head}><xs:simpleType><xs:restriction base="xs:${base}">${pick(facets)}</xs:restriction></xs:simpleType></xs:element>`;
  };
  return [
    [/minOccurs="\d+" maxOccurs="\w+"(?= [^>]*\/>)/, occurs],
    [
      /<xs:(sequence|choice) minOccurs[^>]*>(<xs:element[^>]*>)+/,
      (text) => text.replace(/minOccurs="\d+" maxOccurs="\w+"/, occurs()),
    ],
    [new RegExp(ELEMENT), () => ""],
    [
      new RegExp(ELEMENT),
      (text) => `${text}<xs:element minOccurs="${pick([0, 1])}" maxOccurs="1" name="added" type="xs:int"/>`,
    ],
    [new RegExp(`(${ELEMENT})(${ELEMENT})`), (_, first, second) => second + first],
    [
      /<xs:(sequence|choice)([^>]*)>((?:<xs:element[^>]*\/>)+)<\/xs:\1>/,
      (_, kind, counts, body) => {
        const other = kind === "choice" ? "sequence" : "choice";
        return `<xs:${other}${counts}>${body}</xs:${other}>`;
      },
    ],
    [/(?<=maxOccurs="\w+" )name="(e\d+)"/, (_, name) => `name="${name}x"`],
    [/(name="[ae]\d+" type=")(?:xs:\w+|t:[A-Z][a-z]+)"/, (_, head) => `${head}${pick(TYPES)}"`],
    [/(<xs:element [^>]*name="e\d+") type="xs:(string|int|decimal|date)" nillable="false" *\/>/, restricted],
    [/(name="e\d+" type="[^"]*" nillable=")(\w+)/, (_, head, was) => head + String(was !== "true")],
    [
      / (default|fixed)="([^"]*)"/,
      (_, kind, value) => pick(["", ` ${kind === "fixed" ? "default" : "fixed"}="${value}"`]),
    ],
    [
      /(name="a\d+" type="[^"]*") (use="required"|(?= ))/,
      (_, head, use) => `${head} ${use ? "" : 'use="required"'}`,
    ],
    [/<xs:attribute [^>]*\/>/, () => pick(["", '<xs:attribute name="added"/>'])],
    [
      /<xs:anyAttribute [^>]*\/>/,
      (text) => pick(["", text.replace("urn:o", "##other"), text.replace("skip", "strict")]),
    ],
    [
      /namespace="(urn:w\d+)" processContents="\w+"/,
      (_, uri) =>
        `namespace="${pick([uri, "urn:x", `${uri} urn:x`])}" processContents="${pick(["skip", "lax", "strict"])}"`,
    ],
    [/<xs:complexType name="T\d+"[^>]*><xs:complexContent>.*?<\/xs:complexType>/, () => ""],
    [/<xs:element name="e\d+s"[^>]*\/>/, () => ""],
    [/(name="e\d+" [^>]*abstract=")(\w+)/, (_, head, was) => head + String(was !== "true")],
    [
      /(<xs:complexType name="T\d+" )(mixed="true")?/,
      (_, head, mixed) => head + (mixed ? "" : pick(['mixed="true"', 'abstract="true"', 'block="#all"'])),
    ],
    [/<xs:enumeration value="dark blue"\/>/, (text) => pick(["", `${text}<xs:enumeration value="green"/>`])],
    [/\\d\{5\}/, () => pick(["\\d{4,5}", "[1-9]\\d{4}", "\\d\\d{4}"])],
    [/xs:long xs:boolean/, () => pick(["xs:long", "xs:decimal xs:boolean", "xs:int xs:boolean"])],
  ];
}

/** The result need not be a valid schema. A restriction repeats its base's text, so every copy is changed alike. */
export function changeSchema(xsd, below) {
  const pick = (items) => items[below(items.length)];
  const applicable = changesWith(pick).filter(([pattern]) => pattern.test(xsd));
  const [pattern, replace] = pick(applicable);
  const match = pick([...xsd.matchAll(new RegExp(pattern, "g"))]);
  const replacement = replace(...match);
  const isTelling = /name=/.test(match[0]);
  return isTelling
    ? xsd.replaceAll(match[0], () => replacement)
    : xsd.slice(0, match.index) + replacement + xsd.slice(match.index + match[0].length);
}
