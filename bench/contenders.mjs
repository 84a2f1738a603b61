// Each contender loads what it needs, and gives a function that does its job once.
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";

const WITH_ATTRIBUTES = { ignoreAttributes: false };

export const READERS = {
  async xsdgen({ url, xml }) {
    const { read } = await import(url);
    return () => read(xml);
  },
  async "fast-xml-parser"({ xml }) {
    const { XMLParser } = await import("fast-xml-parser");
    return () => new XMLParser(WITH_ATTRIBUTES).parse(xml);
  },
  async xml2js({ xml }) {
    const { parseStringPromise } = await import("xml2js");
    return () => parseStringPromise(xml);
  },
  async "saxes, empty handlers"({ xml }) {
    const { SaxesParser } = await import("saxes");
    return () => {
      const parser = new SaxesParser();
      for (const event of ["opentag", "text", "closetag"]) parser.on(event, () => {});
      parser.write(xml).close();
    };
  },
};

export const WRITERS = {
  async xsdgen({ url, xml }) {
    const { read, write } = await import(url);
    const value = read(xml);
    return () => Buffer.from(write(value));
  },
  async "fast-xml-parser"({ xml }) {
    const { XMLBuilder, XMLParser } = await import("fast-xml-parser");
    const value = new XMLParser(WITH_ATTRIBUTES).parse(xml);
    return () => Buffer.from(new XMLBuilder(WITH_ATTRIBUTES).build(value));
  },
  async xml2js({ xml }) {
    const { Builder, parseStringPromise } = await import("xml2js");
    const value = await parseStringPromise(xml);
    return () => Buffer.from(new Builder({ renderOpts: { pretty: false } }).buildObject(value));
  },
};

/** libxml2 starts a worker and compiles the schema at each call, as it does for its users. */
export const VALIDATORS = {
  async "xmllint-wasm, validating"({ schema, folder, xml }) {
    const { memoryPages, validateXML } = await import("xmllint-wasm");
    const load = (file) => ({ fileName: path.relative(folder, file), contents: readFileSync(file) });
    const others = readdirSync(folder, { recursive: true }).map((name) => path.join(folder, name));
    const preload = others.filter((file) => file.endsWith(".xsd") && file !== schema).map(load);
    const contents = xml.replace(/^<\?xml[^>]*>/, "");
    return async () => {
      const options = { schema: load(schema), preload, maxMemoryPages: 2 * memoryPages.GiB };
      const { valid, rawOutput } = await validateXML({
        ...options,
        xml: { fileName: "document.xml", contents },
      });
      if (!valid) throw new Error(`libxml2 does not accept the document: ${rawOutput}`);
    };
  },
};

/** The document's text, as every contender gets it. */
export function textOf(file) {
  const bytes = readFileSync(file);
  const encoding = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(bytes.toString("latin1", 0, 200))?.[1];
  return new TextDecoder(encoding).decode(bytes);
}
