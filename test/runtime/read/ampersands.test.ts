import { describe, expect, it } from "vitest";
import { readEach, rewrite } from "xsdgen/runtime";
import { BARE, codeFor } from "../../support/generated.js";

const { readCard, writeCard, elements, Card } = await codeFor(`<xs:element name="card"><xs:complexType>
  <xs:sequence><xs:element name="url" type="xs:string"/><xs:element name="n" type="xs:int" minOccurs="0"/></xs:sequence>
  <xs:attribute name="by" type="xs:string"/></xs:complexType></xs:element>`);
const lenient = ["ampersands"];
const card = (text) => `<card by="${text}"><url>${text}</url></card>`;

describe("the repair ampersands", () => {
  it.each([
    ["c?a=1&b=2", "c?a=1&b=2"],
    ["AT&T &amp; Co &#65;", "AT&T & Co A"],
    ["&&&lt;&", "&&<&"],
    ["&;&#;&#xZ;&1;", "&;&#;&#xZ;&1;"],
  ])("reads %s, wherever a chunk ends", async (spelled, text) => {
    const heard = [];
    const options = { lenient, onRepair: ({ line, column, repair }) => heard.push([line, column, repair]) };
    expect(readCard(card(spelled), options)).toEqual({ by: text, url: text });
    const whole = heard.splice(0);
    const urls = [];
    for await (const url of readEach(elements.Card, Card, "url", [...card(spelled)], options)) urls.push(url);
    expect([urls, heard]).toEqual([[text], whole]);
  });

  it('is in "all", but not in true, and the error names it', () => {
    expect(writeCard(readCard(card("a&b"), { lenient: "all" }), BARE)).toBe(card("a&amp;b"));
    expect(() => readCard(card("a&b"), { lenient: true })).toThrow(/a bare "&" .*"ampersands"\] }$/);
  });

  it("does not pass a reference to an entity that is not declared", () => {
    expect(() => readCard(card("a&nbsp;b"), { lenient })).toThrow("the entity &nbsp; is not declared");
  });

  it.each([
    ["a&b=c; d&amp;e&f", "a&b=c; d&e&f!"],
    ["&", "&!"],
  ])("lets rewrite change %s", (spelled, changed) => {
    const xml = card(spelled);
    const value = readCard(xml, { lenient });
    expect(rewrite(elements.Card, xml, { ...value, n: 1 }, { lenient })).toBe(
      xml.replace("</card>", "<n>1</n>$&"),
    );
    const edited = { by: changed, url: changed };
    expect(readCard(rewrite(elements.Card, xml, edited, { lenient }), { lenient })).toEqual(edited);
  });
});
