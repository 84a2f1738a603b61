import { expect, it } from "vitest";
import { createClient, createHandler, nodeListener, SoapFault } from "xsdgen/soap";
import { generatedFor, listening } from "./support.js";

const { services } = (await generatedFor("shop")).code;

/** `notify` sets the cookies that it is given, one a line. `ping` tells which came with it. */
const handler = createHandler(services.ShopSoap, {
  notify(lines, { responseHttpHeaders }) {
    for (const line of lines.split("\n")) responseHttpHeaders.append("set-cookie", line);
    if (lines.startsWith("fault")) throw new SoapFault("No");
  },
  ping: (_, { request }) => request.headers.get("cookie") ?? "",
});
const session = (options) =>
  createClient(services.ShopSoap, {
    url: "http://shop.invalid/app/soap",
    fetch: handler,
    cookies: true,
    ...options,
  });

it("a client sends back every cookie that a Node server sets, and no other client does", async () => {
  const listener = nodeListener(handler);
  const url = await listening((request, response) =>
    listener(request, response.setHeader("set-cookie", "lb=n2")),
  );
  const [client, other, without] = [true, true, false].map((cookies) =>
    session({ url, fetch: undefined, cookies }),
  );
  for (const each of [client, without])
    await each.notify("id=a=b; Path=/; HttpOnly\nlang=de; Expires=Wed, 01-Jan-2098 00:00:00 GMT");
  expect([await client.ping(), await other.ping(), await without.ping()]).toEqual([
    "lb=n2; id=a=b; lang=de",
    "",
    "",
  ]);
});

it.each([
  ["a later value", "a=1\nb=2\na=3", "a=3; b=2"],
  ["the longest path first", "a=1; path=/\nb=2\nc=3; Path=/app/soap", "c=3; b=2; a=1"],
  ["none for another path", "a=1; Path=/ap\nb=2; Path=/app/soap/x", ""],
  ["none that has expired", "a=1\na=; Max-Age=0\nb=2; Expires=Thu, 01 Jan 1970 00:00:00 GMT", ""],
  ["Max-Age before Expires", "a=1; Max-Age=60; Expires=Thu, 01 Jan 1970 00:00:00 GMT", "a=1"],
  ["no secure one over HTTP", "a=1; Secure", ""],
  ["none that has no name", "=1\nword", ""],
  ["those of a fault", "fault=1", "fault=1"],
])("it sends %s", async (_, lines, expected) => {
  const client = session();
  await client.notify(lines).catch((error) => expect(error).toBeInstanceOf(SoapFault));
  expect(await client.ping()).toBe(expected);
});

it("it sends none to another origin, whatever their Domain", async () => {
  let url = "https://shop.invalid/";
  const client = session({ interceptors: [(next) => (call) => next({ ...call, url })] });
  await client.notify("a=1; Secure; Domain=shop.invalid");
  expect(await client.ping()).toBe("a=1");
  for (url of ["https://www.shop.invalid/", "https://shop.invalid:8443/"])
    expect(await client.ping()).toBe("");
});

it("a cookie in httpHeaders replaces the kept one of its name", async () => {
  const client = session();
  await client.notify("a=1\nb=2");
  expect(await client.ping({}, { httpHeaders: { cookie: "b=own" } })).toBe("b=own; a=1");
});
