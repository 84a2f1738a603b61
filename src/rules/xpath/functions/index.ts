/** The built-in functions: those of XPath 2.0, and what rules written for Saxon use of XPath 3 and XSLT. */
import { memo, own } from "../../../runtime/base/index.js";
import { Builtin, type Definitions } from "./builtin.js";
import { CONTEXT_FUNCTIONS } from "./context.js";
import { INSTRUCTION_FUNCTIONS } from "./instructions.js";
import { NAME_FUNCTIONS } from "./names.js";
import { NODE_FUNCTIONS } from "./nodes.js";
import { NUMBER_FUNCTIONS } from "./numbers.js";
import { REGEX_FUNCTIONS } from "./regexes.js";
import { SEQUENCE_FUNCTIONS } from "./sequences.js";
import { STRING_FUNCTIONS } from "./strings.js";
import { TIME_FUNCTIONS } from "./times.js";

const DEFINITIONS: Definitions = {
  ...CONTEXT_FUNCTIONS,
  ...INSTRUCTION_FUNCTIONS,
  ...NAME_FUNCTIONS,
  ...NODE_FUNCTIONS,
  ...NUMBER_FUNCTIONS,
  ...REGEX_FUNCTIONS,
  ...SEQUENCE_FUNCTIONS,
  ...STRING_FUNCTIONS,
  ...TIME_FUNCTIONS,
};

const builtins = new Map<string, Builtin>();

export function builtinNamed(name: string): Builtin | undefined {
  const definition = own(DEFINITIONS, name);
  return definition && memo(builtins, name, () => new Builtin(definition));
}
