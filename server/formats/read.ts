import type { Position } from '../../drawing/sidecar.js';
import { LineIndex } from '../../language/line-index.js';
import type { Net } from '../../language/model/net.js';
import { counted } from '../diagnostics/wording.js';
import { MAX_FOREIGN_BYTES, type FileFormat } from './file-format.js';
import type { FileProblem } from './file-problem.js';
import { identify } from './identify.js';
import { buildNet } from './read/build-net.js';
import { decodeForeign } from './read/decode.js';
import { ImportRefusal, nameInFile, overLimit, type Draft } from './read/draft.js';
import { readLola } from './read/lola.js';
import { readNdr } from './read/ndr.js';
import { readPflow } from './read/pflow.js';
import { ChoiceNeeded, readPnml, type NetChoice } from './read/pnml.js';
import { positionsOf } from './read/positions.js';
import { readTina } from './read/tina.js';
import { withUncontrollable } from './read/uncontrollable.js';

export interface ReadOptions {
  /** The id, name or position of the net to take from a file that holds several. */
  readonly net?: string;
  /** Transitions, by their name or id in the file, where `*` stands for any text; or by their index in the net. */
  readonly uncontrollable?: readonly (string | number)[];
}

/** Of the flattened net; parallel arcs count once. */
export interface ReadCounts {
  readonly places: number;
  readonly transitions: number;
  readonly arcs: number;
  readonly tokens: number;
  readonly uncontrollable: number;
}

export interface ReadNet {
  readonly status: 'ok';
  readonly format: ForeignFormat;
  readonly net: Net;
  /** What the file calls each of the net's transitions. Names may repeat here, and do not in the net. */
  readonly namesInFile: readonly string[];
  /** Whether the file itself says which transitions are controllable. */
  readonly statesControl: boolean;
  /** In the file's own units. Empty when it has no drawing. */
  readonly positions: readonly Position[];
  readonly counts: ReadCounts;
  /** The counts in words, and where controllability came from. */
  readonly summary: string;
  readonly problems: readonly FileProblem[];
}

export interface Unread {
  readonly status: 'invalid';
  readonly problems: readonly FileProblem[];
  /** Present when one of these must be chosen. */
  readonly nets?: readonly NetChoice[];
}

type ForeignFormat = Exclude<FileFormat, 'pn'>;

const READERS: Record<ForeignFormat, (text: string, wantedNet?: string) => Draft> = {
  pnml: readPnml,
  pflow: readPflow,
  tina: readTina,
  ndr: readNdr,
  lola: readLola,
};

const MOST_REMARKS = 100;

/** Reads another tool's file, in the format that `identify` finds. Bad input is answered, never thrown. */
export async function readNet(
  bytes: Uint8Array,
  fileName: string,
  options: ReadOptions = {},
): Promise<ReadNet | Unread> {
  let text = '';
  try {
    if (bytes.length > MAX_FOREIGN_BYTES) throw overLimit(MAX_FOREIGN_BYTES, 'bytes', 0);
    const format = foreignFormatOf(bytes, fileName);
    const decoded = decodeForeign(bytes);
    text = decoded.text;
    if (text.trim() === '') throw new ImportRefusal('import-syntax', 'The file is empty.', 0);
    const draft = READERS[format](text, options.net);
    remarkOnWhole(draft, decoded.strayAt);
    let net = buildNet(draft);
    // The .pn parser takes long to load, and only files that pnguard wrote need it.
    if (draft.overlay) net = (await import('./read/overlay.js')).applyOverlay(net, draft, draft.overlay);
    net = withUncontrollable(net, draft, options.uncontrollable ?? []);
    const counts = countsOf(net, draft);
    return {
      status: 'ok',
      format,
      net,
      namesInFile: draft.transitions.map(nameInFile),
      positions: positionsOf(net, draft),
      statesControl: statesControl(draft),
      counts,
      summary: summarize(counts, draft),
      problems: remarksOf(draft, text),
    };
  } catch (error) {
    if (!(error instanceof ImportRefusal)) throw error;
    const { code, message, at } = error;
    return {
      status: 'invalid',
      problems: [{ code, severity: 'error', message, ...new LineIndex(text).positionAt(at) }],
      ...(error instanceof ChoiceNeeded && { nets: error.nets }),
    };
  }
}

function foreignFormatOf(bytes: Uint8Array, fileName: string): ForeignFormat {
  const format = identify(bytes, fileName);
  if (format === 'pn') throw new ImportRefusal('import-invalid', "This is a .pn text, not another tool's file.", 0);
  if (typeof format === 'string') return format;
  const message = `This is ${format.what}, which pnguard does not read. ${format.advice}`;
  throw new ImportRefusal('import-unsupported', message, 0);
}

function remarkOnWhole(draft: Draft, strayAt?: number): void {
  if (strayAt !== undefined) {
    const message = 'The file is meant as UTF-8, but this byte is not. Such bytes are read as Latin-1.';
    draft.remark('import-suspect', message, strayAt);
  }
  if (draft.places.length + draft.transitions.length === 0) {
    draft.remark('import-suspect', 'The net is empty: no place or transition was found.', 0);
  }
}

function countsOf(net: Net, draft: Draft): ReadCounts {
  const distinctArcs = draft.transitions.map(({ arcs }) => new Set(arcs.map(({ kind, place }) => kind + place)).size);
  return {
    places: net.places.length,
    transitions: net.transitions.length,
    arcs: distinctArcs.reduce((sum, count) => sum + count, 0),
    tokens: net.places.reduce((sum, { initial }) => sum + initial, 0),
    uncontrollable: net.transitions.filter(({ controllable }) => !controllable).length,
  };
}

function statesControl({ overlay, transitions }: Draft): boolean {
  return overlay !== undefined || transitions.some(({ controllable }) => controllable !== undefined);
}

function summarize({ places, transitions, arcs, tokens, uncontrollable }: ReadCounts, draft: Draft): string {
  const read = `Read ${counted(places, 'place')}, ${counted(transitions, 'transition')}, ${counted(arcs, 'arc')} and ${counted(tokens, 'token')}.`;
  if (transitions === 0) return read;
  if (uncontrollable > 0) {
    return `${read} ${counted(uncontrollable, 'transition')} ${uncontrollable === 1 ? 'is' : 'are'} uncontrollable, and any other is controllable.`;
  }
  return `${read} Every transition is controllable${statesControl(draft) ? '' : ', since the file does not say'}.`;
}

function remarksOf(draft: Draft, text: string): FileProblem[] {
  if (draft.remarks.size === 0) return [];
  const lines = new LineIndex(text);
  const remarks = [...draft.remarks.values()].sort((a, b) => a.at - b.at);
  const [firstHidden] = remarks.slice(MOST_REMARKS);
  if (firstHidden) {
    const message = `${counted(remarks.length - MOST_REMARKS, 'more warning')} from here on are not shown.`;
    remarks.splice(MOST_REMARKS, Infinity, { code: 'import-ignored', message, at: firstHidden.at, count: 1 });
  }
  return remarks.map(({ code, message, at, count }) => ({
    code,
    severity: code === 'import-translated' ? 'info' : 'warning',
    message: count > 1 ? `${message} (${count} times)` : message,
    ...lines.positionAt(at),
  }));
}
