/** Calls and serves the `services` of a generated module. */
export { type Client, createClient } from "./client/index.js";
export type { Call, CallOptions, ClientOptions, Interceptor, Reply } from "./client/options.js";
export { usernameToken, type UsernameTokenOptions } from "./client/username-token.js";
export { type DataRow, readDataSet } from "./data-set.js";
export { dimensionsOf, withDimensions } from "./encoding/dimensions.js";
export { SoapFault, SoapTransportError } from "./errors.js";
export type { Attachment } from "./mime/multipart.js";
export { createHandler } from "./server/index.js";
export { nodeListener } from "./server/node-listener.js";
export type { Caller, Handler, HandlerOptions, MethodContext, Methods } from "./server/options.js";
export type { Service } from "./service.js";
