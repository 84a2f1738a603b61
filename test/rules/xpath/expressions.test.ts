import { describe, expect, test } from "vitest";
import { errorOf } from "../../support/generated.js";
import { evaluate, matchesOf, rows } from "./support.js";

test.each(
  rows(`
  item/@id → a|b
  //item/@id → a|b|c
  /shop/box/item/name → Tin
  //tag[1] → hot|hot
  (//tag)[1] → hot
  (//tag)[last()]/../@id → c
  //item[tag][2]/@id →
  //item[2][name]/@id → b
  //item[position() < last()]/@id → a
  //@price[. = "0.20"]/../name → Cup XL
  count(//@*) → 9
  //p:*/@*:by → me
  //*:note/name() → p:note
  //Q{urn:p}note → fragile
  //b/ancestor::*/name() → shop|item|name
  //b/ancestor::*[1]/name() → name
  //b/ancestor-or-self::*[last()]/name() → shop
  //b/preceding::tag → hot|green
  //b/preceding::tag[1] → green
  //b/preceding::*/name() → item|name|tag|tag
  //b/following::*/name() → p:note|box|item|name|tag
  item[1]/@id/following::tag → hot|green|hot
  item[1]/tag[2]/preceding-sibling::*[1] → hot
  item[1]/following-sibling::*/name() → item|box
  item[1]/@id/(following-sibling::node(), preceding-sibling::node()) →
  count(box/descendant-or-self::node()) → 6
  item/self::item/parent::*/name() → shop
  item[2]/name/text() → Cup
  comment(), /processing-instruction(top), /processing-instruction("other") → open|level
  //element(tag)[2], item[1]/attribute(id) → green|a
  (box | item[2] | item)/name() → item|item|box
  (//item except item)/@id, (//item intersect box/*)/@id → c|c
  (box, item[1])/name → Tea
  (box, item[1]) ! name() → box|item
  item[1] << box, item[1] >> box, item[1] is (//item)[1] → true|false|true
  for $i in item, $t in $i/tag return $i/@id || $t → ahot|agreen
  some $t in //tag satisfies $t = "green", every $t in //tag satisfies $t = "hot" → true|false
  let $a := 2, $b := $a * 3, $unused := error() return $a + $b → 8
  let $a := (for $x in 1 to 2 return $x) return for $y in 5 return ($a, $y) → 1|2|5
  //(box | b | @p:by)/name() → b|p:by|box
  exists(item/name/b), exists(item/name/nothing), exists((box | item)/item/tag) → true|false|true
  for $t in ("green", "hot", "cold") return //item[tag = $t]/@id → a|a|c
  let $t := ("hot", "green") return //item[$t = tag]/@id → a|c
  let $p := 0.1 return /shop/item[@price = $p]/@id → a
  //tag/(. = ("hot", "cold")), item/(@price = (0.2, 0.3)) → true|false|true|false|true
  item/(some $c in ("b", "c") satisfies $c = @id), some $c in () satisfies 1 = $c → false|true|false
  if (box/tag) then 1 else 2 → 2
  "a" => upper-case() => concat("!") → A!
  (3 to 5)[. != 4], 5 to 3, (7, 8)[1.0], (7, 8)[1.5] → 3|5|7
  1 (: a (: nested :) comment :) + 2 → 3
  'it''s', """" → it's|"
  `),
)("%s gives %s", (text, expected) => expect(evaluate(text).trim()).toBe(expected));

describe("numbers", () => {
  test.each(
    rows(`
    0.1 + 0.2, 1.1 + 2.2 = 3.3, 1.10 * 3 → 0.3|true|3.3
    sum(item/@price), sum(item/xs:decimal(@price)) → 0.30000000000000004|0.3
    1 div 3, 2 div 3, 1 div 8 → 0.333333333333333333|0.666666666666666667|0.125
    9007199254740993 + 1, 9007199254740993 = 9007199254740992 → 9007199254740994|false
    -7 idiv 2, -7 mod 2, 7.5 mod 2, - - 1 → -3|-1|1.5|1
    1e0 div 0, 0e0 div 0, -0e0, 1e6, 1e-7, xs:float(0.1) → INF|NaN|-0|1.0E6|1.0E-7|0.1
    (1 + 1) instance of xs:integer, (4 div 2) instance of xs:integer → true|false
    round(2.5), round(-2.5), round(1.005, 2), round(1250, -2), floor(-0.1), ceiling(-0.5e0) → 3|-2|1.01|1300|-1|-0
    round-half-to-even(2.5), round-half-to-even(3.5), round-half-to-even(0.125, 2) → 2|4|0.12
    () + 1 →`),
  )("%s gives %s", (text, expected) => expect(evaluate(text)).toBe(expected));
});

