/** xmllint's exit status when a schema does not compile. */
const SCHEMA_REFUSED = 5;

export function isSchemaRefusal(error: unknown): error is Error {
  return error instanceof Error && "code" in error && error.code === SCHEMA_REFUSED;
}

/** What libxml2 finds wrong with a schema, a line a fault. The first file is the one that reaches the others. */
export async function compileErrors(files: Record<string, string>): Promise<string[]> {
  const { memoryPages, validateXML } = await import("xmllint-wasm");
  // The folder keeps a name that starts with "-" from being taken for an option.
  const [main, ...preload] = Object.entries(files).map(([name, contents]) => ({
    fileName: `./${name}`,
    contents,
  }));
  if (!main) return [];
  try {
    await validateXML({
      xml: { fileName: "probe", contents: "<probe/>" },
      schema: main,
      preload,
      maxMemoryPages: 2 * memoryPages.GiB,
      disableFileNameValidation: true,
    });
    return [];
  } catch (error) {
    if (!isSchemaRefusal(error)) throw error;
    const lines = error.message.split("\n").map((line) => line.replace(/^\.\//, ""));
    const faults = lines.filter((line) => /\berror ?:/.test(line));
    return faults.length > 0 ? faults : [error.message.trim()];
  }
}
