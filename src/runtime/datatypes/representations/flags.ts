/** A list of an enum's names, held as the sum of their numbers, as a `[Flags]` enum is in C#. */
import { quote } from "../../base/error.js";
import { foundText, listed } from "../../base/wording.js";
import { Refusal, wrongType } from "../refusals/refusal.js";
import type { Representation } from "./representation.js";

export function flagSums(numbers: Readonly<Record<string, number>>, label: string): Representation {
  // JavaScript's own `|` would cut a number to 32 bits.
  const flags = new Map(Object.entries(numbers).map(([name, number]) => [name, BigInt(number)]));
  const refuse = (found: unknown, text: string): Refusal =>
    new Refusal("lexical", () => {
      const members = listed(
        [...flags].map(([name, bits]) => `${name} (${bits})`),
        "and",
      );
      const expected = [...flags.keys()];
      return {
        text: `${text}: the flags are ${members}`,
        constraint: "enumeration",
        expected,
        found: foundText(found),
      };
    });

  return {
    decode(literal) {
      let sum = 0n;
      for (const name of literal.match(/[^ ]+/g) ?? []) {
        const bits = flags.get(name);
        if (bits === undefined) return refuse(name, `${quote(name)} is no flag`);
        sum |= bits;
      }
      return Number(sum);
    },
    encode(value) {
      if (typeof value !== "number" || !Number.isSafeInteger(value))
        return wrongType("a sum of flags", label, value);
      const sum = BigInt(value);
      const exact = [...flags].find(([, bits]) => bits === sum);
      if (exact) return exact[0];

      const names: string[] = [];
      let rest = sum;
      for (const [name, bits] of flags) {
        if ((bits & sum) !== bits || (bits & rest) === 0n) continue;
        names.push(name);
        rest &= ~bits;
      }
      return rest === 0n ? names.join(" ") : refuse(value, `${value} is no sum of flags`);
    },
  };
}
