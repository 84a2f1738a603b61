/** Keys with self-signed certificates, made for each run so that the repository holds no private key. */
import { generateKeyPairSync, sign, X509Certificate } from "node:crypto";

/** A value in ASN.1's DER. */
function der(tag, ...parts) {
  const content = Buffer.concat(parts.map((part) => Buffer.from(part)));
  const { length } = content;
  const size = length < 128 ? [length] : length < 256 ? [0x81, length] : [0x82, length >> 8, length & 255];
  return Buffer.concat([Buffer.from([tag, ...size]), content]);
}

const sequence = (...parts) => der(0x30, ...parts);
const SHA256_WITH_RSA = sequence(der(6, Buffer.from("2a864886f70d01010b", "hex")), der(5));
const COMMON_NAME = der(6, [0x55, 4, 3]);

const made = new Map();

/** `{ key, cert }` in PEM: the same for one name throughout a run. */
export function identity(name) {
  if (!made.has(name)) made.set(name, newIdentity(name));
  return made.get(name);
}

function newIdentity(name) {
  const { privateKey, publicKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
  const subject = sequence(der(0x31, sequence(COMMON_NAME, der(12, name))));
  const validity = sequence(der(23, "200101000000Z"), der(23, "491231000000Z"));
  const key = publicKey.export({ type: "spki", format: "der" });
  const body = sequence(der(2, [1]), SHA256_WITH_RSA, subject, validity, subject, key);
  const certificate = sequence(body, SHA256_WITH_RSA, der(3, [0], sign("sha256", body, privateKey)));
  return {
    key: privateKey.export({ type: "pkcs8", format: "pem" }),
    cert: new X509Certificate(certificate).toString(),
  };
}
