import { describe, expect, it } from "vitest";
import { checkRules } from "xsdgen/rules";
import { rule, rulesOf, said, SCH, sch } from "./support.js";

const say = (text) => `<report test="true()">${text}</report>`;
const show = (expression) => say(`<value-of select="${expression}"/>`);

describe("rules", () => {
  it("give a node the first rule of each pattern that matches it, and every rule of a group", async () => {
    const both = (name) =>
      `<rule context="b[@x]">${say(`${name}1`)}</rule><rule context="b">${say(`${name}2`)}</rule>`;
    const rules = await rulesOf(sch(`<pattern>${both("p")}</pattern><group>${both("g")}</group>`));
    expect(said(rules, '<a><b/><b x=""/></a>')).toEqual([
      "/a/b[1] p2",
      "/a/b[1] g2",
      "/a/b[2] p1",
      "/a/b[2] g1",
      "/a/b[2] g2",
    ]);
  });

  it("match every kind of node, and place each at its element", async () => {
    const contexts = ["/", "@x", "text()", "comment()", "processing-instruction('p')"];
    const rules = await rulesOf(sch(contexts.map((context) => rule(context, show("."))).join("")));
    const issues = checkRules(rules, '<!--c--><a>\n<b x="1">t<?p i?></b></a>');
    expect(issues.map(({ path, line, text }) => [path, line, text])).toEqual([
      ["/", undefined, "t"],
      ["/", undefined, "c"],
      ["/a", 1, ""],
      ["/a/b/@x", 2, "1"],
      ["/a/b", 2, "t"],
      ["/a/b", 2, "i"],
    ]);
  });

  it("take an error in a context for no match, and go on after one in a test", async () => {
    const rules = await rulesOf(
      sch(
        rule("b[xs:integer(.) > 1]", say("large")) +
          rule(
            "b",
            '<assert id="n" test="xs:integer(.) > 0">above zero</assert><assert test="@x">no x</assert>',
          ),
      ),
    );
    const issues = checkRules(rules, "<a><b>many</b><b x=''>2</b></a>");
    expect(issues.map(({ code, id, path }) => [code, id, path])).toEqual([
      ["rule-error", "n", "/a/b[1]"],
      ["rule", undefined, "/a/b[1]"],
      ["rule", undefined, "/a/b[2]"],
    ]);
    expect(issues[0].message).toMatch(
      /^\/a\/b\[1] \(1:4\): \[n] the rule cannot be checked \(.*"many".*\): above zero$/,
    );
  });

  it("report an assert's own attributes and its diagnostics", async () => {
    const rules = await rulesOf(
      sch(
        rule(
          "a",
          `<let name="n" value="2"/><assert id="R-1" flag="fatal" role="total" test="@n = $n" diagnostics="d e">
             [R-1] <name/> needs <emph>n</emph> to be <value-of select="$n, 3"/>, as <name path="name(*)"/> says.</assert>`,
        ) +
          '<diagnostics><diagnostic id="d">Found <value-of select="@n"/>.</diagnostic><diagnostic id="e"><value-of select="error()"/></diagnostic></diagnostics>',
      ),
    );
    expect(checkRules(rules, '<a n="1"><b/></a>')).toEqual([
      {
        code: "rule",
        id: "R-1",
        flag: "fatal",
        role: "total",
        test: "@n = $n",
        severity: "error",
        text: "[R-1] a needs n to be 2 3, as b says.",
        message: "/a (1:1): [R-1] a needs n to be 2 3, as b says.",
        diagnostics: [
          { id: "d", text: "Found 1." },
          { id: "e", text: "" },
        ],
        path: "/a",
        line: 1,
        column: 1,
      },
    ]);
  });

  it("take their severity from the assert, and else from its rule", async () => {
    const labels = [
      "",
      'flag="fatal"',
      'flag="information"',
      'role="[WARN]"',
      'flag="other"',
      'severity="info"',
    ];
    const asserts = labels.map((label) => `<assert ${label} test="false()"/>`).join("");
    const rules = await rulesOf(
      sch(
        `<pattern><rule context="a" role="warning">${asserts}</rule></pattern>${rule("a", '<report role="[INFO]" test="1"/>')}`,
      ),
    );
    const severities = checkRules(rules, "<a/>").map(({ severity }) => severity);
    expect(severities.join(" ")).toBe("warning error info warning warning info info");
  });

  it("convert as XPath 1.0 does unless a later one is asked for", async () => {
    const body = rule("a", show("concat(b, '|', '1' + 1, '|', upper-case('x'))") + show("b"));
    expect(said(await rulesOf(sch(body, "")), "<a><b>1</b><b>2</b></a>")).toEqual(["/a 1|2|X", "/a 1"]);
  });

  it("may be written in Schematron 1.5", async () => {
    const rules = await rulesOf(`<schema xmlns="http://www.ascc.net/xml/schematron">
      <ns prefix="p" uri="urn:p"/>
      <pattern name="References">
        <rule context="p:part"><key name="parts" path="@id"/></rule>
        <rule context="p:ref"><assert test="key('parts', @to)">dangling</assert></rule>
      </pattern></schema>`);
    const xml = '<a xmlns="urn:p"><part id="1"/><ref to="1"/><ref to="2"/></a>';
    expect(said(rules, xml)).toEqual(["/a/ref[2] dangling"]);
  });
});

