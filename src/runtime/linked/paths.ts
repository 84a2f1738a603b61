/** The XPath subset of selectors and fields (part 1, section 3.11.6). */
import type { QName } from "../xml/node.js";
import type { Names } from "./names.js";

/** What it leaves out may be anything. */
export interface NameTest {
  readonly namespace: string | undefined;
  readonly local: string | undefined;
}

export interface Path {
  /** It starts with `.//`. */
  readonly anyDepth: boolean;
  readonly steps: readonly NameTest[];
  readonly attribute: NameTest | undefined;
}

/** The alternatives of an expression. */
export function parsePaths(xpath: string, names: Names): Path[] {
  const nameTest = (step: string): NameTest => {
    const { namespace, local } = names.of(step);
    return { namespace: step === "*" ? undefined : namespace, local: local === "*" ? undefined : local };
  };
  const abbreviated = xpath.replace(/\s/g, "").replaceAll("child::", "").replaceAll("attribute::", "@");
  return abbreviated.split("|").map((path) => {
    const [elements = "", attribute] = path.split("@");
    return {
      anyDepth: path.startsWith(".//"),
      steps: elements.split("/").flatMap((step) => (step === "" || step === "." ? [] : [nameTest(step)])),
      attribute: attribute === undefined ? undefined : nameTest(attribute),
    };
  });
}

export function passes({ namespace, local }: NameTest, name: QName): boolean {
  return (
    (local === undefined || local === name.local) && (namespace === undefined || namespace === name.namespace)
  );
}
