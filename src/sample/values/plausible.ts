/** What people would put in a member of some name. These are tried first, and like any other only if they are valid. */
import type { CompiledType } from "../../runtime/datatypes/index.js";
import type { Random } from "../random.js";
import { isNumeric } from "./numbers.js";
import { wordsOf } from "./text.js";

type Rule = readonly [lastWords: string, examples: (random: Random) => string[]];

const anyOf =
  (...examples: string[]): Rule[1] =>
  (random) =>
    random.rotate(examples);
/** The first that is valid, so that a whole sample has one currency, one country. */
const firstOf =
  (...examples: string[]): Rule[1] =>
  () =>
    examples;

/** The short forms are those of ISO 20022. The first rule that fits is taken. */
const TEXTS: readonly Rule[] = [
  ["iban", (random) => [iban(random)]],
  ["bic(fi)?( dec| or bei)?", anyOf("BANKDEFFXXX", "BANKDEMMXXX", "BANKDEHHXXX")],
  ["currency|ccy", firstOf("EUR", "USD")],
  ["country|ctry( of \\w+)?", firstOf("DE", "DEU", "US", "Germany")],
  ["lang|language", firstOf("en", "eng", "EN")],
  ["mime|(media|content) type", firstOf("text/plain")],
  ["(e ?mail|electronic mail)( adr| address)?", anyOf("sales@example.com", "billing@example.com")],
  ["(tele)?(phone|fax|phne)( number| nb)?|mob nb", firstOf("+1-2025550123", "2025550123")],
  ["url|uri|href|link|web ?site", firstOf("https://example.com/")],
  ["uuid|guid|uetr", (random) => [uuid(random)]],
  ["street( name)?|strt nm|(address|adr) line", anyOf("1 Example Street", "2 Sample Road")],
  ["(city|town)( name)?|twn nm", anyOf("Berlin", "Hamburg", "Munich")],
  ["(post|postal|zip|pst) ?(code|cd|zone)|zip", anyOf("10115", "20095", "80331")],
  [
    "(company|organi[sz]ation|registration|party) name|^nm",
    anyOf("Example Ltd", "Sample Trading", "Demo Supplies"),
  ],
  ["pmt mtd", firstOf("TRF", "DD")],
  ["version", firstOf("1.0", "1")],
  ["nb of \\w+|count", firstOf("1")],
];

const NUMBERS: readonly Rule[] = [
  [
    "amount|amt|price|total|sum|cost",
    (random) => [`${random.between(10, 999)}.00`, `${random.between(10, 999)}`],
  ],
  ["percent|percentage|pctg", anyOf("5", "10", "20")],
  ["quantity|qty|count", (random) => [String(random.between(1, 9))]],
  ["lat|latitude", firstOf("52.52")],
  ["lon|lng|longitude", firstOf("13.405")],
  ["year", firstOf("2025")],
];

const compile = (rules: readonly Rule[]): [RegExp, Rule[1]][] =>
  rules.map(([words, examples]) => [
    new RegExp(`\\b(?:${words})(?: code| id| identifier)?(?: type)?$`),
    examples,
  ]);

const TEXT_RULES = /* @__PURE__ */ compile(TEXTS);
const NUMBER_RULES = /* @__PURE__ */ compile(NUMBERS);

/** Goes by the name of the element or attribute, and then by that of the type. */
export function plausibleFor(type: CompiledType, name: string, random: Random): string[] {
  const rules = isNumeric(type) ? NUMBER_RULES : type.primitive.name === "string" ? TEXT_RULES : [];
  for (const words of [name, type.name ?? ""].map(wordsOf)) {
    const rule = rules.find(([pattern]) => pattern.test(words));
    if (rule) return rule[1](random);
  }
  // A long list of codes tells what it is in any language.
  return type.enumeration && type.enumeration.length > 100 ? ["EUR", "DE"] : [];
}

/** A German IBAN with the right check digits (ISO 13616) and a made-up bank code. */
function iban(random: Random): string {
  const account = `99999999${String(random.between(0, 999_999_999)).padStart(10, "0")}`;
  // The country's letters count as 13 and 14.
  const check = 98n - (BigInt(`${account}131400`) % 97n);
  return `DE${String(check).padStart(2, "0")}${account}`;
}

function uuid(random: Random): string {
  return "xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx".replace(/x/g, () => random.between(0, 15).toString(16));
}
