/** The bytes of characters in the legacy encodings. The platform only decodes those, so its decoders are run backwards. */
import { memo } from "../../base/records.js";
import { type Charset, declaredCharset } from "../../xml/encodings/charsets.js";

/** The byte of each character beyond ASCII, or its two bytes as one number. */
export type CodePage = ReadonlyMap<string, number>;

/** Every legacy encoding agrees with ASCII below this. */
export const ASCII_END = 0x7f;

export function isUnicode(encoding: string): boolean {
  return /^(?:utf|ucs|unicode|iso-10646)/i.test(encoding);
}

const codePages = new Map<string, CodePage | undefined>();

/** Nothing for an encoding that cannot be read either. */
export function codePageOf(encoding: string): CodePage | undefined {
  const charset = declaredCharset(encoding);
  return charset && memo(codePages, encoding.toLowerCase(), () => invert(charset));
}

function invert(charset: Charset): CodePage {
  const page = new Map<string, number>();
  const add = (...bytes: number[]): boolean => {
    const character = decodeOne(charset, Uint8Array.from(bytes));
    const code = bytes.reduce((high, low) => high * 256 + low);
    if (character !== undefined && !page.has(character)) page.set(character, code);
    return character !== undefined;
  };
  for (let lead = ASCII_END; lead <= 0xff; lead++) {
    if (!add(lead)) for (let trail = 0x40; trail < 0xff; trail++) add(lead, trail);
  }
  return page;
}

/** A private-use character is a decoder's own stand-in, which no other decoder shares. */
function decodeOne(charset: Charset, bytes: Uint8Array): string | undefined {
  const text = charset.decode(bytes, true);
  return /^[^\uFFFD\p{Co}]$/u.test(text) ? text : undefined;
}

/** Symbols of the East Asian encodings to which decoders give different code points. */
const DISPUTED = "¢£¬¯·—―‖‧€−∕∥⊕⊙〜ㅤ﹑﹨－＼～￠￡￢￥";

/** The codes that the standard behind a label has. The platform's decoders also know a vendor's additions. */
const STANDARD_CODES: readonly (readonly [label: RegExp, has: (code: number) => boolean])[] = [
  [/s(?:hift.?)?jis/i, (code) => code < 0x8500 || (code >= 0x8800 && code < 0xeb00)],
  [/euc.*j/i, (code) => (code >= 0xa100 && code < 0xa900) || (code >= 0xb000 && code < 0xf500)],
  [/2312/, (code) => (code & 0xff) > 0xa0 && (code >= 0xb000 || code >> 8 === 0xa1 || code >> 8 === 0xa3)],
  [/big5/i, (code) => (code >= 0xa140 && code < 0xc680) || (code >= 0xc940 && code < 0xf9d6)],
  [/gbk/i, (code) => code < 0xfe00 && ![0xa6, 0xa8, 0xa9].includes(code >> 8)],
  [/18030/, (code) => code < 0xfe00 && code >> 8 !== 0xa6 && code >> 8 !== 0xa8],
];

/** Tells the characters that every decoder of a legacy encoding reads back. Of an unknown one, ASCII is assumed. */
export function repertoireOf(encoding: string): (character: string) => boolean {
  const page = codePageOf(encoding);
  const isStandard = STANDARD_CODES.find(([label]) => label.test(encoding))?.[1];
  const isDoubleByte = (page?.size ?? 0) > 0xff;
  return (character) => {
    const code = page?.get(character);
    if (code === undefined) return character.charCodeAt(0) < ASCII_END;
    return !isDoubleByte || (code > 0xff && !DISPUTED.includes(character) && isStandard?.(code) !== false);
  };
}
