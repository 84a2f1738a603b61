import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { beforeAll, expect, inject, it, onTestFinished } from "vitest";
import { readFiles, writeFiles } from "../support/project.js";
import { createConsumer, EXPECTED, generateIn } from "./consumer.js";
import { run } from "./run.js";

let folder: string;

beforeAll(async () => {
  folder = await createConsumer(inject("tarball"), "vite@8");
  await generateIn(folder);
});

/** Serves files on loopback, under a policy that allows the site's own scripts and no eval. */
async function serve(files: Record<string, string>): Promise<string> {
  const server = createServer((request, response) => {
    const name = request.url === "/" ? "index.html" : (request.url ?? "").slice(1);
    response.writeHead(name in files ? 200 : 404, {
      "Content-Type": `text/${name.endsWith(".js") ? "javascript" : "html"}; charset=utf-8`,
      "Content-Security-Policy": "default-src 'none'; script-src 'self'",
    });
    response.end(files[name]);
  });
  onTestFinished(() => void server.close());
  await once(server.listen(0, "127.0.0.1"), "listening");
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}

function renderInChromium(url: string): Promise<string> {
  return run(
    folder,
    process.env["CHROMIUM"] ?? "chromium",
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    `--user-data-dir=${path.join(folder, "profile")}`,
    // Chromium refuses to start its sandbox as root.
    ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
    "--dump-dom",
    url,
  );
}

it("runs in Chromium, built by Vite, under a policy that forbids eval", async () => {
  writeFiles({ "index.html": '<!doctype html><script type="module" src="/src/page.ts"></script>' }, folder);
  await run(folder, "npx", "--no", "vite", "build");
  const page = await renderInChromium(await serve(readFiles(path.join(folder, "dist"))));
  expect(decodeURIComponent(/<body>(.*)<\/body>/.exec(page)?.[1] ?? page)).toBe(
    `eval forbidden\n${EXPECTED}`,
  );
});
