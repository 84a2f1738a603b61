import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { onTestFinished, vi } from "vitest";
import { loadSchema } from "../../../src/pipeline/load/index.js";
import { expandInputs } from "../../../src/support/inputs.js";
import { names } from "../../pipeline/load/support.js";

export type Route = string | ((response: ServerResponse, request: IncomingMessage) => void);

/** Serves these paths on loopback until the test ends, and gives the server's origin. */
export function serve(routes: Record<string, Route>): Promise<string> {
  return listen(
    createServer((request, response) => {
      const route = routes[request.url ?? ""];
      if (typeof route === "function") route(response, request);
      else response.writeHead(route === undefined ? 404 : 200).end(route);
    }),
  );
}

/** It also clears the proxy settings of whoever runs the tests, so that no request leaves this machine. */
export async function listen(server: Server): Promise<string> {
  for (const name of ["http_proxy", "https_proxy", "no_proxy"]) {
    vi.stubEnv(name, undefined).stubEnv(name.toUpperCase(), undefined);
  }
  onTestFinished(() => void vi.unstubAllEnvs());
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

export const redirect =
  (location: string): Route =>
  (response) =>
    response.writeHead(302, { location }).end();
export const include = (location: string): string => `<xs:include schemaLocation="${location}"/>`;
export const importOf = (namespace: string, location: string): string =>
  `<xs:import namespace="${namespace}" schemaLocation="${location}"/>`;

export async function typesIn(...inputs: string[]): Promise<string[]> {
  return names((await loadSchema(await expandInputs(inputs, [".xsd", ".wsdl"]))).schema.types);
}
