import { describe, expect, it } from "vitest";
import type { Files } from "../../support/project.js";
import { complex, element, faults, load, xsdIn, xsdWith } from "./support.js";

const remote = "https://example.com/v1/b.xsd";
const catalog = (entries: string, attributes: string = ""): string =>
  `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog" ${attributes}>\n${entries}</catalog>`;
const next = (file: string): string => `<nextCatalog catalog="${file}"/>`;

/** a.xsd needs `urn:b`, for which there are two files: right.xsd and wrong.xsd. */
function project(entries: string, more: Files = {}, location: string = remote, namespace = "urn:b"): Files {
  const attribute = location && `schemaLocation="${location}"`;
  return {
    "a.xsd": xsdWith(
      `xmlns:b="${namespace}"`,
      `<xs:import namespace="${namespace}" ${attribute}/>`,
      element("e", "b:B"),
    ),
    "catalog.xml": catalog(entries),
    "lib/right.xsd": xsdIn(namespace, complex("B")),
    "lib/wrong.xsd": xsdIn(namespace, complex("B")),
    ...more,
  };
}

/** The name of the file that `urn:b` was read from, and the warnings. */
async function chosen(...args: Parameters<typeof load>): Promise<string[]> {
  const { types, warnings } = await load(...args);
  return [/\w+(?=\.xsd$)/.exec(types[0]!.at!.file)![0], ...warnings];
}

const RIGHT = 'uri="lib/right.xsd"';
const WRONG = 'uri="lib/wrong.xsd"';
const system = (target: string): string => `<system systemId="${remote}" ${target}/>`;
const uri = (target: string): string => `<uri name="${remote}" ${target}/>`;
const byPublicId = (target: string): string => `<public publicId="urn:b" ${target}/>`;
const delegateSystem = (start: string, file: string): string =>
  `<delegateSystem systemIdStartString="${start}" catalog="${file}"/>`;
const all = (target: string): string => catalog(system(target) + uri(target) + byPublicId(target));
const OTHERS = { "right.xml": all(RIGHT), "wrong.xml": all(WRONG), "empty.xml": catalog("") };