describe("variables", () => {
  it("of a pattern are global, but each pattern sees its own first", async () => {
    const pattern = (lets) =>
      `<pattern>${lets}<rule context="a[$n > 0]">${show("$n, $shared")}</rule></pattern>`;
    const rules = await rulesOf(
      sch(
        '<let name="n" value="$one"/><let name="one" value="count(/a)"/>' +
          pattern("") +
          pattern('<let name="n" value="$n + 1"/><let name="shared" value="name(*)"/>') +
          pattern('<let name="n" value="7"/>'),
      ),
    );
    expect(said(rules, "<a/>")).toEqual(["/a 1 a", "/a 2 a", "/a 7 a"]);
  });

  it("of a rule hide others from where they stand, and are worked out only if used", async () => {
    const rules = await rulesOf(
      sch(
        '<let name="n" value="1"/>' +
          rule(
            "a",
            `${show("$n, $late")}<let name="n" value="$n + 1"/>${show("$n, for $n in 9 return $n")}
             <let name="n" value="$n * 2"/><let name="late" value="0"/><let name="unused" value="error()"/>${show("$n")}`,
          ),
      ),
    );
    expect(said(rules, "<a/>")).toEqual(["/a 1 0", "/a 2 9", "/a 4"]);
  });
});

describe("reuse", () => {
  it("fills an abstract pattern's parameters in, by their whole names", async () => {
    const rules = await rulesOf(
      sch(`<pattern abstract="true" id="needs"><let name="wanted" value="'$part'"/>
        <rule context="$whole"><let name="parts" value="count($part)"/>
          <assert test="$parts > 0">no <value-of select="$wanted"/></assert></rule></pattern>
        <pattern is-a="needs"><param name=" whole " value="a"/><param name="part" value="b"/></pattern>
        <pattern is-a="needs"><param name="whole" value="c"/><param name="part" value="d"/></pattern>`),
    );
    const issues = checkRules(rules, "<a><c/></a>");
    expect(issues.map(({ path, text }) => `${path} ${text}`)).toEqual(["/a no b", "/a/c no d"]);
  });

  it("extends abstract rules, of any pattern", async () => {
    const rules = await rulesOf(
      sch(`<rules><rule abstract="true" id="base"><let name="v" value="name()"/>${say("base")}</rule></rules>
        <pattern><rule abstract="true" id="middle"><extends rule="base"/>${say("middle")}</rule></pattern>
        ${rule("a", `<extends rule="middle"/>${show("$v")}`)}`),
    );
    expect(said(rules, "<a/>")).toEqual(["/a base", "/a middle", "/a a"]);
  });

  it("includes files, parts of files and the content of rules, each relative to its own file", async () => {
    const rules = await rulesOf({
      "main.sch": sch(`<include href="parts/one.sch"/><include href="parts/all%20rules.sch#two"/>
        <xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="parts/whole.sch"/>`),
      "parts/one.sch": `<pattern ${SCH}><rule context="a"><extends href="body.sch"/></rule></pattern>`,
      "parts/body.sch": `<rule ${SCH}>${say("one")}</rule>`,
      "parts/all rules.sch": sch(
        `${rule("a", say("other"))}<pattern id="two"><rule context="a">${say("two")}</rule></pattern>`,
      ),
      "parts/whole.sch": sch(`<ns prefix="p" uri="urn:p"/>${rule("a[not(p:b)]", say("three"))}`),
    });
    expect(said(rules, "<a/>")).toEqual(["/a one", "/a two", "/a three"]);
  });

  it("includes external entities", async () => {
    const rules = await rulesOf({
      "main.sch": `<!DOCTYPE schema [<!ENTITY both SYSTEM
        'parts/a%20b.ent'> <!ENTITY unused SYSTEM "none.ent">]>${sch("&both;")}`,
      "parts/a b.ent": `<?xml version="1.0" encoding="UTF-8"?>${rule("a", say("one"))}${rule("a", say("two"))}`,
    });
    expect(said(rules, "<a/>")).toEqual(["/a one", "/a two"]);
  });
});

