/**
 * The test of a type alternative, parsed: the XPath subset of XSD 1.1 part 1, section 3.12.6.
 * `Name` is how it names an attribute. In a table that is a key, in which `*` may stand for either part.
 */
export type TestDef<Name = string> =
  | { readonly or: readonly TestDef<Name>[] }
  | { readonly and: readonly TestDef<Name>[] }
  | { readonly not: TestDef<Name> }
  | { readonly left: OperandDef<Name>; readonly is: Comparator; readonly right: OperandDef<Name> }
  | OperandDef<Name>;

export type Comparator = "=" | "!=" | "<" | "<=" | ">" | ">=";

export type OperandDef<Name = string> = (
  { readonly attribute: Name } | { readonly string: string } | { readonly number: string }
) & {
  /** The local name of the built-in type that it is cast to. */
  readonly as?: string;
  /** The cast lets an absent attribute pass. Otherwise that makes the whole test fail. */
  readonly optional?: true;
};

/** The same test with each operand replaced. */
export function mapOperands<From, To>(
  test: TestDef<From>,
  change: (operand: OperandDef<From>) => OperandDef<To>,
): TestDef<To> {
  const map = (part: TestDef<From>): TestDef<To> => mapOperands(part, change);
  if ("or" in test) return { or: test.or.map(map) };
  if ("and" in test) return { and: test.and.map(map) };
  if ("not" in test) return { not: map(test.not) };
  return "is" in test ? { left: change(test.left), is: test.is, right: change(test.right) } : change(test);
}

/** The operands of a test, from left to right. */
export function operandsOf<Name>(test: TestDef<Name>): OperandDef<Name>[] {
  if ("or" in test) return test.or.flatMap(operandsOf);
  if ("and" in test) return test.and.flatMap(operandsOf);
  if ("not" in test) return operandsOf(test.not);
  return "is" in test ? [test.left, test.right] : [test];
}
