/** Tells a file's format from its first bytes, and from its extension where they leave a doubt. */
import { decodeText } from '../../language/encoding.js';
import { extensionOf, formatOf, type FileFormat } from './file-format.js';
import {
  BINARY,
  UNKNOWN_TEXT,
  UNREAD_EXTENSIONS,
  UNREAD_OPENINGS,
  UNREAD_ROOTS,
  type UnreadFormat,
} from './unread-formats.js';

const HEAD_BYTES = 16_384;
/** About one random byte in ten is a control code. A text has at most a stray one. */
const LEAST_CONTROL_SHARE = 0.02;
const LEAST_CONTROLS = 3;

/** Where a .pn text may hold anything. */
const PN_FREE_TEXT = /`[^`]*`?|\/\/.*|\/\*[^]*?(?:\*\/|$)/g;
const PN_STATEMENT =
  /^\s*(net|const|spec|place|(un)?controllable|forbid|goal|live|allow|for|if|on|define|module|unit|import|guard)\b/;
const PN_NODE_WORD = /\b(place|(un)?controllable)\b/i;
const PN_NODE_LINE = /^[ \t]*(place|(un)?controllable)\b/m;
const TINA_NODE_LINE = /^[ \t]*(tr|pl) /m;
const NDR_OPENING = /^\s*[ptn] +-?\d+\.\d+ +-?\d+\.\d+ /;
const LOLA_OPENING = /^\s*PLACE\s/;

export function identify(bytes: Uint8Array, fileName: string): FileFormat | UnreadFormat {
  const head = decodeText(bytes.subarray(0, HEAD_BYTES)).text;
  const named = formatOf(fileName);
  const unread = UNREAD_OPENINGS.find(({ opening }) => opening.test(head));
  if (unread) return unread;
  if (/^\s*<[?!\p{L}]/u.test(head)) return xmlFormat(head, named);
  const code = head.replace(PN_FREE_TEXT, ' ');
  if (isBinary(code)) return BINARY;
  return named === 'pn' || code.trim() === '' ? (named ?? 'pn') : textFormat(code, fileName);
}

function xmlFormat(head: string, named?: FileFormat): FileFormat | UnreadFormat {
  const markup = head.replace(/<!--[^]*?(?:-->|$)/g, '');
  const root = /<(?:[\w.-]+:)?([\w.-]+)/.exec(markup)?.[1].toLowerCase();
  if (root === undefined) return named === 'pflow' ? 'pflow' : 'pnml';
  const unread = UNREAD_ROOTS.get(root);
  if (unread && (unread.mark?.test(head) ?? true)) return unread;
  return root === 'document' && (named === 'pflow' || /<(subnet|place)>/i.test(markup)) ? 'pflow' : 'pnml';
}

function isBinary(code: string): boolean {
  const controls = code.match(/[^\P{Cc}\s\x7f-\x9f]/gu)?.length ?? 0;
  return controls >= Math.max(LEAST_CONTROLS, code.length * LEAST_CONTROL_SHARE);
}

function textFormat(code: string, fileName: string): FileFormat | UnreadFormat {
  const named = formatOf(fileName);
  if (NDR_OPENING.test(code)) return 'ndr';
  // TINA has a `net` statement too.
  if (TINA_NODE_LINE.test(code) && (named === 'tina' || !PN_NODE_WORD.test(code))) return 'tina';
  if (PN_STATEMENT.test(code) && !code.includes(';')) {
    if (named === undefined || PN_NODE_LINE.test(code)) return 'pn';
  }
  if (LOLA_OPENING.test(code)) return 'lola';
  // A .pn text with a fault near its start deserves its syntax errors.
  return named ?? UNREAD_EXTENSIONS.get(extensionOf(fileName)) ?? (PN_NODE_LINE.test(code) ? 'pn' : UNKNOWN_TEXT);
}
