import { isUtf8 } from 'node:buffer';

export interface Encoding {
  readonly charset: 'utf-8' | 'utf-16le' | 'utf-16be' | 'latin1';
  readonly byteOrderMark: boolean;
}

export interface DecodedText {
  readonly text: string;
  readonly encoding: Encoding;
}

const BYTE_ORDER_MARKS = {
  'utf-8': [0xef, 0xbb, 0xbf],
  'utf-16le': [0xff, 0xfe],
  'utf-16be': [0xfe, 0xff],
} as const;

/** What Windows puts at 0x80 to 0x9F, where Latin-1 has control codes that no text uses. */
const WINDOWS_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** In bytes read as Latin-1: what has the shape of a UTF-8 letter, or else one byte past ASCII. */
const HIGH_SEQUENCES = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
/** Starts a Latin, Greek or Cyrillic letter in UTF-8. Latin-1 words end in other bytes, as `ß…` and `É»` do. */
const UNMISTAKABLE_START = /^[\xc2-\xc5\xce-\xd1]/;
/** What `decodeText` makes of a byte that is not UTF-8. */
export const STRAY_BYTE = /[\udc80-\udcff]/gu;

/**
 * Reads UTF-8 or UTF-16, with or without a byte-order mark, and anything else as Latin-1 (Windows-1252).
 * Line ends are left alone, and `encodeText` gives the same bytes back.
 * `isMostlyUtf8` says whether bytes that are not all UTF-8 are meant as UTF-8 all the same.
 */
export function decodeText(bytes: Uint8Array, isMostlyUtf8 = hasUtf8Names): DecodedText {
  const marked = (['utf-8', 'utf-16le', 'utf-16be'] as const).find((charset) =>
    BYTE_ORDER_MARKS[charset].every((byte, index) => bytes[index] === byte),
  );
  const charset = marked ?? unmarkedUtf16(bytes) ?? 'utf-8';
  const body = Buffer.from(bytes.subarray(marked ? BYTE_ORDER_MARKS[marked].length : 0));
  const encoding = { charset, byteOrderMark: marked !== undefined };

  if (charset === 'utf-8') {
    if (isUtf8(body)) return { text: body.toString('utf8'), encoding };
    if (marked || isMostlyUtf8(body)) return { text: decodeMixed(body), encoding };
    return { text: decodeLatin1(body), encoding: { ...encoding, charset: 'latin1' } };
  }
  if (body.length % 2 === 1) {
    return { text: decodeLatin1(Buffer.from(bytes)), encoding: { charset: 'latin1', byteOrderMark: false } };
  }
  return { text: (charset === 'utf-16be' ? body.swap16() : body).toString('utf16le'), encoding };
}

/** Text that Latin-1 cannot hold is written as UTF-8 instead, so that nothing is lost. */
export function encodeText(text: string, { charset, byteOrderMark }: Encoding): Uint8Array {
  const mark = byteOrderMark && charset !== 'latin1' ? BYTE_ORDER_MARKS[charset] : [];
  return Buffer.concat([Uint8Array.from(mark), encodeBody(text, charset)]);
}

function encodeBody(text: string, charset: Encoding['charset']): Buffer {
  if (charset === 'utf-16le') return Buffer.from(text, 'utf16le');
  if (charset === 'utf-16be') return Buffer.from(text, 'utf16le').swap16();
  if (charset === 'latin1') {
    const narrow = text.replace(/[\u0100-\uffff]/g, (wide) => String.fromCharCode(0x80 + WINDOWS_EXTRAS.indexOf(wide)));
    const bytes = Buffer.from(narrow, 'latin1');
    if (decodeLatin1(bytes) === text) return bytes;
  }
  const pieces = text.split(/([\udc80-\udcff])/u);
  return Buffer.concat(pieces.map((piece, at) => Buffer.from(piece, at % 2 === 1 ? 'latin1' : 'utf8')));
}

/** Whether a .pn file is UTF-8 but for comments and names in backticks, as when some came from a Latin-1 file. */
function hasUtf8Names(bytes: Buffer): boolean {
  const code = bytes.toString('latin1').replace(/(`[^`]*`)|\/\/.*|\/\*[^]*?(?:\*\/|$)/g, '$1');
  const plainWords = code.replace(/`[^`]*`/g, '');
  return hasUtf8Letters(Buffer.from(code, 'latin1')) && isUtf8(Buffer.from(plainWords, 'latin1'));
}

/** Whether the bytes hold UTF-8 that is no accident. */
export function hasUtf8Letters(bytes: Buffer): boolean {
  let balance = 0;
  for (const [sequence] of bytes.toString('latin1').matchAll(HIGH_SEQUENCES)) {
    const isLetter = sequence.length > 1 && isUtf8(Buffer.from(sequence, 'latin1'));
    if (isLetter && (sequence.length > 2 || UNMISTAKABLE_START.test(sequence))) return true;
    balance += isLetter ? 1 : -1;
  }
  return balance > 0;
}

/** Gives each byte that was not UTF-8 its Latin-1 letter. The text can then no longer be written back. */
export function straysAsLatin1(text: string): string {
  return text.replace(STRAY_BYTE, (stray) => decodeLatin1(Buffer.from(stray, 'latin1')));
}

/** Each byte that is not UTF-8 becomes a lone surrogate, U+DC80 to U+DCFF, which is written back as that byte. */
function decodeMixed(bytes: Buffer): string {
  return bytes.toString('latin1').replace(HIGH_SEQUENCES, (sequence) => {
    const group = Buffer.from(sequence, 'latin1');
    return isUtf8(group) ? group.toString('utf8') : String.fromCharCode(...Array.from(group, (byte) => 0xdc00 + byte));
  });
}

function decodeLatin1(bytes: Buffer): string {
  return bytes.toString('latin1').replace(/[\x80-\x9f]/g, (code) => WINDOWS_EXTRAS[code.charCodeAt(0) - 0x80]);
}

/** Keywords, spaces and line ends are ASCII, so in UTF-16 many high bytes are zero. Other text has no zeros. */
function unmarkedUtf16(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  const sample = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  if (Math.abs(zeros[0] - zeros[1]) <= sample.length / 32) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}
