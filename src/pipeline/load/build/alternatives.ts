import { quote } from "../../../runtime/base/index.js";
import { operandsOf, type TestDef } from "../../../runtime/table/index.js";
import type { QName } from "../../../runtime/xml/index.js";
import type { TypeAlternative } from "../../schema/components.js";
import { parseTest, TestError } from "../test-syntax.js";
import { childrenNamed, type Tag, token } from "../tree.js";
import { type Context, reportLack } from "./context.js";
import { documentationOf } from "./documentation.js";
import { xpathDefaultNamespace } from "./identity.js";
import { typeOf } from "./types.js";

/** The type alternatives of an element (XSD 1.1 part 1, section 3.12.2). */
export function buildAlternatives(context: Context, element: Tag): TypeAlternative[] {
  const tags = childrenNamed(element, "alternative");
  return tags.flatMap((tag) => {
    const source = token(tag, "test");
    if (source === undefined && tag !== tags.at(-1))
      reportLack(context, tag, 'a "test", unless it is the last');
    const test = source === undefined ? undefined : testOf(context, tag, source);
    const type = typeOf(context, tag, () => reportLack(context, tag, '"type" or a type of its own'));
    return type ? [{ test, source, type, documentation: documentationOf(tag) }] : [];
  });
}

function testOf(context: Context, tag: Tag, source: string): TestDef<QName> | undefined {
  const { problems, prefixes } = context.build;
  try {
    const test = parseTest(source, tag.scope, xpathDefaultNamespace(context, tag));
    for (const operand of operandsOf(test)) {
      if ("attribute" in operand && operand.attribute.namespace !== "*")
        prefixes.mention(operand.attribute.namespace);
    }
    return test;
  } catch (error) {
    if (!(error instanceof TestError)) throw error;
    return problems.error(
      tag,
      `the test ${quote(source)} is outside the XPath subset for alternatives: ${error.message}`,
    );
  }
}
