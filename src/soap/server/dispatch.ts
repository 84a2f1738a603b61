/** Finds the operation that a request is for. */
import { groupBy, listed, quote } from "../../runtime/base/index.js";
import type { QName } from "../../runtime/core.js";
import { expandedName } from "../../runtime/xml/index.js";
import { SoapFault } from "../errors.js";
import { parseMediaType, quoteUri } from "../mime/media-type.js";
import { bodyPartsOf, nameOf, type Operation, type Service } from "../service.js";

export interface Route {
  /** The name of its method. */
  readonly name: string;
  readonly operation: Operation;
}

/** `first` is missing for an empty body. `actions` are all that the request names. @throws SoapFault */
export type Dispatch = (first: QName | undefined, actions: readonly string[]) => Route;

export function dispatcherOf(service: Service): Dispatch {
  const routes = Object.entries(service.operations).map(([name, operation]) => ({ name, operation }));
  const byElement = groupBy(routes, ({ operation }) => {
    const [part] = bodyPartsOf(operation.input);
    return part ? expandedName(nameOf(part)) : "";
  });
  return (first, actions) => {
    const element = first ? expandedName(first) : "";
    const what = first ? `the element ${element}` : "an empty body";
    let candidates = byElement.get(element) ?? refuse(`no operation takes ${what}`);
    // An action that is no operation's says nothing. Another operation's may be what a gateway has let through.
    for (const action of actions.filter((each) => routes.some((route) => hasAction(route, each)))) {
      candidates = candidates.filter((route) => hasAction(route, action));
      if (candidates.length === 0)
        refuse(`the operation of the action ${quote(action)} does not take ${what}`);
    }
    const [route, other] = candidates;
    if (route && !other) return route;
    return refuse(
      `${what} needs an action: ${listed(candidates.map(({ operation }) => quote(operation.action)))}`,
    );
  };
}

function hasAction({ operation }: Route, action: string): boolean {
  const spellings = [operation.action, operation.input.action ?? ""].flatMap((uri) => [
    uri,
    quoteUri(uri).slice(1, -1),
  ]);
  return action !== "" && spellings.includes(action);
}

function refuse(reason: string): never {
  throw new SoapFault(`/Envelope/Body: ${reason}`, { code: "Client" });
}

/** SOAP 1.1 has a header for the action. 1.2 has a parameter of the media type, which MTOM puts inside another. */
export function httpActionsOf(headers: Headers): string[] {
  const { parameters } = parseMediaType(headers.get("content-type"));
  return [
    headers.get("soapaction")?.replace(/^"(.*)"$/, "$1"),
    parameters.get("action"),
    parseMediaType(parameters.get("start-info")).parameters.get("action"),
  ].filter((action) => action !== undefined);
}
