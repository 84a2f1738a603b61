import { describe, expect, it } from "vitest";
import { checkRules } from "xsdgen/rules";
import { rule, rulesOf, said, sch, XSL } from "./support.js";

const show = (expression) => `<report test="true()"><value-of select="${expression}"/></report>`;
const XML = '<a><b n="10">x</b><b n="9">y</b><b n="9">z</b></a>';

/** The texts of some expressions at `<a>`, beside some declarations. */
async function textsOf(declarations, ...expressions) {
  const rules = await rulesOf(sch(declarations + rule("a", expressions.map(show).join(""))));
  return checkRules(rules, XML).map(({ text }) => text);
}

describe("xsl:function", () => {
  it("makes elements and copies that have no parent, and keep their prefixes", async () => {
    const functions = `
      <xsl:function name="f:new"><c xml:space="preserve"> </c></xsl:function>
      <xsl:function name="f:copy"><xsl:param name="a"/><xsl:copy-of select="$a"/></xsl:function>`;
    const checks = [
      "f:new()/(count(..), name(root()), string-length())",
      "f:copy(b)/(count(..), string(namespace::p)), f:copy(b) is b",
    ];
    const rules = await rulesOf(sch(functions + rule("a", checks.map(show).join(""))));
    expect(said(rules, '<a xmlns:p="urn:p"><b/></a>')).toEqual(["/a 0 c 1", "/a 0 urn:p false"]);
  });

  it("works out separator and terminate", async () => {
    const functions = `<xsl:function name="f:upTo"><xsl:param name="n"/>
      <xsl:message terminate="{$n > 3}">too many</xsl:message><xsl:value-of select="1 to $n" separator="{'-'}"/></xsl:function>`;
    expect(await textsOf(functions, "f:upTo(3)", "f:upTo(4)")).toEqual([
      "1-2-3",
      "the rule cannot be checked (too many)",
    ]);
  });

  it("converts its arguments and its result, and may call itself", async () => {
    const functions = `
      <xsl:function name="f:factorial" as="xs:integer"><xsl:param name="n" as="xs:integer"/>
        <xsl:choose>
          <xsl:when test="$n = 0">1</xsl:when>
          <xsl:otherwise><xsl:variable name="less" select="$n - 1"/><xsl:sequence select="$n * f:factorial($less)"/></xsl:otherwise>
        </xsl:choose></xsl:function>
      <xsl:function name="f:no" as="xs:boolean"><xsl:value-of select="1 = 2"/></xsl:function>
      <xsl:function name="f:no"><xsl:param name="a"/><xsl:value-of select="1 = 2"/></xsl:function>`;
    // Without a type the result is a text node, and any node is true.
    expect(await textsOf(functions, "f:factorial(b[1]/@n)", "not(f:no())", "not(f:no(1))")).toEqual([
      "3628800",
      "true",
      "false",
    ]);
  });

  it("loops, with current() at each item", async () => {
    const list = `<xsl:function name="f:list" as="xs:string"><xsl:param name="all"/>
      <xsl:variable name="text"><xsl:for-each select="$all">
        <xsl:value-of select="$all[@n = current()/@n]" separator="+"/>
        <xsl:if test="position() != last()"><xsl:text> </xsl:text></xsl:if>
      </xsl:for-each></xsl:variable>
      <xsl:copy-of select="string($text)"/></xsl:function>`;
    expect(await textsOf(list, "f:list(b)")).toEqual(["x y+z y+z"]);
  });

  it("sorts", async () => {
    const functions = `<xsl:function name="f:sorted"><xsl:param name="all"/>
        <xsl:for-each select="$all"><xsl:sort select="@n" data-type="number"/><xsl:sort order="descending"/>
          <xsl:sequence select="concat(position(), .)"/></xsl:for-each></xsl:function>
      <xsl:function name="f:by-text"><xsl:param name="all"/>
        <xsl:perform-sort select="$all"><xsl:sort select="@n[.. != 'z']"/></xsl:perform-sort></xsl:function>`;
    expect(await textsOf(functions, "f:sorted(b)", "f:by-text(b)")).toEqual(["1z 2y 3x", "z x y"]);
  });

  it("takes a string apart", async () => {
    const parts = `<xsl:function name="f:parts"><xsl:param name="text"/><xsl:variable name="sign" select="'-'"/>
      <xsl:analyze-string select="$text" regex="(\\d{{2}}){$sign}(x)?" flags="i">
        <xsl:matching-substring><xsl:sequence select="concat(position(), ':', regex-group(1), regex-group(2))"/></xsl:matching-substring>
        <xsl:non-matching-substring><xsl:sequence select="upper-case(.)"/></xsl:non-matching-substring>
      </xsl:analyze-string></xsl:function>`;
    expect(await textsOf(parts, "f:parts('a12-X34-b')")).toEqual(["A 2:12X 3:34 B"]);
  });

  it("makes elements, as a let does", async () => {
    const declarations = `<let name="codes"><code xmlns="" id="{1 + 1}">two</code><f:code>other</f:code></let>
      <xsl:function name="f:wrap" as="element()*"><xsl:param name="all"/>
        <xsl:element name="f:list"><xsl:attribute name="n{count($all)}" select="1, 2"/><xsl:copy-of select="$all, 3, 4"/></xsl:element>
        <xsl:for-each select="$all"><f:mark/></xsl:for-each>
      </xsl:function>`;
    const expressions = [
      "$codes/code[@id = 2]",
      "name($codes/f:*)",
      "f:wrap(b)/(name(), @n3/string(), b[1]/@n/string(), string())",
    ];
    expect(await textsOf(declarations, ...expressions, "count(f:wrap(b)/self::f:mark)")).toEqual([
      "two",
      "f:code",
      "f:list 1 2 10 xyz3 4 f:mark f:mark f:mark",
      "3",
    ]);
  });

  it("gives a rule-error where it never ends, or ends the run with a message", async () => {
    const functions = `<xsl:function name="f:ever"><xsl:param name="n"/><xsl:sequence select="f:ever($n + 1) + 1"/></xsl:function>
      <xsl:function name="f:stop"><xsl:message>noted</xsl:message><xsl:message terminate="yes">enough</xsl:message></xsl:function>`;
    const tests = ["f:ever(0)", "f:stop()", "count(for $i in 1 to 100000000000 return $i * 2)", "1"];
    const rules = await rulesOf(
      sch(functions + rule("a", tests.map((test) => `<report test="${test}"/>`).join(""))),
    );
    const issues = checkRules(rules, XML);
    expect(issues.map(({ code }) => code)).toEqual(["rule-error", "rule-error", "rule-error", "rule"]);
    expect(issues[1].text).toContain("enough");
  });

  it("comes from an included stylesheet, of which the rest is left alone", async () => {
    const rules = await rulesOf({
      "main.sch": sch(`<xsl:include href="library.xsl"/>${rule("a", show("f:twice(2)"))}`),
      "library.xsl": `<xsl:stylesheet ${XSL} xmlns:g="urn:f" version="2.0"><xsl:variable name="two" select="2"/>
        <xsl:function name="g:twice"><xsl:param name="n"/><xsl:sequence select="g:times($n, $two)"/></xsl:function>
        <xsl:function name="g:times"><xsl:param name="a"/><xsl:param name="b"/><xsl:sequence select="$a * $b"/></xsl:function>
        <xsl:function name="g:unused"><xsl:number/></xsl:function></xsl:stylesheet>`,
    });
    expect(said(rules, XML)).toEqual(["/a 4"]);
  });
});

it("looks nodes up by xsl:key", async () => {
  const keys = `<xsl:key name="n" match="b" use="@n"/>
    <xsl:key name="text" match="b"><xsl:value-of select="upper-case(.)"/></xsl:key>`;
  expect(await textsOf(keys, "key('n', '9')", "key('text', 'X')/@n")).toEqual(["y z", "10"]);
});

it("runs XSLT in a message", async () => {
  const message = `<report test="true()">Found <xsl:for-each select="b"><xsl:value-of select="."/>;</xsl:for-each>
    <f:note>in <name/></f:note></report>`;
  expect(said(await rulesOf(sch(rule("a", message))), XML)).toEqual(["/a Found x;y;z; in a"]);
});
