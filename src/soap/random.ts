export function randomBytes(length: number): Uint8Array {
  return crypto.getRandomValues(new Uint8Array(length));
}

/** Of version 4. Browsers have `crypto.randomUUID` only on pages that are served securely. */
export function randomUuid(): string {
  const hex = Array.from(randomBytes(15), (byte) => byte.toString(16).padStart(2, "0")).join("");
  return hex.replace(/(.{8})(.{4})(.{3})(.{3})/, "$1-$2-4$3-8$4-");
}
