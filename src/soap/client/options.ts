import type { QName, ReadOptions, WriteOptions, XmlError, XmlNode } from "../../runtime/core.js";
import type { HeaderValues } from "../envelope/headers.js";
import type { Packet } from "../envelope/writer.js";
import type { Attachment } from "../mime/multipart.js";
import type { Serving } from "../server/options.js";

export type HttpHeaders = ConstructorParameters<typeof Headers>[0];

/** For one call, or as the client's defaults. `Sent` and `Received` are the declared SOAP headers. */
export interface CallOptions<Sent = HeaderValues, Received = HeaderValues> {
  /** The SOAP headers that the WSDL declares. */
  headers?: Sent | undefined;
  /** Any other SOAP headers. A call's follow the client's. */
  extraHeaders?: readonly XmlNode[] | undefined;
  httpHeaders?: HttpHeaders | undefined;
  /** Parts to send beside the envelope. One that the WSDL declares has its name for an id. */
  attachments?: readonly Attachment[] | undefined;
  /** Hears the headers and attachments of an answer, be that a success or a fault. The call waits for it, and fails if it does. */
  onResponse?:
    | ((answer: {
        headers: Received;
        extraHeaders: XmlNode[];
        attachments: Attachment[];
        response: Response;
      }) => unknown)
    | undefined;
  /** Ends the call, which rejects with the signal's reason. */
  signal?: AbortSignal | undefined;
  /** In milliseconds, the whole body included. Default: 60,000. */
  timeout?: number | undefined;
  /** In bytes. Default: 100 MB. */
  maxResponseSize?: number | undefined;
  /** How to read the answer. `lenient` is `true` unless you set it. */
  read?: ReadOptions | undefined;
  write?: WriteOptions | undefined;
  /** Whether to send WS-Addressing's headers. Default: as the WSDL's policy says. */
  addressing?: boolean | undefined;
  /** Whether to send binary values as attachments, by MTOM. Default: as the WSDL's policy says. */
  mtom?: boolean | undefined;
  /** Undeclared headers of the answer that your own code deals with, should they be marked `mustUnderstand`. */
  understood?: readonly QName[] | undefined;
}

export interface ClientOptions<Sent = HeaderValues, Received = HeaderValues> extends CallOptions<
  Sent,
  Received
> {
  /** Default: the WSDL's address. */
  url?: string | URL | undefined;
  /** Default: the global one. A handler will do. */
  fetch?: ((request: Request) => Promise<Response> | Response) | undefined;
  /** The version of SOAP to speak. Default: the WSDL's. */
  version?: "1.1" | "1.2" | undefined;
  /** Whether to keep the cookies that the service sets, and send them with this client's later calls. */
  cookies?: boolean | undefined;
  /** The first is the outermost. */
  interceptors?: readonly Interceptor[] | undefined;
}

/** A request on its way out. */
export interface Call extends Packet {
  /** The XML text. */
  envelope: string;
  /** The name of the method. In a handler it is empty if the request is for none. */
  readonly operation: string;
  url: string;
  httpHeaders: Headers;
  /** Aborted when the call is, or when its time is up. */
  readonly signal: AbortSignal;
  /** Only in a handler, where the call is on its way in. */
  readonly serving?: Serving | undefined;
}

/** An answer on its way in. */
export interface Reply extends Packet {
  /** The XML text, or whatever came instead. */
  envelope: string;
  /** Its body has been read. Missing if an interceptor made the reply itself. */
  readonly response?: Response | undefined;
  /**
   * What came, if its charset or its MIME is at fault. `envelope` then has these bytes as UTF-8, and the call fails
   * with the error unless an interceptor decodes them itself.
   */
  readonly undecoded?: { readonly bytes: Uint8Array; readonly error: XmlError } | undefined;
}

export type Send = (call: Call) => Promise<Reply>;

/** Stands around the sending of each call, or in a handler around its serving. */
export type Interceptor = (next: Send) => Send;
