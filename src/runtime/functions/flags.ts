import { quote, XmlError } from "../base/error.js";
import { own } from "../base/records.js";

type Mask<N> = N extends bigint ? bigint : number;

/** The bit mask for a list of flags, by a generated `XNumbers` object. */
export function toFlags<Flag extends string, N extends number | bigint>(
  list: readonly NoInfer<Flag>[],
  numbers: Readonly<Record<Flag, N>>,
): Mask<N> {
  let mask = 0n;
  for (const flag of list) {
    const number = own<N>(numbers, flag);
    if (number === undefined) {
      const flags = Object.keys(numbers).map(quote).join(", ");
      throw new XmlError("value", `${quote(flag)} is not one of the flags ${flags}`);
    }
    mask |= BigInt(number);
  }
  const wide = Object.values(numbers).some((number) => typeof number === "bigint");
  return (wide ? mask : Number(mask)) as Mask<N>;
}

/** The single-bit flags that are set in a mask. A bit that no flag has is an error. */
export function fromFlags<Flag extends string>(
  mask: number | bigint,
  numbers: Readonly<Record<Flag, number | bigint>>,
): Flag[] {
  if (typeof mask === "number" && !Number.isSafeInteger(mask)) {
    throw new XmlError("value", `${mask} is not a bit mask: expected an integer`);
  }
  let rest = BigInt(mask);
  const flags: Flag[] = [];
  for (const flag of Object.keys(numbers) as Flag[]) {
    const bit = BigInt(numbers[flag]);
    if (!isSingleBit(bit) || (rest & bit) !== bit) continue;
    flags.push(flag);
    rest &= ~bit;
  }
  if (rest !== 0n)
    throw new XmlError("value", `the mask ${mask} has unknown bits: no flag accounts for ${rest}`);
  return flags;
}

/** The top bit of a signed .NET enum is a negative number. */
function isSingleBit(number: bigint): boolean {
  return number > 0n ? (number & (number - 1n)) === 0n : number === -(2n ** 31n) || number === -(2n ** 63n);
}
