import { once } from "node:events";
import { cpSync } from "node:fs";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { beforeAll, expect, inject, it, onTestFinished } from "vitest";
import { readFiles, writeFiles } from "../support/project.js";
import { addLayers, createConsumer, EXPECTED, expectedOfLayers, generateIn } from "./consumer.js";
import { CHECKOUT, run } from "./run.js";

let folder: string;

beforeAll(async () => {
  folder = await createConsumer(inject("tarball"), "vite@8");
  await generateIn(folder);
});

/**
 * Serves files on loopback, under a policy that allows the site's own scripts and no eval.
 * `/held.js` is answered only once `/finished` has been asked for.
 */
async function serve(files: Record<string, string>, service?: RequestListener): Promise<string> {
  let finish;
  const finished = new Promise((resolve) => (finish = resolve));
  const server = createServer(async (request, response) => {
    if (request.url === "/finished") finish();
    if (request.url === "/held.js") await finished;
    if (service && request.method === "POST") return service(request, response);
    const name = request.url === "/" ? "index.html" : (request.url ?? "").slice(1);
    response.writeHead(name in files ? 200 : 404, {
      "Content-Type": `text/${name.endsWith(".js") ? "javascript" : "html"}; charset=utf-8`,
      "Content-Security-Policy": "default-src 'none'; script-src 'self'; connect-src 'self'",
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

/** The text that a script, built by Vite, leaves in the page. */
async function textOfPage(script: string, service?: RequestListener): Promise<string> {
  // Chromium prints the page when it has loaded, which the held script puts off until this one has ended.
  const entry = `document.head.append(Object.assign(document.createElement("script"), { src: "/held.js" }));
    import("${script}").finally(() => fetch("/finished"));`;
  const html = '<!doctype html><script type="module" src="/entry.js"></script>';
  writeFiles({ "index.html": html, "entry.js": entry }, folder);
  await run(folder, "npx", "--no", "vite", "build");
  const page = await renderInChromium(await serve(readFiles(path.join(folder, "dist")), service));
  return decodeURIComponent(/<body>(.*)<\/body>/.exec(page)?.[1] ?? page);
}

it("runs in Chromium, built by Vite, under a policy that forbids eval", async () => {
  expect(await textOfPage("/src/page.ts")).toBe(`eval forbidden\n${EXPECTED}`);
});

it("calls a SOAP service from Chromium", async () => {
  const example = path.join(CHECKOUT, "examples/stock");
  const stock = path.join(folder, "stock");
  for (const name of ["client.ts", "service.ts"])
    cpSync(path.join(example, "src", name), path.join(stock, name));
  await run(
    folder,
    "npx",
    "--no",
    "xsdgen",
    "generate",
    path.join(example, "schemas"),
    "-o",
    "stock/generated",
  );
  const page = `import { reserveTea } from "./client.js";
    const lines = [];
    console.log = (line) => lines.push(line);
    await reserveTea(new URL("/soap", location.href).href).catch((error) => lines.push(String(error)));
    document.body.textContent = encodeURIComponent(lines.join("; "));`;
  const listener = `import { nodeListener } from "xsdgen/soap";
    import { handler } from "./service.js";
    export const listener = nodeListener(handler);`;
  writeFiles({ "page.ts": page, "listener.ts": listener }, stock);
  const { listener: service } = await import(path.join(stock, "listener.ts"));
  expect(await textOfPage("/stock/page.ts", service)).toBe(
    "Reserved 4, 6 left; Reserved 4, 2 left; Only 2 to be had",
  );
});

it.each(["package", "inline"])(
  "runs every layer but security in Chromium, with the %s runtime",
  async (runtime) => {
    await addLayers(path.join(folder, runtime), runtime);
    const page = `import { useLayers } from "./portable.js";
    document.body.textContent = encodeURIComponent(await useLayers().catch(String));`;
    writeFiles({ [`${runtime}/page.ts`]: page }, folder);
    expect(await textOfPage(`/${runtime}/page.ts`)).toBe(expectedOfLayers(runtime));
  },
);
