import { describe, expect, it } from "vitest";
import { XSI } from "../../../support/generated.js";
import { doc, edit } from "./support.js";

const A = `
    <!-- about a -->
    <dep>
        <id>a</id>
        <version>1</version> <!-- pinned -->
    </dep>`;
const B = `
    <dep><id>b</id><version>2</version></dep> <!-- after b -->`;
const C = `
    <dep  ><id>&#99;</id></dep>`;
const NEW = `
    <dep>
        <id>new</id>
    </dep>`;
const deps = (...items) => doc(`${items.join("")}\n`);

describe("a list", () => {
  it.each([
    ["is appended to", (dep) => dep.push({ id: "new" }), [A, B, C, NEW]],
    ["is inserted into", (dep) => dep.splice(2, 0, { id: "new" }), [A, B, NEW, C]],
    ["is prepended to", (dep) => dep.unshift({ id: "new" }), [NEW, A, B, C]],
    ["loses an item with its line", (dep) => dep.pop(), [A, B]],
    [
      "keeps the comments beside what it loses",
      (dep) => dep.splice(0, 2),
      ["\n    <!-- about a -->\n    <!-- after b -->", C],
    ],
    ["moves items with their comments", (dep) => dep.reverse(), [C, B, A]],
    [
      "knows an item that changed and moved",
      (dep) => dep.push({ ...dep.shift(), version: "9" }),
      [B, C, A.replace(">1<", ">9<")],
    ],
    [
      "knows an item that changed beside one that went",
      (dep) => dep.splice(0, 2, { id: "b", version: "3" }),
      ["\n    <!-- about a -->", B.replace("2", "3"), C],
    ],
  ])("%s", (_, change, items) => {
    expect(edit(deps(A, B, C), ({ dep }) => change(dep))).toBe(deps(...items));
  });

  it("of equal values is changed where it was assigned to", () => {
    const flags = (...texts) => doc(texts.map((text, at) => `\n<flag>${text}</flag><!-- ${at} -->`).join(""));
    expect(edit(flags(0, 1, 0, 1, 0), { flag: [true, true, false, false, false] })).toBe(
      flags("true", 1, 0, "false", 0),
    );
  });
});

describe("a new element", () => {
  it.each([
    ["none", doc("<name/><flag>1</flag>"), doc("<name/><n>1</n><flag>1</flag>")],
    [
      "tabs and CRLF",
      doc("\r\n\t<name/>\r\n\r\n\t<flag>1</flag>\r\n"),
      doc("\r\n\t<name/>\r\n\t<n>1</n>\r\n\r\n\t<flag>1</flag>\r\n"),
    ],
    [
      "prefixes",
      '<o:r xmlns:o="urn:r" xmlns="urn:r">\n<o:name/>\n</o:r>',
      '<o:r xmlns:o="urn:r" xmlns="urn:r">\n<o:name/>\n<o:n>1</o:n>\n</o:r>',
    ],
  ])("takes its neighbours' layout: %s", (_, before, after) => {
    expect(edit(before, { n: 1 })).toBe(after);
  });

  it.each(["<opts/>", "<opts></opts>", "<opts>\n  </opts>"])(
    "opens %s at the text's indentation",
    (empty) => {
      expect(edit(doc(`\n  ${empty}\n`), { opts: { x: 1 } })).toBe(
        doc("\n  <opts>\n    <x>1</x>\n  </opts>\n"),
      );
    },
  );

  it("is laid out by the options where the text gives no example", () => {
    expect(
      edit('<r xmlns="urn:r"/>', { name: "<", opts: {} }, { indent: 1, cdata: ["name"], emptyTags: "full" }),
    ).toBe(doc("\n <name><![CDATA[<]]></name>\n <opts></opts>\n"));
  });
});

describe("other content", () => {
  it("keeps the order of xs:all", () => {
    expect(edit(doc("<opts><z>03</z><x>01</x></opts>"), { opts: { x: 5, y: 2, z: 3 } })).toBe(
      doc("<opts><z>03</z><x>5</x><y>2</y></opts>"),
    );
  });

  it("gets no white space where it is mixed", () => {
    const b = { name: "b", value: { id: "i" } };
    expect(edit(doc("\n  <p/>\n"), { p: { content: [b] } })).toBe(doc("\n  <p><b><id>i</id></b></p>\n"));
    const xml = doc("<p>one<!-- c --> <b> <id>i</id> </b> tw&#111;</p>");
    expect(edit(xml, { p: { content: ["one, ", b, " two", b] } })).toBe(
      doc("<p>one,<!-- c --> <b> <id>i</id> </b> tw&#111;<b><id>i</id></b></p>"),
    );
  });

  it("loses its white space when it becomes nil", () => {
    expect(edit(doc("<dep>\n <id>a</id><!-- c -->\n</dep>", ` ${XSI}`), { dep: [null] })).toBe(
      doc('<dep xsi:nil="true"><!-- c --></dep>', ` ${XSI}`),
    );
  });

  it("is changed inside a node", () => {
    const xml = doc("<e xmlns='urn:x' k='1'>\n <f>old</f> <!-- c -->\n</e>");
    expect(edit(xml, ({ any }) => (any[0].children[1].children = ["new"]))).toBe(xml.replace("old", "new"));
  });

  it("stays in an entity until that part changes", () => {
    const xml = `<!DOCTYPE r [<!ENTITY both "<name>a</name><n>1</n>">]>${doc("&both;<flag>0</flag>")}`;
    expect(edit(xml, { flag: [true] })).toBe(xml.replace(">0<", ">true<"));
    expect(edit(xml, { n: 2 })).toBe(xml.replace("&both;", "<name>a</name><n>2</n>"));
  });
});
