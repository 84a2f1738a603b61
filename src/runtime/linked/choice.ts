/** The types that code generated with `--choices strict` is made of. */

/** A member that its branch requires. The member's own type says what it holds, which may be `null` for `xsi:nil`. */
export type Present = {} | null;

/** `T` under its own name, not under that of an alias for it. So the compiler's messages show the rule in its argument. */
export type Worded<T> = T;

/** A class whose instances have a union for their type. */
export type Class<T> = (new (init: T) => T) & { readonly prototype: T };

export type AbstractClass<T> = (abstract new (init: T) => T) & { readonly prototype: T };

/** A class as another extends it. TypeScript lets none extend one whose instances have a union for their type. */
export type Base = abstract new (...args: never) => object;
