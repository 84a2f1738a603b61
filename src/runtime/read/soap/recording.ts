import type { Name } from "../../linked/names.js";
import type { PrefixScope, StartTag, XmlHandler } from "../../xml/events.js";
import { NamespaceScope } from "../../xml/scope.js";

/** Holds events, with their places, for a handler that may want them later. */
export class Recording implements XmlHandler<Name> {
  /** Start tags, text, and `null` for an end tag. */
  readonly #events: (StartTag<Name> | string | null)[] = [];

  open({
    name,
    attributeCount,
    attributeNames,
    attributeValues,
    declared,
    line,
    column,
  }: StartTag<Name>): void {
    this.#events.push({
      name,
      attributeCount,
      attributeNames: attributeNames.slice(0, attributeCount),
      attributeValues: attributeValues.slice(0, attributeCount),
      declared: declared?.slice(),
      line,
      column,
    });
  }

  text(text: string): void {
    this.#events.push(text);
  }

  close(): void {
    this.#events.push(null);
  }

  /** Meanwhile, `context.scope` has the prefixes that the events declare, in front of its own. */
  play(handler: XmlHandler<Name>, context: { scope: PrefixScope }): void {
    const outer = context.scope;
    const inner = new NamespaceScope();
    const marks: number[] = [];
    inner.bind("", outer.resolve("") ?? "");
    context.scope = {
      resolve: (prefix) => inner.resolve(prefix) ?? outer.resolve(prefix),
      declarations: () => [...(outer.declarations?.() ?? []), ...inner.declarations()],
    };
    for (const event of this.#events) {
      if (typeof event === "string") {
        handler.text(event);
      } else if (event === null) {
        handler.close();
        inner.restore(marks.pop() as number);
      } else {
        marks.push(inner.mark);
        for (const [prefix, uri] of event.declared ?? []) inner.bind(prefix, uri);
        handler.open(event);
      }
    }
    context.scope = outer;
  }
}
