/** An `xs:float`. */
export class Float {
  readonly type = "float";
  readonly value: number;

  constructor(value: number) {
    this.value = Math.fround(value);
  }

  /** The double with the fewest digits that stands for it: 0.1, and not 0.10000000149011612. */
  get shortest(): number {
    for (let digits = 1; digits < 10 && this.value !== 0; digits++) {
      const candidate = Number(this.value.toPrecision(digits));
      if (Math.fround(candidate) === this.value) return candidate;
    }
    return this.value;
  }

  toString(): string {
    return formatFloating(this.shortest);
  }
}

/** Functions and Operators, section 17.1.2: an exponent is used from a million up, and below a millionth. */
export function formatFloating(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e-6 && size < 1e6) return String(value);
  if (size === 0) return Object.is(value, -0) ? "-0" : "0";
  if (!Number.isFinite(value)) return String(value).replace("Infinity", "INF");
  const [digits = "", exponent] = value.toExponential().split("e");
  return `${digits}${digits.includes(".") ? "" : ".0"}E${Number(exponent)}`;
}
