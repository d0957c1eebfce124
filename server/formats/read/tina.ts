import { quote } from '../file-problem.js';
import { TINA_KEYWORDS } from '../tina-syntax.js';
import { Draft, ImportRefusal, overLimit, resetArcRefusal } from './draft.js';
import { MAX_TRANSLATED_MENTIONS } from './limits.js';
import { Scanner } from './scanner.js';
import { inputKind, OverlayNotes, scaledCount, takeBracedName } from './tina-common.js';

const BLANK = /\s+|#.*/y;
const WORD = /[\p{L}\p{N}_']{1,10000}(?![\p{L}\p{N}_'])/uy;
const COUNT = /\d+[KMGTPE]?(?![\p{L}\p{N}_'])/uy;
const INTERVAL = /[[\]]\s*\d+[KMGTPE]?\s*,\s*(?:\d+[KMGTPE]?\s*[[\]]|w\s*\[)/y;

/** Reads TINA's textual `.net` format. Nodes are declared by their first mention, and declarations merge. */
export function readTina(text: string): Draft {
  return new TinaReader(text).read();
}

class TinaReader {
  private readonly draft = new Draft();
  private readonly scanner: Scanner;
  private readonly places = new Map<string, number>();
  private readonly transitions = new Map<string, number>();
  private readonly markings = new Map<number, number>();
  private readonly notes = new OverlayNotes();
  private priorityMentions = 0;

  constructor(text: string) {
    this.scanner = new Scanner(text, BLANK);
  }

  read(): Draft {
    while (!this.scanner.done) this.declaration();
    this.draft.overlay = this.notes.joined();
    return this.draft;
  }

  private declaration(): void {
    const { at } = this.scanner;
    if (!TINA_KEYWORDS.has(this.scanner.peek(WORD) ?? '')) this.scanner.fail('net, tr, pl, pr, nt or lb');
    switch (this.scanner.take(WORD)) {
      case 'net':
        this.draft.name = this.name();
        return;
      case 'tr':
        return this.transitionDeclaration();
      case 'pl':
        return this.placeDeclaration();
      case 'pr':
        return this.priority(at);
      case 'nt':
        return this.note(at);
      case 'lb':
        this.name();
        this.name();
    }
  }

  private transitionDeclaration(): void {
    const transition = this.transition();
    if (this.scanner.take(/:/y)) this.name();
    while (this.scanner.peek(/[[\]]/y)) this.interval(transition);
    this.sides((side) => this.arc(this.scanner.at, this.place(), transition, side === 'left'));
  }

  private placeDeclaration(): void {
    const place = this.place();
    if (this.scanner.take(/:/y)) this.name();
    if (this.scanner.take(/\(/y)) this.marking(place);
    this.sides((side) => this.arc(this.scanner.at, place, this.transition(), side === 'right'));
  }

  private marking(place: number): void {
    const { at } = this.scanner;
    const tokens = this.count('a number of tokens');
    this.scanner.expect(/\)/y, "')'");
    if ((this.markings.get(place) ?? tokens) !== tokens) {
      const message = `The place ${quote(this.draft.places[place].id)} is given two different markings.`;
      throw new ImportRefusal('import-invalid', message, at);
    }
    this.markings.set(place, tokens);
    this.draft.places[place].initial = tokens;
  }

  private interval(transition: number): void {
    const { at } = this.scanner;
    const interval = this.scanner.expect(INTERVAL, 'a time interval such as [0,w[').replace(/\s/g, '');
    if (interval !== '[0,w[') this.draft.ignoreTiming(at);
    if (!interval.startsWith('[0,')) this.draft.transitions[transition].delayed = true;
  }

  private sides(readArc: (side: 'left' | 'right') => void): void {
    if (!this.atName() && !this.scanner.peek(/->/y)) return;
    while (this.atName()) readArc('left');
    this.scanner.expect(/->/y, "a name or '->'");
    while (this.atName()) {
      // The format lets a declaration run on, so a misspelt keyword would pass for an arc.
      if (this.scanner.atLineStart) {
        const message = 'This line starts with no keyword, so it is read as more arcs of the declaration above.';
        this.draft.remark('import-suspect', message, this.scanner.at);
      }
      readArc('right');
    }
  }

  private arc(at: number, place: number, transition: number, fromPlace: boolean): void {
    const sign = this.scanner.take(fromPlace ? /\*\*?|[?!]-?/y : /\*/y);
    const [placeName, transitionName] = [this.draft.places[place].id, this.draft.transitions[transition].id];
    if (sign === '**') throw resetArcRefusal(placeName, transitionName, at);
    const kind = fromPlace ? inputKind(sign ?? '', placeName, transitionName, at) : 'output';
    this.draft.addArc(transition, { kind, place, weight: sign ? this.count('a weight') : 1, at });
  }

  private priority(at: number): void {
    const left = this.transitionList();
    const sign = this.scanner.expect(/[<>]/y, "'<' or '>'");
    const right = this.transitionList();
    this.draft.priorities.push(sign === '>' ? { higher: left, lower: right, at } : { higher: right, lower: left, at });
  }

  private transitionList(): number[] {
    const list: number[] = [];
    do {
      if (++this.priorityMentions > MAX_TRANSLATED_MENTIONS) {
        throw overLimit(MAX_TRANSLATED_MENTIONS, 'transitions named in priorities', this.scanner.at);
      }
      list.push(this.transition());
    } while (this.atName());
    return list;
  }

  private note(at: number): void {
    const name = this.name();
    this.scanner.expect(/[01]/y, '0 or 1');
    this.notes.add(name, this.name(), at);
  }

  private place(): number {
    return this.node(this.places, (id, at) => this.draft.addPlace({ id, label: id, at }));
  }

  private transition(): number {
    return this.node(this.transitions, (id, at) => this.draft.addTransition({ id, label: id, at }));
  }

  private node(known: Map<string, number>, add: (id: string, at: number) => number): number {
    const { at } = this.scanner;
    const id = this.name();
    const index = known.get(id) ?? add(id, at);
    known.set(id, index);
    return index;
  }

  private atName(): boolean {
    const word = this.scanner.peek(WORD);
    return word === undefined ? this.scanner.peek(/\{/y) !== undefined : !TINA_KEYWORDS.has(word);
  }

  private name(): string {
    if (!this.atName()) this.scanner.fail('a name');
    return this.scanner.take(WORD) ?? takeBracedName(this.scanner);
  }

  private count(what: string): number {
    const { at } = this.scanner;
    return scaledCount(this.scanner.expect(COUNT, what), at);
  }
}
