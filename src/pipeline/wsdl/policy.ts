/** What a WSDL's policies ask of a client (WS-Policy 1.2 and 1.5). */
import { distinctBy, quote } from "../../runtime/base/index.js";
import { type Tag, token, tokens } from "../load/tree.js";
import { ADDRESSING, ADDRESSING_2004 } from "./actions.js";
import { type Defined, type Lookup, nameOf, Unbindable, wsdlChildren } from "./definitions.js";
import type { Policy } from "./services.js";

const POLICIES = ["http://schemas.xmlsoap.org/ws/2004/09/policy", "http://www.w3.org/ns/ws-policy"];
const IDS = [
  "{http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-utility-1.0.xsd}Id",
  "{http://www.w3.org/XML/1998/namespace}id",
];
const MTOM = [
  "http://schemas.xmlsoap.org/ws/2004/09/policy/optimizedmimeserialization",
  "http://www.w3.org/2007/08/soap12-mtom-policy",
];
const SECURITY = [
  "http://schemas.xmlsoap.org/ws/2005/07/securitypolicy",
  "http://docs.oasis-open.org/ws-sx/ws-securitypolicy/200702",
];
const MAX_DEPTH = 100;

/** `tls` is a transport binding, which sees to the signing and the encryption of parts. */
type Demand = "addressing" | "addressing2004" | "mtom" | "tls" | "signing" | "encryption" | "endorsing";

/** One way to meet a policy. Only the demands that matter here are in it, so a policy has few that differ. */
type Alternative = readonly Demand[];

const SECURITY_DEMANDS: ReadonlyMap<string, Alternative> = new Map([
  ["TransportBinding", ["tls"]],
  ["AsymmetricBinding", ["signing"]],
  // The key that signs travels encrypted.
  ["SymmetricBinding", ["signing", "encryption"]],
  ["SignedParts", ["signing"]],
  ["SignedElements", ["signing"]],
  ["EncryptedParts", ["encryption"]],
  ["EncryptedElements", ["encryption"]],
  ["ContentEncryptedElements", ["encryption"]],
  ["EndorsingSupportingTokens", ["endorsing"]],
  ["SignedEndorsingSupportingTokens", ["endorsing"]],
]);

/**
 * What is asserted of an endpoint's binding, its port and its port type. The client follows the first alternative
 * that needs the least security. An optional assertion is in it, since the service offers it.
 */
export function policyOf(binding: Defined, others: readonly Defined[], lookup: Lookup): Policy {
  const alternatives = all([...others, binding].map((subject) => alternativesOf(subject, lookup)));
  const chosen = easiestOf(alternatives);
  warnOfSecurity(binding, chosen, lookup);
  const has = (demand: Demand): boolean => chosen.includes(demand);
  return {
    addressing: has("addressing") ? "1.0" : has("addressing2004") ? "2004/08" : undefined,
    mtom: has("mtom"),
    optionalMtom: has("mtom") && alternatives.some((other) => !other.includes("mtom")),
  };
}

/** Which parts to sign or encrypt is usually said of each operation, or of its messages. */
function warnOfSecurity({ tag, root }: Defined, endpoint: Alternative, lookup: Lookup): void {
  const subjects = wsdlChildren(tag, "operation").flatMap((operation) => [operation, ...operation.children]);
  const policies = subjects.map((subject) => alternativesOf({ tag: subject, root }, lookup));
  const { signing, encryption } = securityOf(easiestOf(all([[endpoint], ...policies])));
  const asked = [signing && "signing", encryption && "encryption"].filter(Boolean).join(" and ");
  const advice = [
    signing && "wsSecurity of xsdgen/security signs with a certificate",
    encryption && "nothing in xsdgen encrypts a message",
  ];
  if (asked) {
    const problem = `the policy of ${quote(nameOf(tag))} asks for ${asked}, which the client will not do by itself`;
    lookup.warn(tag, `${problem}: ${advice.filter(Boolean).join(", and ")}`);
  }
}

function securityOf(demands: Alternative): { signing: boolean; encryption: boolean } {
  const needs = (demand: Demand): boolean => demands.includes(demand) && !demands.includes("tls");
  return { signing: needs("signing") || demands.includes("endorsing"), encryption: needs("encryption") };
}

function easiestOf(alternatives: readonly Alternative[]): Alternative {
  const effortOf = (alternative: Alternative): number => {
    const { signing, encryption } = securityOf(alternative);
    return encryption ? 2 : Number(signing);
  };
  return alternatives.toSorted((one, other) => effortOf(one) - effortOf(other))[0] ?? [];
}

/** The normal form of a subject's policies (WS-Policy 1.5, section 4.3). */
function alternativesOf({ tag: subject, root }: Defined, { definitions, attempt }: Lookup): Alternative[] {
  const referenced = (from: Tag, uri = ""): Tag[] =>
    attempt(`the policy ${quote(uri)}`, () => {
      const id = uri.slice(uri.indexOf("#") + 1);
      const policy = definitions
        .nearest(root)
        .flatMap(({ children }) => children.filter(isOperator))
        .find((tag) => token(tag, "Name") === uri || IDS.some((key) => token(tag, key) === id));
      if (policy) return policy;
      throw new Unbindable(
        from,
        "the WSDL lacks it, so give the client `addressing` or `mtom` if the service needs them",
      );
    });

  const known = new Map<Tag, Alternative[]>();
  function normalize(tag: Tag, depth: number): Alternative[] {
    if (!isOperator(tag)) return isOptional(tag) ? [demandsOf(tag), []] : [demandsOf(tag)];
    if (!known.has(tag) && depth < MAX_DEPTH) {
      // A policy that refers to itself adds nothing the second time.
      known.set(tag, [[]]);
      const inside = tag.local === "PolicyReference" ? referenced(tag, token(tag, "URI")) : tag.children;
      const operands = inside.map((child) => normalize(child, depth + 1));
      known.set(tag, tag.local === "ExactlyOne" && inside[0] ? distinct(operands.flat()) : all(operands));
    }
    return known.get(tag) ?? [[]];
  }

  const attached = POLICIES.flatMap((namespace) => tokens(subject, `{${namespace}}PolicyURIs`) ?? []);
  // `wsaw:UsingAddressing` may stand in the subject, with no policy around it.
  const tags = [...subject.children, ...attached.flatMap((uri) => referenced(subject, uri))];
  return all(tags.map((tag) => normalize(tag, 0)));
}

/** Every way to take one alternative of each operand. */
function all(operands: readonly (readonly Alternative[])[]): Alternative[] {
  return operands.reduce<Alternative[]>(
    (sofar, operand) => distinct(sofar.flatMap((one) => operand.map((other) => [...one, ...other]))),
    [[]],
  );
}

function distinct(alternatives: readonly Alternative[]): Alternative[] {
  const sorted = alternatives.map((demands) => [...new Set(demands)].sort());
  return distinctBy(sorted, (demands) => demands.join());
}

function demandsOf({ namespace, local }: Tag): Alternative {
  if (SECURITY.includes(namespace)) return SECURITY_DEMANDS.get(local) ?? [];
  if (ADDRESSING.includes(namespace)) return ["addressing"];
  if (namespace === `${ADDRESSING_2004}/policy`) return ["addressing2004"];
  return MTOM.includes(namespace) ? ["mtom"] : [];
}

function isOptional(assertion: Tag): boolean {
  return POLICIES.some((uri) => ["true", "1"].includes(token(assertion, `{${uri}}Optional`) ?? ""));
}

function isOperator({ namespace }: Tag): boolean {
  return POLICIES.includes(namespace);
}
