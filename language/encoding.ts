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

/**
 * Reads UTF-8 or UTF-16, with or without a byte-order mark, and anything else as Latin-1 (Windows-1252).
 * Line ends are left alone, and `encodeText` gives the same bytes back.
 */
export function decodeText(bytes: Uint8Array): DecodedText {
  const marked = (['utf-8', 'utf-16le', 'utf-16be'] as const).find((charset) =>
    BYTE_ORDER_MARKS[charset].every((byte, index) => bytes[index] === byte),
  );
  const charset = marked ?? unmarkedUtf16(bytes) ?? 'utf-8';
  const body = Buffer.from(bytes.subarray(marked ? BYTE_ORDER_MARKS[marked].length : 0));
  const encoding = { charset, byteOrderMark: marked !== undefined };

  if (charset === 'utf-8') {
    if (isUtf8(body)) return { text: body.toString('utf8'), encoding };
    if (marked || hasUtf8Names(body)) return { text: decodeMixed(body), encoding };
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

/** Whether the file is UTF-8 but for its comments, as when some were pasted in from a Latin-1 file. */
function hasUtf8Names(bytes: Buffer): boolean {
  const code = bytes.toString('latin1').replace(/(`[^`]*`)|\/\/.*|\/\*[^]*?(?:\*\/|$)/g, '$1');
  return /[\x80-\xff]/.test(code) && isUtf8(Buffer.from(code, 'latin1'));
}

/** Each byte that is not UTF-8 becomes a lone surrogate, U+DC80 to U+DCFF, which is written back as that byte. */
function decodeMixed(bytes: Buffer): string {
  const sequences = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
  return bytes.toString('latin1').replace(sequences, (sequence) => {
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
