/** Short ways to write content models of integers, and documents of them. */

export const OPTIONAL = 'minOccurs="0"';
export const MANY = 'maxOccurs="unbounded"';
export const ANY_NUMBER = `${OPTIONAL} ${MANY}`;

export const e = (name, occurs = "") => `<xs:element name="${name}" type="xs:int" ${occurs}/>`;
export const sequence = (content, occurs = "") => `<xs:sequence ${occurs}>${content}</xs:sequence>`;
export const choice = (content, occurs = "") => `<xs:choice ${occurs}>${content}</xs:choice>`;
export const root = (content, name = "r") =>
  `<xs:element name="${name}"><xs:complexType>${content}<xs:attribute name="id"/></xs:complexType></xs:element>`;
/** `a1 b2` is `<r><a>1</a><b>2</b></r>`. */
export const doc = (children) => `<r>${children.replace(/([a-z])(\d) ?/g, "<$1>$2</$1>")}</r>`;
