import { quote, XmlError } from "../../runtime/base/index.js";
import {
  type Call,
  type Interceptor,
  type Packet,
  type Reply,
  type Send,
  type Serving,
  WSSE,
} from "../../soap/securing.js";
import { acceptedBy, type AlgorithmOptions, type Identity, suiteOf } from "../signature/algorithms.js";
import { signerOf, trustedOf } from "../signature/keys.js";
import { loadLibrary } from "../signature/xml-crypto.js";
import { checkedMaxAge, Seen } from "./freshness.js";
import { signMessage } from "./sign-message.js";
import { verifyMessage } from "./verify-message.js";

export interface WsSecurityOptions extends AlgorithmOptions {
  /** Signs the body, a timestamp and the addressing headers of each message that goes out. */
  sign?: Identity | undefined;
  /** Certificates as PEM text. One of them must have signed the same parts of each message that comes in. */
  trust?: string | readonly string[] | undefined;
  /** How old such a message may be, in milliseconds. Default: five minutes. */
  maxAge?: number | undefined;
}

/** What is done to the messages that go out, and to those that come in. Either may be nothing. */
interface Guard {
  sign<P extends Packet>(packet: P): P;
  /** @throws XmlError */
  verify<P extends Packet>(packet: P, isAnswer: boolean): { packet: P; certificate?: string };
}

/** One fault for every reason, so that a stranger learns nothing by trying. */
const REFUSAL = {
  code: { namespace: WSSE, local: "InvalidSecurity" },
  reason: "The message could not be verified",
};

/** An interceptor for a client or a handler, which signs what goes out and verifies what comes in. */
export function wsSecurity(options: WsSecurityOptions): Interceptor {
  if (!options.sign && options.trust === undefined)
    throw new TypeError("wsSecurity needs sign, trust or both");
  const guard = guardOf(options);
  loadLibrary();
  return (next) => (call) =>
    call.serving ? serve(guard, next, call, call.serving) : send(guard, next, call);
}

function guardOf(options: WsSecurityOptions): Guard {
  const suite = suiteOf(options);
  const signer = options.sign && signerOf(options.sign);
  const trust =
    options.trust === undefined
      ? undefined
      : { keys: trustedOf(options.trust), accepted: acceptedBy(options) };
  const maxAge = checkedMaxAge(options.maxAge);
  const seen = new Seen(maxAge);
  return {
    sign: (packet) => (signer ? { ...packet, envelope: signMessage(packet, signer, suite) } : packet),
    verify(packet, isAnswer) {
      if (!trust) return { packet };
      const {
        envelope,
        signer: sender,
        signedInfo,
        created,
        hasWholeSeconds,
      } = verifyMessage(packet, trust, maxAge);
      // A service that counts in whole seconds signs two equal answers within one second alike.
      const grace = isAnswer && hasWholeSeconds ? 1000 : 0;
      if (!seen.admit(signedInfo, created, grace))
        throw new XmlError("signature", "this message has been received before", { path: "/Envelope" });
      const attachments = packet.attachments && new Map();
      return { packet: { ...packet, envelope, attachments }, certificate: sender.pem };
    },
  };
}

async function send(guard: Guard, next: Send, call: Call): Promise<Reply> {
  const reply = await next(guard.sign(call));
  // No value and no fault can be read from this. The client says what it is: an error page, or nothing.
  if (!reply.envelope.includes("Envelope") && !reply.attachments?.size) return reply;
  try {
    return guard.verify(reply, true).packet;
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    // A service that refuses our signature often does so unsigned, and its words are the only clue.
    const claimed = /<faultstring[^<>]{0,200}>([^<]*)|<(?:\w+:)?Text\s[^<>]{0,200}>([^<]*)/.exec(
      reply.envelope,
    );
    const clue =
      claimed && !reply.response?.ok
        ? ` (it claims to be the fault ${quote(claimed[1] ?? claimed[2] ?? "")})`
        : "";
    throw new XmlError("signature", { text: error.text + clue, hint: error.hint }, error);
  }
}

async function serve(guard: Guard, next: Send, call: Call, serving: Serving): Promise<Reply> {
  const signed = (reply: Reply): Reply => (reply.envelope ? guard.sign(reply) : reply);
  let verified;
  try {
    verified = guard.verify(call, false);
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    return signed(serving.refuse(REFUSAL, error));
  }
  const { packet, certificate } = verified;
  const caller = certificate ? { ...serving.caller, certificate } : serving.caller;
  return signed(await next({ ...packet, serving: { ...serving, caller } }));
}
