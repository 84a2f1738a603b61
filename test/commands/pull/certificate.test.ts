import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createServer } from "node:https";
import { text } from "node:stream/consumers";
import type { TLSSocket } from "node:tls";
import { describe, expect, it, vi } from "vitest";
import { complex, xsdIn } from "../../pipeline/load/support.js";
import { source, startNode, xsdgen } from "../../support/command-line.js";
import { enterProject } from "../../support/project.js";
import { importOf, listen, typesIn } from "./support.js";

const openssl = (line: string): boolean => spawnSync("openssl", line.split(" ")).status === 0;

/** One certificate serves both sides. */
function makeCertificate(): { cert: Buffer; key: Buffer; ca: Buffer } {
  enterProject();
  const subject = "-subj /CN=test -addext subjectAltName=IP:127.0.0.1";
  openssl(
    `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key.pem -out cert.pem ${subject}`,
  );
  openssl("pkcs12 -export -in cert.pem -inkey key.pem -out both.p12 -passout pass:secret");
  return { cert: readFileSync("cert.pem"), key: readFileSync("key.pem"), ca: readFileSync("cert.pem") };
}

describe.runIf(openssl("version"))("a client certificate", () => {
  it("is shown to the first origin alone", async () => {
    const tls = { ...makeCertificate(), requestCert: true };
    const shown: boolean[] = [];
    const serve = async (schema: string, rejectUnauthorized: boolean): Promise<string> => {
      const server = createServer({ ...tls, rejectUnauthorized }, ({ socket }, response) => {
        shown.push((socket as TLSSocket).authorized);
        response.end(schema);
      });
      return (await listen(server)).replace("http:", "https:");
    };
    const other = await serve(xsdIn("urn:b", complex("B")), false);
    const own = await serve(xsdIn("urn:a", importOf("urn:b", `${other}/b.xsd`), complex("A")), true);

    // Node reads this variable only when it starts.
    vi.stubEnv("NODE_EXTRA_CA_CERTS", "cert.pem");
    const child = startNode(`
      import { main } from ${source("cli/main.ts")};
      for (const flags of ["-o none", "--cert cert.pem --key key.pem", "--cert both.p12 --passphrase secret"])
        await main(["pull", "${own}/a.xsd", ...flags.split(" ")]);`);
    expect(await text(child.stderr)).toMatch(/^error: cannot pull .*give it with --cert\n$/);
    expect(shown).toEqual([true, false, true, false]);
    expect(await typesIn("schemas")).toEqual(["{urn:a}A", "{urn:b}B"]);
  });

  it("is checked before anything is sent", async () => {
    makeCertificate();
    const url = await listen(createServer());
    const errorOf = async (flags: string, protocol = "https:"): Promise<string> =>
      (await xsdgen("pull", url.replace("http:", protocol), ...flags.split(" "))).stderr;
    expect(await errorOf("--cert cert.pem")).toContain(
      "cert.pem holds no private key: name its file with --key",
    );
    expect(await errorOf("--cert both.p12")).toContain("if it is encrypted, give --passphrase");
    expect(await errorOf("--key key.pem")).toContain("need --cert");
    expect(await errorOf("--cert both.p12", "http:")).toContain("needs an https URL");
  });
});
