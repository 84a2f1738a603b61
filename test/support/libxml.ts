import { validateXML } from "xmllint-wasm";

/** Whether libxml2 accepts each document under a schema's files, the main one first. */
export async function verdicts(
  files: Record<string, string>,
  documents: readonly string[],
): Promise<boolean[]> {
  const [schema, ...preload] = Object.entries(files).map(([fileName, contents]) => ({ fileName, contents }));
  const xml = documents.map((contents, index) => ({ fileName: `${index}.xml`, contents }));
  const { rawOutput } = await validateXML({ xml, schema: schema ?? [], preload });
  const lines = rawOutput.split("\n");
  return xml.map(({ fileName }) => lines.includes(`${fileName} validates`));
}

/** What stands inside `xs:schema`, as one line without the `xs:` of its tags. */
export function declarations(text: string | undefined): string {
  const body = /<xs:schema[^>]*>(.*)<\/xs:schema>/s.exec(text ?? "")?.[1] ?? "";
  return body.replace(/\n */g, "").replace(/(<\/?)xs:/g, "$1");
}
