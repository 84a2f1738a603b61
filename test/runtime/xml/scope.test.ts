import { expect, test } from "vitest";
import { XML } from "../../../src/runtime/xml/namespaces.js";
import { NamespaceScope } from "../../../src/runtime/xml/scope.js";

test("starts with xml and no default namespace", () => {
  const scope = new NamespaceScope();
  const uris = ["", "xml", "__proto__"].map((prefix) => scope.resolve(prefix));
  expect(uris).toEqual(["", XML, undefined]);
});

test("brings back shadowed bindings, however many came between", () => {
  const scope = new NamespaceScope();
  scope.bind("a", "urn:outer");
  const { mark } = scope;
  scope.bind("a", "urn:inner");
  for (let index = 0; index < 5000; index++) scope.bind(`p${index}`, "urn:p");
  expect(scope.resolve("a")).toBe("urn:inner");
  scope.restore(mark);
  const uris = ["a", "p0", ""].map((prefix) => scope.resolve(prefix));
  expect(uris).toEqual(["urn:outer", undefined, ""]);
});