describe("comparisons and types", () => {
  test.each(
    rows(`
    item/@price = 0.1, item/@price = "0.1", item/@id != "a", () = () → true|false|true|false
    "10" < "9", xs:untypedAtomic("10") < 9, xs:untypedAtomic("1") = true() → true|false|true
    "\u{10000}" gt "\uE000", number("x") = number("x"), number("x") != 1 → true|false|true
    xs:dateTime("2024-01-01T01:00:00+01:00") eq xs:dateTime("2024-01-01T00:00:00Z") → true
    xs:duration("P1Y") eq xs:yearMonthDuration("P12M"), xs:hexBinary("0a") eq xs:hexBinary("0A") → true|true
    xs:QName("p:a") eq QName("urn:p", "q:a") → true
    "1.5" castable as xs:integer, 1.5 cast as xs:integer, () castable as xs:int? → false|1|true
    xs:byte(5) instance of xs:short, 5 instance of xs:short, item instance of element()+ → true|false|true
    (/) instance of document-node(element(shop)), () instance of empty-sequence() → true|true
    xs:token(" a  b "), xs:boolean("1"), xs:base64Binary(xs:hexBinary("4869")) → a b|true|SGk=
    xs:gYearMonth(xs:dateTime("2024-02-29T24:00:00Z")), 1 treat as xs:decimal → 2024-03Z|1
    xs:date("2024-01-31") + xs:yearMonthDuration("P1M"), xs:time("23:30:00") + xs:dayTimeDuration("PT1H") → 2024-02-29|00:30:00
    xs:date("2024-03-01") - xs:date("2023-03-01"), xs:dayTimeDuration("PT90M") * 1.5 → P366D|PT2H15M`),
  )("%s gives %s", (text, expected) => expect(evaluate(text)).toBe(expected));

  test.each(
    rows(`
    sum(//@price) → "n/a" is not an xs:double
    item/@id eq "a" → an operand of eq must be one value, not a sequence of 2 items
    "1" = 1 → the xs:string "1" cannot be compared with the xs:integer "1"
    1 div 0 → division by zero
    upper-case(item) → argument 1 of upper-case() must be xs:string?, not a sequence of 2 items
    if (1 to 2) then 1 else 2 → a sequence of 2 items is neither true nor false
    xs:byte(200) → "200" is not an xs:byte
    xs:date(1) → the xs:integer "1" cannot be made an xs:date
    (1)/a → a path cannot start from the xs:integer "1"
    item/(., 1) → a path gives both the element item and the xs:integer "1"
    1 treat as xs:string → the xs:integer "1" is not xs:string`),
  )("%s raises: %s", (text, message) => expect(errorOf(() => evaluate(text)).message).toBe(message));
});

describe("under the conversions of XPath 1.0", () => {
  test.each(
    rows(`
    "1" = 1, "10" > "9", item = true(), nothing = false() → true|true|true|true
    "2" + item/@price, nothing + 1, -"3", 1 div 0 → 2.1|NaN|-3|INF
    upper-case(item/name), string-length(123), substring("abc", "2"), name(*) → TEA|3|bc|item
    //item[@price > 0.15]/@id → b`),
  )("%s gives %s", (text, expected) => expect(evaluate(text, { compatible: true })).toBe(expected));
});

test.each(
  rows(`
  item → a|b|c
  shop/item | box → a|b|box
  /shop//name → name|name|name
  item[1] → a|c
  item[@price > 0.15] → b
  @p:by → p:by
  name/b/text() | comment() → open|XL
  (box | item)/item → c
  id("first")/tag → tag|tag
  item[tag = current()/tag[2]] → a
  item[@id = "b"]/*[name() = name(current())] → name|p:note
  document-node()/shop → shop`),
)("the pattern %s matches %s", (pattern, expected) => expect(matchesOf(pattern)).toBe(expected));

test("a step by name finds the same among many children as among few", () => {
  const xml = `<r>${"<a>1</a><b>2</b>".repeat(20)}<a>3</a></r>`;
  expect(evaluate("count(a), a[21], a[. > 1], b[last()], exists(c), a[1]", { xml })).toBe("21|3|3|2|false|1");
});

test("an operator's word may be an element's name", () => {
  expect(
    evaluate("div div div, if * for, *[1] * 2", { xml: "<r><div>4</div><if>2</if><for>3</for></r>" }),
  ).toBe("1|6|8");
});
