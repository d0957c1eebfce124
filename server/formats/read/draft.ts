/** What every reader produces: the net in the other tool's terms. Each `at` is an offset into the file's text. */
import type { Point } from '../../../drawing/geometry.js';
import { MAX_TOKENS } from '../../../language/model/net.js';
import { quote, type FileProblemCode } from '../file-problem.js';
import { MAX_ARCS, MAX_NODES } from './limits.js';

/** Ends an import. */
export class ImportRefusal extends Error {
  constructor(
    readonly code: FileProblemCode,
    message: string,
    readonly at: number,
  ) {
    super(message);
  }
}

export interface DraftNode {
  readonly id: string;
  /** What the other tool shows; may be empty or repeated. */
  readonly label: string;
  /** The name of the component or subnet that holds it, which tells it from others with its label. */
  readonly scope?: string;
  /** Where it is drawn, on a page that `sheet` tells from the others. */
  readonly point?: Point;
  readonly sheet?: number;
  readonly at: number;
}

export function nameInFile({ id, label }: DraftNode): string {
  return label.trim() || id;
}

const FARTHEST_POINT = 1e9;

/** A position that makes no sense is no fault of the net, and is dropped. */
export function pointAt(x = '', y = ''): Point | undefined {
  const point = { x: parseFloat(x), y: parseFloat(y) };
  return Math.abs(point.x) < FARTHEST_POINT && Math.abs(point.y) < FARTHEST_POINT ? point : undefined;
}

export interface DraftPlace extends DraftNode {
  initial: number;
  capacity?: number;
}

export interface DraftTransition extends DraftNode {
  readonly arcs: DraftArc[];
  /** Present when the file says. */
  controllable?: boolean;
  /** It must wait for some time once it is enabled. */
  delayed?: boolean;
}

export type ArcKind = 'input' | 'output' | 'read' | 'inhibitor';

export interface DraftArc {
  readonly kind: ArcKind;
  readonly place: number;
  readonly weight: number;
  readonly at: number;
}

/** None of `lower` may fire while one of `higher` is enabled. The relation is transitive. */
export interface Priority {
  readonly higher: readonly number[];
  readonly lower: readonly number[];
  readonly at: number;
}

export interface FinalMarking {
  readonly tokens: ReadonlyMap<number, number>;
  readonly at: number;
}

export interface Remark {
  readonly code: FileProblemCode;
  readonly message: string;
  /** The first place that it applies to. */
  readonly at: number;
  count: number;
}

/** How a format tests a place: with read and inhibitor arcs, or only by taking tokens and putting them back. */
export type Tests = 'arcs' | 'self-loops';

/** pnguard's own data, in a file that it wrote. */
export interface Overlay {
  readonly text: string;
  readonly tests: Tests;
  readonly at: number;
}

export class Draft {
  name?: string;
  overlay?: Overlay;
  readonly places: DraftPlace[] = [];
  transitions: DraftTransition[] = [];
  readonly priorities: Priority[] = [];
  readonly finalMarkings: FinalMarking[] = [];
  readonly remarks = new Map<string, Remark>();
  private arcCount = 0;

  addPlace(node: DraftNode): number {
    this.checkRoom(node);
    return this.places.push({ ...node, initial: 0 }) - 1;
  }

  addTransition(node: DraftNode): number {
    this.checkRoom(node);
    return this.transitions.push({ ...node, arcs: [] }) - 1;
  }

  addArc(transition: number, arc: DraftArc): void {
    if (++this.arcCount > MAX_ARCS) throw overLimit(MAX_ARCS, 'arcs', arc.at);
    if (arc.weight > 0) this.transitions[transition].arcs.push(arc);
    else if (arc.kind === 'inhibitor') {
      const message =
        'An inhibitor arc of weight 0 means "never" to some tools and nothing to others. Give it a weight.';
      throw new ImportRefusal('import-unsupported', message, arc.at);
    }
  }

  addTokens(place: number, tokens: number, at: number): void {
    this.places[place].initial = checkedCount(this.places[place].initial + tokens, at);
  }

  /** A message that repeats is given once, with a count. */
  remark(code: FileProblemCode, message: string, at: number): void {
    const earlier = this.remarks.get(message);
    if (earlier) earlier.count++;
    else this.remarks.set(message, { code, message, at, count: 1 });
  }

  ignoreTiming(at: number): void {
    this.remark('import-ignored', 'Timing is ignored: an enabled transition may fire at any moment, or wait.', at);
  }

  private checkRoom({ at }: DraftNode): void {
    if (this.places.length + this.transitions.length >= MAX_NODES) {
      throw overLimit(MAX_NODES, 'places and transitions', at);
    }
  }
}

export function overLimit(limit: number, what: string, at: number): ImportRefusal {
  return new ImportRefusal('import-limit', `The limit of ${limit.toLocaleString('en')} ${what} is passed here.`, at);
}

export function checkedCount(count: number, at: number): number {
  if (count > MAX_TOKENS) throw overLimit(MAX_TOKENS, 'tokens in a place or on an arc', at);
  return count;
}

/** `what` names the number in a refusal: "the weight". */
export function parseCount(text: string, what: string, at: number): number {
  if (/^\+?\d+$/.test(text)) return checkedCount(Number(text), at);
  throw new ImportRefusal(
    'import-invalid',
    `Expected a whole number, 0 or more, for ${what}, but found ${quote(text)}.`,
    at,
  );
}

export function resetArcRefusal(place: string, transition: string, at: number): ImportRefusal {
  const message = `The reset arc between ${quote(place)} and ${quote(transition)} cannot be translated: a .pn transition moves a fixed number of tokens.`;
  return new ImportRefusal('import-unsupported', message, at);
}
