import {
  XmlBufferInputProvider,
  xmlCleanupInputProvider,
  XmlDocument,
  XmlLibError,
  xmlRegisterInputProvider,
  XsdValidator,
} from "libxml2-wasm";

/** Whether libxml2 accepts each document under a schema's files, the main one first. */
export async function verdicts(
  files: Record<string, string>,
  documents: readonly string[],
): Promise<boolean[]> {
  return judge(files, documents) ?? documents.map(() => false);
}

/** The same, but nothing if libxml2 refuses the schema. It runs in this thread: starting xmllint's would take longer. */
export function judge(files: Record<string, string>, documents: readonly string[]): boolean[] | undefined {
  const buffers = Object.entries(files).map(([name, text]) => [name, Buffer.from(text)] as const);
  const [url, main] = buffers[0]!;
  xmlRegisterInputProvider(new XmlBufferInputProvider(Object.fromEntries(buffers)));
  const schema = XmlDocument.fromBuffer(main, { url });
  const validator = unlessRefused(() => XsdValidator.fromDoc(schema));
  try {
    return validator && documents.map((xml) => unlessRefused(() => validate(validator, xml)) ?? false);
  } finally {
    validator?.dispose();
    schema.dispose();
    xmlCleanupInputProvider();
  }
}

function validate(validator: XsdValidator, xml: string): true {
  const document = XmlDocument.fromBuffer(Buffer.from(xml));
  try {
    validator.validate(document);
    return true;
  } finally {
    document.dispose();
  }
}

function unlessRefused<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof XmlLibError) return undefined;
    throw error;
  }
}

/** What stands inside `xs:schema`, as one line without the `xs:` of its tags. */
export function declarations(text: string | undefined): string {
  const body = /<xs:schema[^>]*>(.*)<\/xs:schema>/s.exec(text ?? "")?.[1] ?? "";
  return body.replace(/\n */g, "").replace(/(<\/?)xs:/g, "$1");
}
