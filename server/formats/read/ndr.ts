import { quote } from '../file-problem.js';
import { Draft, ImportRefusal, overLimit, pointAt, type DraftNode } from './draft.js';
import { MAX_ARCS } from './limits.js';
import { Scanner } from './scanner.js';
import { inputKind, OverlayNotes, scaledCount, takeBracedName } from './tina-common.js';

const BLANK = /[^\S\r\n]+/y;
const LINE_END = /[\r\n]+|#.*/y;
const WORD = /\S+/y;
const KEYWORD = /[ptenh](?!\S)/y;
const COORDINATE = /-?\d+(?:\.\d*)?(?:e[-+]?\d+)?(?!\S)/y;
/** The angle and the length of the handle at one end of a curved edge. */
const HANDLE = /-?\d[\d.e+-]*[^\S\r\n]+-?\d[\d.e+-]*(?=[^\S\r\n]+\S+[^\S\r\n]+\S)/y;
/** On which side a text is drawn. */
const ANCHOR = /(?:[ns][ew]?|[ewc])(?!\S)/y;
const COUNT = /\d+[KMGTPE]?(?!\S)/y;
/** A minus sign leaves the end of the interval open. */
const TIME = /-?\d+[KMGTPE]?(?!\S)/y;

interface Edge {
  readonly source: string;
  readonly target: string;
  readonly sign: string;
  readonly weight: number;
  readonly at: number;
}

/** Reads the drawings of TINA's editor: a line for each place, transition, edge and note, and one for the name. */
export function readNdr(text: string): Draft {
  return new NdrReader(text).read();
}

class NdrReader {
  private readonly draft = new Draft();
  private readonly scanner: Scanner;
  /** Edges name their ends without saying of which kind they are, so the two kinds share their names. */
  private readonly nodes = new Map<string, { isPlace: boolean; index: number }>();
  private readonly edges: Edge[] = [];
  private readonly notes = new OverlayNotes();

  constructor(text: string) {
    this.scanner = new Scanner(text, BLANK);
  }

  read(): Draft {
    while (!this.scanner.done) {
      if (!this.scanner.take(LINE_END)) this.line();
    }
    if (this.draft.name === undefined) {
      const message = "TINA ends a drawing with an 'h' line, and this file has none. It may have been cut short.";
      this.draft.remark('import-suspect', message, this.scanner.at);
    }
    for (const edge of this.edges) this.connect(edge);
    this.draft.overlay = this.notes.joined();
    return this.draft;
  }

  private line(): void {
    const { at } = this.scanner;
    const keyword = this.scanner.expect(KEYWORD, 'p, t, e, n or h');
    if (keyword === 'p') this.place(at);
    else if (keyword === 't') this.transition(at);
    else if (keyword === 'e') this.edge(at);
    else if (keyword === 'n') this.note(at);
    else this.heading();
    if (!this.atLineEnd()) this.scanner.fail('the end of the line');
  }

  private place(at: number): void {
    const node = this.node(at);
    const index = this.draft.addPlace(node);
    this.declare(node, true, index);
    this.draft.addTokens(index, this.count('a number of tokens'), at);
    this.label();
  }

  private transition(at: number): void {
    const node = this.node(at);
    const index = this.draft.addTransition(node);
    this.declare(node, false, index);
    this.scanner.take(ANCHOR);
    const earliest = this.scanner.expect(TIME, 'the earliest time of firing');
    const latest = this.scanner.take(/w(?!\S)/y) ?? this.scanner.expect(TIME, "the latest time of firing, or 'w'");
    if (earliest !== '0' || latest !== 'w') this.draft.ignoreTiming(at);
    if (earliest !== '0') this.draft.transitions[index].delayed = true;
    this.label();
  }

  private node(at: number): DraftNode {
    const [x, y] = ['x', 'y'].map((axis) => this.scanner.expect(COORDINATE, `the ${axis} coordinate`));
    const id = this.name();
    return { id, label: id, point: pointAt(x, y), at };
  }

  private declare({ id, at }: DraftNode, isPlace: boolean, index: number): void {
    if (this.nodes.has(id)) throw new ImportRefusal('import-invalid', `Two nodes have the name ${quote(id)}.`, at);
    this.nodes.set(id, { isPlace, index });
  }

  /** As in a `.net` file, a node goes by its name and not by its label. */
  private label(): void {
    this.scanner.take(ANCHOR);
    if (this.atLineEnd()) return;
    this.name();
    this.scanner.expect(ANCHOR, 'the side of the label, such as n or se');
  }

  private edge(at: number): void {
    if (this.edges.length >= MAX_ARCS) throw overLimit(MAX_ARCS, 'arcs', at);
    const source = this.name();
    const isCurved = this.scanner.take(HANDLE) !== undefined;
    const target = this.name();
    if (isCurved) for (const what of ['an angle', 'a length']) this.scanner.expect(COORDINATE, what);
    const sign = this.scanner.take(/[?!]-?/y) ?? '';
    this.edges.push({ source, target, sign, weight: this.count('a weight'), at });
    this.scanner.take(ANCHOR);
  }

  /** An edge between two transitions gives its source priority over its target. */
  private connect({ source, target, sign, weight, at }: Edge): void {
    const [from, to] = [source, target].map((name) => {
      const node = this.nodes.get(name);
      if (node) return node;
      throw new ImportRefusal('import-invalid', `The edge names ${quote(name)}, which is no node of this net.`, at);
    });
    if (from.isPlace && to.isPlace) throw new ImportRefusal('import-invalid', 'The edge joins two places.', at);
    if (from.isPlace) {
      this.draft.addArc(to.index, { kind: inputKind(sign, source, target, at), place: from.index, weight, at });
    } else if (sign) {
      throw new ImportRefusal('import-invalid', `Only an edge from a place can have the sign ${quote(sign)}.`, at);
    } else if (to.isPlace) {
      this.draft.addArc(from.index, { kind: 'output', place: to.index, weight, at });
    } else {
      this.draft.priorities.push({ higher: [from.index], lower: [to.index], at });
    }
  }

  private note(at: number): void {
    const { id } = this.node(at);
    this.scanner.expect(/[01](?!\S)/y, '0 or 1');
    this.notes.add(id, this.name(), at);
  }

  /** The net's name, then the size of its nodes and the colour of the background. */
  private heading(): void {
    this.draft.name = this.atLineEnd() ? '' : this.name();
    this.scanner.take(/.*/y);
  }

  private atLineEnd(): boolean {
    return this.scanner.done || this.scanner.peek(LINE_END) !== undefined;
  }

  private name(): string {
    return this.scanner.peek(/\{/y) ? takeBracedName(this.scanner) : this.scanner.expect(WORD, 'a name');
  }

  private count(what: string): number {
    const { at } = this.scanner;
    return scaledCount(this.scanner.expect(COUNT, what), at);
  }
}