describe("phases", () => {
  const phased = sch(
    `<let name="level" value="0"/>
     <phase id="first"><active pattern="one"/></phase>
     <phase id="second"><let name="level" value="2"/><let name="own" value="'!'"/><active pattern="two"/></phase>
     <pattern id="one"><rule context="a">${show("'one', $level")}</rule></pattern>
     <pattern id="two"><rule context="a">${show("'two', $level, $own")}</rule></pattern>`,
    'queryBinding="xslt2" defaultPhase="first"',
  );

  it("choose the patterns that run, and bring their own variables", async () => {
    const [rules, plain] = [await rulesOf(phased), await rulesOf(sch(rule("a", say("plain"))))];
    expect(rules.phases).toEqual(["first", "second"]);
    expect(said(rules, "<a/>")).toEqual(["/a one 0"]);
    expect(said(rules.inPhase("second"), "<a/>")).toEqual(["/a two 2 !"]);
    expect(said([rules, plain], "<a/>", { phase: "second" })).toEqual(["/a two 2 !", "/a plain"]);
    expect(said(rules, "<a/>", { phase: "#ALL" })).toEqual([
      "/a one 0",
      expect.stringContaining("$own has no value in this phase"),
    ]);
    expect(() => checkRules(rules, "<a/>", { phase: "third" })).toThrow(
      'the rules have no phase "third": use "first", "second" or "#ALL"',
    );
  });
});

describe("code lists", () => {
  it("are found by strings and by variables, and may be asked about", async () => {
    const rules = await rulesOf({
      "main.sch": sch(
        `<let name="folder" value="'lists/'"/><include href="lists/units.sch"/>
         <f:own xmlns:f="urn:f">here</f:own><let name="file" value="concat($folder, 'colours.xml')"/>` +
          rule(
            "a",
            show("doc($file)//c[. = current()/@c]") +
              show("if (doc-available('none.xml')) then doc('none.xml') else 'none'") +
              show("document('')//f:own"),
          ),
      ),
      "lists/units.sch": `<pattern ${SCH}><rule context="a">${show("document('units.xml')")}</rule></pattern>`,
      "lists/units.xml": "<u>kg</u>",
      "lists/colours.xml": "<l><c>red</c><c>blue</c></l>",
    });
    expect(said(rules, '<a c="blue"/>')).toEqual(["/a kg", "/a blue", "/a none", "/a here"]);
  });

  it("come from a saved copy where a catalog maps their address", async () => {
    const rules = await rulesOf({
      "main.sch": sch(rule("a", show("doc('https://lists.example/units.xml')"))),
      "catalog.xml": `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
        <uri name="https://lists.example/units.xml" uri="copy.xml"/></catalog>`,
      "copy.xml": "<u>kg</u>",
    });
    expect(said(rules, "<a/>")).toEqual(["/a kg"]);
  });
});
