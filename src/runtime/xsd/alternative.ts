import type { AlternativeDef } from "../table/definitions.js";
import type { OperandDef, TestDef } from "../table/tests.js";
import type { SchemaFile } from "./schema-file.js";
import { annotation, type Tag, xs } from "./tag.js";
import { useType } from "./type-use.js";

export function printAlternative(file: SchemaFile, { test, type, doc }: AlternativeDef): Tag {
  const { name, tag } = useType(file, type);
  return xs("alternative", { test: test && printTest(file, test), type: name }, [annotation(doc), tag]);
}

function printTest(file: SchemaFile, test: TestDef): string {
  const inner = (part: TestDef): string =>
    "or" in part ? `(${printTest(file, part)})` : printTest(file, part);
  if ("or" in test) return test.or.map(inner).join(" or ");
  if ("and" in test) return test.and.map(inner).join(" and ");
  if ("not" in test) return `not(${printTest(file, test.not)})`;
  return "is" in test
    ? `${printOperand(file, test.left)} ${test.is} ${printOperand(file, test.right)}`
    : printOperand(file, test);
}

function printOperand(file: SchemaFile, operand: OperandDef): string {
  const value =
    "attribute" in operand
      ? `@${operand.attribute.startsWith("*:") ? operand.attribute.replace("*:*", "*") : file.spell(operand.attribute)}`
      : "string" in operand
        ? `'${operand.string.replaceAll("'", "''")}'`
        : operand.number;
  if (operand.as === undefined) return value;
  return operand.optional ? `xs:${operand.as}(${value})` : `${value} cast as xs:${operand.as}`;
}
