import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { wsSecurity } from "xsdgen/security";
import { createClient, usernameToken } from "xsdgen/soap";
import { rejectionOf } from "../soap/support.js";
import { folderWith, generateFrom } from "../support/generated.js";
import { identity } from "../support/identities.js";
import { program, run, startServer } from "./support.js";

const SHARE = "/usr/share/gsoap";
const folder = folderWith();
await run("soapcpp2", ["-1", "-c", "-S", "-L", "-x", `-I${SHARE}/import`, program("vault.h")], folder);
const plugins = [
  "plugin/wsseapi",
  "plugin/smdevp",
  "plugin/mecevp",
  "plugin/threads",
  "custom/struct_timeval",
].map((name) => `${SHARE}/${name}.c`);
// The library's structures depend on the options that Debian built it with.
const flags = [
  "-DWITH_IPV6",
  "-DWITH_OPENSSL",
  "-DWITH_GZIP",
  "-DWITH_DOM",
  "-lgsoapssl",
  "-lssl",
  "-lcrypto",
];
await run(
  "gcc",
  [
    "-w",
    "-o",
    "vault",
    "-I.",
    `-I${SHARE}/plugin`,
    program("vault.c"),
    "soapC.c",
    "soapServer.c",
    ...plugins,
    ...flags,
  ],
  folder,
);
const url = await startServer(path.join(folder, "vault"), []);
const [us, them, stranger] = ["us", "them", "stranger"].map(identity);
const pems = folderWith({ "us.pem": us.cert, "them.pem": them.key + them.cert });
const signingUrl = await startServer(
  path.join(folder, "vault"),
  ["them.pem", "us.pem"].map((name) => path.join(pems, name)),
);

// It imports the schemas of WS-Security from the web.
const wsdl = readFileSync(path.join(folder, "Vault.wsdl"), "utf8");
const { services } = (await generateFrom({ "vault.wsdl": wsdl }, { unresolved: "any" })).code;
const open = (...interceptors) => createClient(services.Vault, { url, interceptors }).open({ number: 7 });

it.each([{}, { digest: true }, { digest: true, timestamp: true }])(
  "gSOAP verifies a token with %o",
  async (options) => {
    const token = (password) => usernameToken({ username: "user", password, ...options });
    const checkingMultiRef = (next) => async (call) => {
      const reply = await next(call);
      expect(reply.envelope).toMatch(/href="#.*<\/ns:openResponse>.*id="/s);
      return reply;
    };
    expect(await open(token("pä<ss&word"), checkingMultiRef)).toEqual({
      keys: { first: { number: 7 }, second: { number: 7 } },
    });
    expect((await rejectionOf(open(token("wrong")))).code.local).toBe("FailedAuthentication");
  },
);

it("gSOAP verifies our signature, and we verify its", async () => {
  const signed = (options, ...more) =>
    createClient(services.Vault, {
      url: signingUrl,
      interceptors: [
        usernameToken({ username: "user", password: "pä<ss&word" }),
        wsSecurity(options),
        ...more,
      ],
    }).open({ number: 7 });
  const changing = (next) => (call) => next({ ...call, envelope: call.envelope.replace(">7<", ">8<") });
  expect(await signed({ sign: us, trust: them.cert })).toEqual({
    keys: { first: { number: 7 }, second: { number: 7 } },
  });
  expect((await rejectionOf(signed({ sign: us }, changing))).code.local).toBe("FailedCheck");
  expect((await rejectionOf(signed({ sign: stranger }))).name).toBe("SoapFault");
  expect((await rejectionOf(signed({ sign: us, trust: stranger.cert }))).code).toBe("signature");
});
