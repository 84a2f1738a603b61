import path from "node:path";
import { expect, it } from "vitest";
import { generateFrom } from "../support/generated.js";
import { typeErrors } from "../support/tsc.js";
import { ORDER, wsdlText } from "./support.js";

const PROGRAM = `
import { createServer } from "node:http";
import { elements, services } from "./generated/index.js";
import { type Client, createClient, createHandler, type Methods, nodeListener, SoapFault } from "./generated/soap/index.js";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
const exactly = <A>() => <B>(_: B, ..._proof: Same<A, B> extends true ? [] : [never]): void => {};

const methods: Methods<typeof services.Modern> = {
  getOrder: ({ id }, { headers, responseHeaders }) => {
    exactly<number>()(id);
    exactly<string | undefined>()(headers.session?.token);
    responseHeaders.quota = 1;
    return { order: { serial: 9007199254740993n, item: ["tea"] } };
  },
  notify: async (note) => exactly<string>()(note),
  pingAgain() {},
};
const handler = createHandler(services.Modern, methods);
export const shop: Client<typeof services.Modern> = createClient(services.Modern, {
  fetch: handler,
  headers: { session: { token: "t" } },
  onResponse: ({ headers }) => exactly<number | undefined>()(headers.quota),
});

export async function neverRun(fault: SoapFault): Promise<void> {
  createServer(nodeListener(handler));
  createClient(services.ShopSoap, { fetch, url: new URL("http://shop.invalid"), httpHeaders: new Headers() });
  exactly<bigint>()((await shop.getOrder({ id: 1 }, { headers: { session: { token: "t" } } })).order.serial);
  exactly<string>()(await shop.ping());
  exactly<undefined>()(await shop.pingAgain());
  exactly<undefined>()(await shop.notify("n"));
  exactly<{ quota: number; note: string }>()(await shop.compare({ quota: 1, note: "n" }));
  exactly<number | undefined>()(fault.detail(elements.NotFound)?.id);
  // @ts-expect-error a request with a required member is required
  await shop.getOrder();
  // @ts-expect-error a member of the wrong type
  await shop.getOrder({ id: "1" });
  // @ts-expect-error another operation's header
  await shop.ping({}, { headers: { session: { token: "t" } } });
  // @ts-expect-error an option of the client alone
  await shop.ping({}, { url: "" });
  // @ts-expect-error no operation's header
  createClient(services.Modern, { headers: { quota: 1 } });
  // @ts-expect-error a result of the wrong type
  createHandler(services.Modern, { ping: () => 1 });
  // @ts-expect-error no such operation
  createHandler(services.Modern, { pong: () => "" });
}
`;

it("the inline runtime brings a client and a handler, whose types follow the WSDL", async () => {
  const files = { "shop.wsdl": wsdlText("shop"), "package.json": '{ "type": "module" }', "main.ts": PROGRAM };
  const { folder } = await generateFrom(files, { runtime: "inline" });
  expect(typeErrors([folder], { paths: {} })).toBe("");
  const { shop } = await import(path.join(folder, "main.ts"));
  expect(await shop.getOrder({ id: 7 })).toEqual(ORDER);
});
