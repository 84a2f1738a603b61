import { describe, expect, it } from "vitest";
import { generateFrom } from "../../support/generated.js";
import { errorsOf, rule, SCH, sch } from "./support.js";

const test = (expression) => rule("a", `\n<assert test="${expression}"/>`);

describe("a fault in a rule file is an error at its place", () => {
  it.each([
    [test("1 +"), /^rules.sch:3: in "test", at its end: /],
    [
      test("b[1 = nothing()]"),
      /^rules.sch:3: in "test", at "nothing\(\)]": there is no function nothing\(\)/,
    ],
    [test("$missing"), /^rules.sch:3: .*\$missing/],
    [test("p:b"), /^rules.sch:3: .*prefix/],
    [test("key('none', 1)"), /^rules.sch:3: .*there is no key "none"/],
    [test("doc('none.xml')"), /^rules.sch:3: cannot find "none.xml": there is no file none.xml/],
    [test("doc('https://lists.example/a.xml')"), /^rules.sch:3: .*the network is not used.*--catalog/],
    [test("doc(@href)"), /^rules.sch:3: doc\(\) needs a fixed name/],
    [
      `<let name="f" value="'rules.sch'"/>${test("for $f in @a return doc($f)")}`,
      /:3: doc\(\) needs a fixed name/,
    ],
    [
      '<let name="a"><xsl:for-each select="*"><xsl:sort lang="de"/></xsl:for-each></let>',
      /not supported with "lang"/,
    ],
    ['<let name="a"><a b="{"/></let>', /a lone { must be doubled/],
    [rule("1 + 1", ""), /^rules.sch:2: in "context".*expected a pattern/],
    [rule("a", "<assert/>"), /^rules.sch:2: <assert> needs the attribute "test"/],
    [rule("a", '<asert test="1"/>'), /<asert> cannot stand in <rule>; did you mean "assert"\?/],
    [rule("a", '<xsl:if test="1"><assert test="1"/></xsl:if>'), /<xsl:if> is not supported in <rule>/],
    [rule("a", '<extends rule="none"/>'), /there is no rule with the id "none"/],
    ['<pattern><rule id="r" context="a"><extends rule="r"/></rule></pattern>', /leads back to itself/],
    ['<include href="rules.sch"/>', /^rules.sch:2: this <include> leads back to itself/],
    ['<include href="none.sch"/>', /^rules.sch:2: cannot find "none.sch"/],
    ['<include href="#none"/>', /has no element with the id "none"/],
    ['<pattern is-a="none"/>', /there is no abstract pattern with the id "none"/],
    ['<pattern documents="@href"/>', /the attribute "documents" of <pattern> is not supported/],
    [
      '<xsl:template name="t"/><let name="a"><xsl:call-template name="t"/></let>',
      /<xsl:call-template> is not supported/,
    ],
    [
      '<xsl:function name="f:f" expand-text="yes">{1}</xsl:function>',
      /"expand-text" of <xsl:function> is not supported/,
    ],
    ['<xsl:template match="/"/>', /<xsl:template> is not supported in <schema>/],
    [
      '<xsl:function name="f:f">\n<xsl:number/></xsl:function>',
      /^rules.sch:3: <xsl:number> is not supported/,
    ],
    ['<xsl:function name="f:f"/><xsl:function name="f:f"/>', /the function f:f is declared twice/],
    ['<let name="a" value="1"/>\n<let name="a" value="2"/>', /^rules.sch:3: \$a is declared twice/],
  ])("%s", async (body, message) => {
    expect(await errorsOf(sch(body))).toEqual([expect.stringMatching(message)]);
  });

  it.each([
    [sch("", 'queryBinding="xquery"'), /the queryBinding "xquery" is not supported/],
    [sch("", 'defaultPhase="none"'), /there is no phase with the id "none"/],
    [`<pattern ${SCH}/>`, /only a part of a rule set: name the file that includes it/],
    ["<schema/>", /expected <schema xmlns=.* in no namespace/],
  ])("%s", async (file, message) => {
    expect(await errorsOf(file)).toEqual([expect.stringMatching(message)]);
  });

  it("in the file and the parameter where it was written", async () => {
    const errors = await errorsOf({
      "main.sch": sch(
        `<include href="model.sch"/><pattern is-a="m">\n<param name="p" value="b["/></pattern>`,
      ),
      "model.sch": `<pattern ${SCH} abstract="true" id="m"><rule context="a"><assert test="$p"/>
        <assert test="doc('list.xml')"/></rule></pattern>`,
      "list.xml": "<a>\n<b></a>",
    });
    expect(errors.map((error) => error.split(": ")[0])).toEqual(["list.xml:2", "main.sch:3"]);
  });

  it("where a few lines would grow to billions", async () => {
    const doubling = (each) => Array.from({ length: 40 }, (_, n) => each(n)).join("");
    const extended = doubling(
      (n) => `<rule abstract="true" id="r${n}">${`<extends rule="r${n + 1}"/>`.repeat(2)}</rule>`,
    );
    const rules = `<pattern>${extended}<rule abstract="true" id="r40"/></pattern>${rule("a", '<extends rule="r0"/>')}`;
    expect(await errorsOf(sch(rules))).toEqual([expect.stringContaining("with what it extends")]);
    const included = doubling((n) => `<p id="p${n}">${`<include href="#p${n + 1}"/>`.repeat(2)}</p>`);
    expect(await errorsOf(sch(`${included}<p id="p40"/>`))).toContainEqual(
      expect.stringContaining("with what it includes"),
    );
  });
});

it("warns of what other validators pass over in silence", async () => {
  const { warnings } = await generateFrom({
    "rules.sch": sch(`<phase id="p"><active pattern="none"/></phase>
      ${rule("a", '<assert xmlns="" test="1"/><assert test="1" diagnostics="none"/><f:fix/>')}`),
  });
  expect(warnings.map((warning) => warning.replace(/^\S+ /, ""))).toEqual([
    'there is no pattern with the id "none"',
    "<assert> is in no namespace, not in Schematron's, so nothing in it is checked",
    'there is no diagnostic with the id "none"',
  ]);
});