describe("a catalog beside the input", () => {
  it.each([
    ["system", system(RIGHT)],
    ["uri", uri(RIGHT)],
    ["uri, for the namespace", `<uri name="urn:b" ${RIGHT}/>`],
    ["public, for the namespace", byPublicId(RIGHT)],
    ["systemSuffix", `<systemSuffix systemIdSuffix="b.xsd" ${RIGHT}/>`],
    ["uriSuffix", `<uriSuffix uriSuffix="/v1/b.xsd" ${RIGHT}/>`],
    ["delegateSystem", delegateSystem("https://exam", "right.xml")],
    ["delegateURI", '<delegateURI uriStartString="https://example.com/" catalog="right.xml"/>'],
    ["delegatePublic", '<delegatePublic publicIdStartString="urn:" catalog="right.xml"/>'],
    ["a group with xml:base", `<group xml:base="lib/">${uri('uri="right.xsd"')}</group>`],
    ["nextCatalog, in a circle", next("catalog.xml") + next("right.xml")],
    ["the first of two entries", system(RIGHT) + system(WRONG)],
    ["an entry before a nextCatalog", next("wrong.xml") + system(RIGHT)],
    ["system before public", byPublicId(WRONG) + system(RIGHT)],
    ["an exact entry before a suffix", `<systemSuffix systemIdSuffix=".xsd" ${WRONG}/>${system(RIGHT)}`],
    [
      "the longest suffix, before a delegate",
      `${delegateSystem("h", "wrong.xml")}<uriSuffix uriSuffix="d" ${WRONG}/><uriSuffix uriSuffix="b.xsd" ${RIGHT}/>`,
    ],
    [
      "the longest delegate that has an answer",
      delegateSystem("h", "wrong.xml") +
        delegateSystem("ht", "right.xml") +
        delegateSystem("htt", "empty.xml"),
    ],
    ["uri, where a delegate for system fails", delegateSystem("h", "catalog.xml") + next("uri.xml")],
    ["nothing in a foreign element", `<x:off xmlns:x="urn:x">${system(WRONG)}</x:off>${system(RIGHT)}`],
  ])("maps a location by %s", async (_, entries) => {
    const more = { ...OTHERS, "uri.xml": catalog(system(WRONG) + uri(RIGHT)) };
    expect(await chosen(project(entries, more))).toEqual(["right"]);
  });

  it.each([
    '<rewriteURI uriStartString="https://example.com" rewritePrefix="lib"/>',
    '<rewriteSystem systemIdStartString="https://" rewritePrefix="no/"/>' +
      '<rewriteSystem systemIdStartString="https://example.com/" rewritePrefix="lib/"/>' +
      `<systemSuffix systemIdSuffix="example.com/right.xsd" ${WRONG}/>`,
  ])("rewrites the longest start of a location: %s", async (entries) => {
    expect(await chosen(project(entries, {}, "https://example.com/right.xsd"))).toEqual(["right"]);
  });

  it("asks the next catalogs of a next catalog before its neighbours", async () => {
    const more = { ...OTHERS, "first.xml": catalog(next("right.xml")) };
    expect(await chosen(project(next("first.xml") + next("wrong.xml"), more))).toEqual(["right"]);
  });

  it("does not go on with an identifier that it has delegated", async () => {
    const more = { ...OTHERS, "rest.xml": catalog(system(WRONG) + byPublicId(WRONG)) };
    const entries = delegateSystem("https:", "empty.xml") + next("rest.xml");
    expect(await faults(project(entries, more))).toEqual([expect.stringContaining("network is not used")]);
  });

  it.each([
    ["http://example.com/größe 1.xsd", '<system systemId="http://example.com/gr%c3%b6%c3%9fe%201.xsd"'],
    ["types/gr%C3%B6%C3%9Fe|1.xsd", '<uriSuffix uriSuffix="größe%7C1.xsd"'],
    ["urn:publicid:-:Shop:XSD+B%2B%2B;1:EN", '<public publicId=" -//Shop//XSD \n B++::1//EN"'],
  ])("normalises %s", async (location, entry) => {
    const entries = `<group prefer="system">${entry} ${RIGHT}/></group>`;
    expect(await chosen(project(entries, {}, location))).toEqual(["right"]);
  });

  it("heeds prefer", async () => {
    const preferring = (prefer: string): string => `<group prefer="${prefer}">${byPublicId(RIGHT)}</group>`;
    expect(await chosen(project(preferring("public"), {}, "lib/wrong.xsd"))).toEqual(["right"]);
    expect(await chosen(project(preferring("system"), {}, ""))).toEqual(["right"]);
    expect(await faults(project(preferring("system")))).toHaveLength(1);
  });

  it("without prefer, lets a file that is there go before a public entry", async () => {
    expect(await chosen(project(byPublicId(WRONG), {}, "lib/right.xsd"))).toEqual(["right"]);
  });

  it("is not held to a rewrite that happens to match a namespace", async () => {
    const entries = '<rewriteURI uriStartString="http://b/" rewritePrefix="no/"/>';
    const files = project(entries, {}, "https://example.com/right.xsd", "http://b/ns");
    expect(await chosen(files)).toEqual(["right"]);
  });

  it("has a mistyped target reported, though the location leads to a file", async () => {
    const entries = '<system systemId="lib/wrong.xsd" uri="lib/rihgt.xsd"/>';
    expect(await faults(project(entries, {}, "lib/wrong.xsd"))).toEqual([
      'a.xsd:2:1: cannot find "lib/wrong.xsd": the catalog entry at catalog.xml:2 maps it, ' +
        'but there is no file lib/rihgt.xsd; did you mean "right.xsd"? If not, put the file there, ' +
        'add the file for namespace "urn:b" to the inputs, correct or remove that entry, ' +
        "or leave what it defines untyped with --unresolved any",
    ]);
  });

  it.each([
    [next("absent.xml"), "skipped the catalog that this nextCatalog names: absent.xml: no such file"],
    [next("broken.xml"), "this nextCatalog names: broken.xml:1:"],
    [delegateSystem("ftp:", "a.xsd"), "this delegateSystem names: a.xsd:1:1: this is not an OASIS catalog"],
    [next("http://example.com/catalog.xml"), 'whose "catalog" is not a local file'],
    [system('uri="http://example.com/moved.xsd"'), 'skipped a system entry whose "uri" is not a local file'],
    ["<rewriteUri/>", 'skipped <rewriteUri>, which is no catalog entry; did you mean "rewriteURI"?'],
    ['<doctype xmlns="urn:oasis:names:tc:entity:xmlns:tr9401:catalog"/>', "skipped <doctype>"],
  ])("skips %s with a warning", async (entry, warning) => {
    const [file, ...warnings] = await chosen(project(entry + system(RIGHT), { "broken.xml": "<catalog" }));
    expect([file, warnings]).toEqual(["right", [expect.stringContaining(warning)]]);
    expect(warnings[0]).toMatch(/^catalog.xml:2:1: /);
  });

  it("is asked after a named one", async () => {
    expect(await chosen(project(system(WRONG), OTHERS), ["a.xsd"], ["right.xml"])).toEqual(["right"]);
  });

  it("is passed over if it only has the name of one", async () => {
    const files = project("", { ...OTHERS, "catalog.xml": "<catalog><book></catalog>" });
    expect(await chosen(files, ["a.xsd"], ["right.xml"])).toEqual(["right"]);
  });
});
