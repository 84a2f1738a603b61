/** An error that an expression raises while it is evaluated. */
export class XPathError extends Error {
  /** As the specifications name it, such as `FORG0001`. */
  readonly code: string;

  constructor(code: string, message: string) {
    super(message);
    this.code = code;
  }
}

export function raise(code: string, message: string): never {
  throw new XPathError(code, message);
}

/** The code for a limit of this implementation. */
export const LIMIT = "XPDY0130";

/** The result of an action, or nothing if it raises an error. A limit is no fault of the values, so it passes through. */
export function unlessRaised<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof XPathError && error.code !== LIMIT) return undefined;
    throw error;
  }
}
