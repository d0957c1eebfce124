import { decodeText } from '../../language/encoding.js';
import { LineIndex } from '../../language/line-index.js';
import type { Net } from '../../language/model/net.js';
import { counted } from '../diagnostics/wording.js';
import { formatOf, MAX_FOREIGN_BYTES } from './file-format.js';
import { quote, type FileProblem } from './file-problem.js';
import { buildNet } from './read/build-net.js';
import { overLimit, Refusal, type Draft } from './read/draft.js';
import { readLola } from './read/lola.js';
import { ChoiceNeeded, readPnml, type NetChoice } from './read/pnml.js';
import { readTina } from './read/tina.js';
import { decodeXml } from './read/xml.js';

export interface ReadOptions {
  /** The id, name or position of the net to take from a file that holds several. */
  readonly net?: string;
  /** Names or ids of transitions; `*` stands for any text. */
  readonly uncontrollable?: readonly string[];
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
  readonly net: Net;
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

const MOST_REMARKS = 100;

/** Reads another tool's file, in the format that its extension names. Bad input is answered, never thrown. */
export async function readNet(
  bytes: Uint8Array,
  fileName: string,
  options: ReadOptions = {},
): Promise<ReadNet | Unread> {
  const format = formatOf(fileName);
  let text = '';
  try {
    if (bytes.length > MAX_FOREIGN_BYTES) throw overLimit(MAX_FOREIGN_BYTES, 'bytes', 0);
    text = format === 'pnml' ? decodeXml(bytes) : decodeText(bytes).text;
    const draft = format === 'pnml' ? readPnml(text, options.net) : format === 'tina' ? readTina(text) : readLola(text);
    let net = buildNet(draft);
    // The .pn parser takes long to load, and only files that pnguard wrote need it.
    if (draft.overlay) net = (await import('./read/overlay.js')).applyOverlay(net, draft, draft.overlay);
    net = withUncontrollable(net, draft, options.uncontrollable ?? []);
    const counts = countsOf(net, draft);
    return { status: 'ok', net, counts, summary: summarize(counts, draft), problems: remarksOf(draft, text) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const { code, message, at } = error;
    return {
      status: 'invalid',
      problems: [{ code, severity: 'error', message, ...new LineIndex(text).positionAt(at) }],
      ...(error instanceof ChoiceNeeded && { nets: error.nets }),
    };
  }
}

function withUncontrollable(net: Net, draft: Draft, patterns: readonly string[]): Net {
  const transitions = [...net.transitions];
  for (const pattern of patterns) {
    const literals = pattern.split('*').map((literal) => literal.replace(/[\\^$.+?()[\]{}|]/g, '\\$&'));
    const matcher = new RegExp(`^${literals.join('.*')}$`, 's');
    const matching = (names: string[]): number[] => names.flatMap((name, index) => (matcher.test(name) ? index : []));
    const byName = matching(transitions.map(({ name }) => name));
    const matches = byName.length > 0 ? byName : matching(draft.transitions.map(({ id }) => id));
    if (matches.length === 0) {
      throw new Refusal('import-invalid', `No transition matches ${quote(pattern)}, to be made uncontrollable.`, 0);
    }
    for (const index of matches) {
      if (transitions[index].guard) {
        const message = `${quote(transitions[index].name)} has a guard, so it cannot be made uncontrollable.`;
        throw new Refusal('import-invalid', message, draft.transitions[index].at);
      }
      transitions[index] = { ...transitions[index], controllable: false };
    }
  }
  return { ...net, transitions };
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

function summarize({ places, transitions, arcs, tokens, uncontrollable }: ReadCounts, draft: Draft): string {
  const read = `Read ${counted(places, 'place')}, ${counted(transitions, 'transition')}, ${counted(arcs, 'arc')} and ${counted(tokens, 'token')}.`;
  if (transitions === 0) return read;
  if (uncontrollable > 0) {
    return `${read} ${counted(uncontrollable, 'transition')} ${uncontrollable === 1 ? 'is' : 'are'} uncontrollable, and any other is controllable.`;
  }
  const fileSays = draft.overlay !== undefined || draft.transitions.some(({ controllable }) => controllable);
  return `${read} Every transition is controllable${fileSays ? '' : ', since the file does not say'}.`;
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
