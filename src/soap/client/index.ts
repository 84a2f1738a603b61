/** A client is a mapped type over a service, and one function that makes any call. */
import { checkHeaderKeys, type HeaderValues } from "../envelope/headers.js";
import type { BodyOf, HeadersOf, Operation, OutputOf, Service } from "../service.js";
import { readAnswer } from "./answer.js";
import { keepingCookies } from "./cookies.js";
import { Deadlines } from "./deadline.js";
import { type Endpoint, endpointOf } from "./endpoint.js";
import { errorFor, type Exchange } from "./exchange.js";
import type { CallOptions, ClientOptions, Interceptor, Send } from "./options.js";
import { writeRequest } from "./request.js";
import { transmit } from "./transport.js";

/** A method for each operation. */
export type Client<S extends Service> = {
  -readonly [Name in keyof S["operations"]]: Method<S["operations"][Name]>;
};

type Method<O extends Operation> = (
  ...args: Arguments<BodyOf<O["input"]>, CallOptions<HeadersOf<O["input"]>, HeadersOf<OutputOf<O>>>>
) => Promise<BodyOf<OutputOf<O>>>;

/** A request that needs no member needs no argument. */
type Arguments<Input, Options> = [Input] extends [undefined]
  ? [request?: undefined, options?: Options]
  : Record<never, never> extends Input
    ? [request?: Input, options?: Options]
    : [request: Input, options?: Options];

/** The headers of any of these messages, in one object. */
type AllHeaders<M, Each = M extends { readonly headers: unknown } ? HeadersOf<M> : never> = [Each] extends [
  never,
]
  ? Record<string, never>
  : {
      [Key in Each extends unknown ? keyof Each : never]?: Each extends unknown
        ? Each[Key & keyof Each]
        : never;
    };

type OperationsOf<S extends Service> = S["operations"][keyof S["operations"]];

/** What the calls of one client share. */
interface Shared {
  readonly service: Service;
  readonly defaults: ClientOptions;
  readonly endpoint: Endpoint;
  /** Stands inside the user's interceptors, which may change a call's address. */
  readonly cookies: Interceptor[];
  readonly deadlines: Deadlines;
}

/** A typed client for one of a generated module's `services`. */
export function createClient<S extends Service>(
  service: S,
  options: ClientOptions<AllHeaders<OperationsOf<S>["input"]>, AllHeaders<OutputOf<OperationsOf<S>>>> = {},
): Client<S> {
  const defaults = options as unknown as ClientOptions;
  const operations = Object.entries(service.operations);
  checkHeaderKeys(
    defaults.headers ?? {},
    operations.map(([, { input }]) => input),
  );
  const shared: Shared = {
    service,
    defaults,
    endpoint: endpointOf(service, defaults),
    cookies: defaults.cookies ? [keepingCookies()] : [],
    deadlines: new Deadlines(),
  };
  const methods = operations.map(([name, operation]) => [
    name,
    (value: unknown, own: CallOptions = {}) => invoke(shared, name, operation, value, own),
  ]);
  return Object.fromEntries(methods) as Client<S>;
}

async function invoke(
  { service, defaults, endpoint, cookies, deadlines }: Shared,
  name: string,
  operation: Operation,
  value: unknown,
  own: CallOptions,
): Promise<unknown> {
  checkHeaderKeys(own.headers ?? {}, [operation.input]);
  const options = merge(defaults, own);
  const exchange: Exchange = { name, operation, options };
  try {
    const request = writeRequest(service, endpoint, exchange, value, [defaults.httpHeaders, own.httpHeaders]);
    const send = [...(defaults.interceptors ?? []), ...cookies].reduceRight<Send>(
      (next, interceptor) => interceptor(next),
      (call) => transmit(call, exchange),
    );
    return await deadlines.limit(exchange, [defaults.signal, own.signal], async (signal) => {
      const reply = await send({ ...request, signal });
      signal.throwIfAborted();
      return readAnswer(reply, exchange);
    });
  } catch (error) {
    throw errorFor(error, exchange);
  }
}

function merge(defaults: ClientOptions, own: CallOptions): ClientOptions {
  const given = Object.entries(own).filter(([, value]) => value !== undefined);
  const headers: HeaderValues = { ...defaults.headers, ...own.headers };
  const read = { ...defaults.read, ...own.read };
  return {
    ...defaults,
    ...Object.fromEntries(given),
    headers,
    extraHeaders: [...(defaults.extraHeaders ?? []), ...(own.extraHeaders ?? [])],
    read: { ...read, lenient: read.lenient ?? true },
    write: { ...defaults.write, ...own.write },
  };
}
