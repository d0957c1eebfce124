import { decodeText, hasUtf8Letters, STRAY_BYTE, straysAsLatin1 } from '../../../language/encoding.js';
import { quote } from '../file-problem.js';
import { ImportRefusal } from './draft.js';

const DECLARATION_BYTES = 200;
/** The bytes tell these apart, and outrank a declaration, which editors leave as it was when they save in another. */
const SELF_EVIDENT = /^(utf-?(8|16.*)|(us-)?ascii|unicode|iso-?8859-1|latin-?1|(windows-|cp)1252)$/i;

export interface ForeignText {
  readonly text: string;
  /** The offset of the first byte that is not UTF-8, in a file that otherwise is. */
  readonly strayAt?: number;
}

/** Decodes as the bytes show, or by the code page that an XML declaration names. */
export function decodeForeign(bytes: Uint8Array): ForeignText {
  const head = String.fromCharCode(...bytes.subarray(0, DECLARATION_BYTES));
  const declared = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']*)["']/.exec(head)?.[1];
  if (declared !== undefined && !SELF_EVIDENT.test(declared)) return { text: decodeAs(declared, bytes) };
  const { text, encoding } = decodeText(bytes, hasUtf8Letters);
  if (encoding.charset === 'latin1' && /^utf-?8$/i.test(declared ?? '')) {
    return { text, strayAt: text.search(/\P{ASCII}/u) };
  }
  const strayAt = text.isWellFormed() ? -1 : text.search(STRAY_BYTE);
  return strayAt < 0 ? { text } : { text: straysAsLatin1(text), strayAt };
}

function decodeAs(encoding: string, bytes: Uint8Array): string {
  try {
    return new TextDecoder(encoding).decode(bytes);
  } catch {
    const message = `The encoding ${quote(encoding)} is unknown. Save the file as UTF-8.`;
    throw new ImportRefusal('import-unsupported', message, 0);
  }
}
