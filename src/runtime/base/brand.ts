/**
 * Makes `instanceof` hold for the instances of a class from any copy of the runtime: the `import` build,
 * the `require` build, or an inline one. A subclass is tested as usual.
 */
export function brand(Class: { readonly prototype: object }, name: string): void {
  const mark = Symbol.for(`xsdgen.${name}`);
  Object.defineProperty(Class.prototype, mark, { value: true });
  Object.defineProperty(Class, Symbol.hasInstance, {
    value(this: object, value: unknown): boolean {
      if (this !== Class) return Function.prototype[Symbol.hasInstance].call(this, value);
      return typeof value === "object" && value !== null && mark in value;
    },
  });
}
