/** `xs:hexBinary` and `xs:base64Binary` (part 2, sections 3.2.15 and 3.2.16). */

/** Few enough bytes to pass as arguments, and a multiple of three, so that base64 pads only the last piece. */
const PIECE = 6144;

export function isHex(text: string): boolean {
  return text.length % 2 === 0 && !/[^\da-fA-F]/.test(text);
}

export function parseHex(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length / 2);
  for (let index = 0; index < bytes.length; index++) {
    bytes[index] = nibble(text.charCodeAt(index * 2)) * 16 + nibble(text.charCodeAt(index * 2 + 1));
  }
  return bytes;
}

function nibble(code: number): number {
  return (code & 15) + (code > 64 ? 9 : 0);
}

export function formatHex(bytes: Uint8Array): string {
  const codes = new Uint8Array(bytes.length * 2);
  for (let index = 0; index < codes.length; index++) {
    const digit = ((bytes[index >> 1] ?? 0) >> (index & 1 ? 0 : 4)) & 15;
    codes[index] = digit + (digit > 9 ? 55 : 48);
  }
  return new TextDecoder().decode(codes);
}

export function withoutSpaces(text: string): string {
  return text.replaceAll(" ", "");
}

/** The bits that padding leaves over must be zero, which only some last characters allow. */
export function isBase64(text: string): boolean {
  const packed = withoutSpaces(text);
  if (packed.length % 4) return false;
  const end = packed.search(/[^A-Za-z\d+/]/);
  return end < 0 || (end > 0 && /^(?:[AQgw]==|[AEIMQUYcgkosw048]=)$/.test(packed.slice(end - 1)));
}

export function base64Length(text: string): number {
  return Math.floor((text.replace(/[ =]/g, "").length * 3) / 4);
}

export function parseBase64(text: string): Uint8Array {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

export function formatBase64(bytes: Uint8Array): string {
  let text = "";
  for (let start = 0; start < bytes.length; start += PIECE) {
    text += btoa(Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, start + PIECE)));
  }
  return text;
}
