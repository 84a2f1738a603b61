import { describe, expect, it } from "vitest";
import { anyValue } from "xsdgen/runtime";
import { createClient, dimensionsOf, withDimensions } from "xsdgen/soap";
import { generatedFor, rejectionOf } from "../soap/support.js";
import { folderWith } from "../support/generated.js";
import { kennelAt, shopAt } from "./handlers.js";
import { program, run, startServer } from "./support.js";

const url = await startServer("php", [
  "-d",
  `session.save_path=${folderWith()}`,
  "-S",
  "127.0.0.1:0",
  program("server.php"),
]);
const { elements, services, Guide } = (await generatedFor("kennel")).code;
const rex = { name: "Rex", age: 4 };

describe.each([
  ["Kennel", "/11", 'href="#ref1"'],
  ["Kennel12", "/12", 'enc:ref="#ref1"'],
])("PHP's server of %s", (port, path, reference) => {
  const replies = [];
  const keeping = (next) => async (call) => {
    replies.unshift(await next(call));
    return replies[0];
  };
  const kennel = createClient(services[port], {
    url: url + path,
    interceptors: [keeping],
    read: { lenient: false },
  });

  it("answers with references", async () => {
    expect(await kennel.find({ name: "Rex", limit: 3 })).toEqual({ dogs: [rex, rex, rex] });
    expect(replies[0].envelope).toContain(reference);
    expect(await rejectionOf(kennel.find({ name: "Rex", limit: 0 }))).toMatchObject({ code: "cycle" });
  });

  it("reads arrays, derived types and null", async () => {
    const dogs = [rex, new Guide({ name: null, age: 1, badge: 7n })];
    expect(await kennel.feed({ dogs })).toEqual({ names: "Rex,7" });
  });

  it("reads and writes two dimensions", async () => {
    const answer = await kennel.transpose({ grid: withDimensions([1, 2, 3, 4, 5, 6], [2, 3]) });
    expect([answer.grid, dimensionsOf(answer, "grid")]).toEqual([
      [1, 4, 2, 5, 3, 6],
      [3, 2],
    ]);
  });

  it("keeps a session for each client that has cookies", async () => {
    const callsOf = async (cookies) => {
      const client = createClient(services[port], { url: url + path, cookies });
      await client.feed({ dogs: [] });
      return (await client.feed({ dogs: [] })).names;
    };
    expect([await callsOf(true), await callsOf(true), await callsOf(false)]).toEqual(["2", "2", "1"]);
  });

  it("gives a typed fault", async () => {
    const error = await rejectionOf(kennel.find({ name: "Rex", limit: -1 }));
    expect([error.reason, error.detail(elements.UnknownFault)]).toEqual(["No such dog", { name: "Rex" }]);
  });
});

it("PHP's arrays and objects in a value of any type are data", async () => {
  const { schema, services: depot } = (await generatedFor("depot")).code;
  const legacy = createClient(depot.Legacy, { url: `${url}/depot`, read: { lenient: false } });
  const { page } = await legacy.publish({ page: { title: "t" } });
  expect(anyValue(schema, page.any)).toEqual({
    rows: [{ id: 1 }, { id: 2 }],
    sparse: new Map([[7, null]]),
    mixed: [1.5, "a", true],
    twice: [{ title: "t" }, { title: "t" }],
  });
});

it.each([
  ["1.1", "Kennel", "ShopSoap"],
  ["1.2", "Kennel12", "ShopSoap12"],
])("PHP's client calls our handlers in SOAP %s", async (version, kennel, shop) => {
  const output = await run("php", [
    program("client.php"),
    version,
    await kennelAt(kennel),
    await shopAt(shop),
  ]);
  expect(JSON.parse(output)).toEqual({
    find: [rex],
    feed: "Rex,Rex",
    transpose: [
      [1, 4],
      [2, 5],
      [3, 6],
    ],
    order: { order: { serial: 7, item: ["t"] } },
    headers: { Quota: 41 },
    fault: ["No order", { NotFound: { id: "0" } }],
  });
});
