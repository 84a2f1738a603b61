export interface GenerateOptions {
  /** Schemas (.xsd, .wsdl), annotated classes (.ts), Schematron (.sch), folders and globs. */
  inputs: readonly string[];
  /** The folder to write to. Default: `generated`. */
  outDir?: string | undefined;
  /** Writes nothing, and reports in `changed` what would be written or removed. */
  check?: boolean | undefined;
  /** Keeps only what these global elements reach: `name` or `{uri}name`. */
  root?: string | readonly string[] | undefined;
  /** Only the elements that `root` names get `readX` and `writeX`, and `read` refuses others. */
  rootsOnly?: boolean | undefined;
  /** With `strict`, a value with two branches of a choice, or none, does not compile. Default: `optional`. */
  choices?: "optional" | "strict" | undefined;
  /** The types in which each element of a choice gets a member, in place of `items`; or `all`. */
  flatten?: string | readonly string[] | undefined;
  /** Adds xsd.exe's `xSpecified` beside each optional member. */
  specified?: boolean | undefined;
  /** Other representations of simple types: `{ "xs:decimal": "number", Money: "./money.js#converter" }`. */
  map?: Readonly<Record<string, string>> | undefined;
  /** How members are spelled. Default: `camel`. */
  names?: "camel" | "preserve" | undefined;
  /** The extension on relative imports. Default: `js`. */
  importExtension?: "js" | "ts" | "none" | undefined;
  /** `inline` copies the runtime's source into the output. Default: `package`. */
  runtime?: "package" | "inline" | undefined;
  /** OASIS catalogs that map remote locations to local files. */
  catalog?: string | readonly string[] | undefined;
  /** Other names: `{ "urn:shop:v2": "shop2", OrderType: "Order", "Order.p1361": "netTotal" }`. */
  rename?: Readonly<Record<string, string>> | undefined;
  /** `any` leaves open what a schema that cannot be found would define. Default: `error`. */
  unresolved?: "error" | "any" | undefined;
  /** Whose rules apply. Default: those of 1.0, unless the schemas hold something that only 1.1 allows. */
  xsdVersion?: "1.0" | "1.1" | undefined;
  /** How the XML names of annotated classes are spelled where no annotation says. Default: `preserve`. */
  xmlNames?: XmlNames | undefined;
}

export type XmlNames = "preserve" | "camel" | "pascal" | "kebab";

export interface Hooks {
  /** Hears of every file that is read or looked for. */
  readonly onFile?: (file: string) => void;
  readonly onStage?: (label: string) => void;
}
