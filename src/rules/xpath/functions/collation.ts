import { quote } from "../../../runtime/base/index.js";
import { raise } from "../error.js";
import { Builtin, type Definition } from "./builtin.js";

export const CODE_POINTS = "http://www.w3.org/2005/xpath-functions/collation/codepoint";

/** Lets a function take a collation as a last argument. Any other than by code points differs from machine to machine. */
export function collated(signature: string, apply: Definition[1]): Definition {
  const index = new Builtin([signature, apply]).most;
  const check = (values: readonly (string | undefined)[]): void => {
    const collation = values[index] ?? CODE_POINTS;
    if (collation !== CODE_POINTS) raise("FOCH0002", `the collation ${quote(collation)} is not supported`);
  };
  const checked = (...values: never[]): ReturnType<Definition[1]> => {
    if (values.length > index) check(values);
    return apply(...values);
  };
  return [signature.replace("->", "[string] ->"), checked, check];
}
