import {
  type Fault,
  type Finding,
  issueOf,
  type Place,
  XmlError,
  type XmlErrorCode,
} from "../../base/error.js";
import { ValueError } from "../../datatypes/datatype.js";

/** The path to a thousand nested elements would bury the message. */
const STEPS_SHOWN = 40;

/** Where a copy has got to, in the document that the value stands for and in the value itself. */
export class Trail {
  readonly path: string[] = [];
  readonly members: (string | number)[] = [];
  /** With one, faults are passed to it and copying goes on. */
  collector: ((fault: Fault) => void) | undefined;

  get place(): Place {
    return { path: this.path.slice(0, STEPS_SHOWN).join(""), members: [...this.members] };
  }

  fault(code: XmlErrorCode, what: string | Finding): XmlError {
    return new XmlError(code, what, this.place);
  }

  /** Takes what was thrown at the present place. Nothing can go on after JSON that nests too deep. */
  report(error: unknown): void {
    const { collector } = this;
    if (error instanceof ValueError) {
      const code = error.fault === "limit" ? "limit" : "value";
      if (!collector) throw this.fault(code, error.finding);
      return collector(issueOf(code, error.finding, this.place));
    }
    if (!collector || !(error instanceof XmlError) || error.code === "limit") throw error;
    collector(issueOf(error.code, error, error));
  }
}
