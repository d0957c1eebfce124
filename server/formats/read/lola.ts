import { quote } from '../file-problem.js';
import { Draft, parseCount, ImportRefusal } from './draft.js';
import { Scanner } from './scanner.js';

const BLANK = /\s+|\/\*[^]*?\*\/|\{[^}]*\}/y;
// A name ends where a comment starts, but one that starts with a star is a name to its end.
const WORD = /\*[^\s,;:(){}]*|[^\s,;:(){}]*?(?=\/\*|[\s,;:(){}]|$)/y;
const KEYWORDS = new Set(['PLACE', 'SAFE', 'MARKING', 'TRANSITION', 'CONSUME', 'PRODUCE', 'WEAK', 'STRONG', 'FAIR']);

/** Reads LoLA's place/transition format. */
export function readLola(text: string): Draft {
  return new LolaReader(text).read();
}

class LolaReader {
  private readonly draft = new Draft();
  private readonly scanner: Scanner;
  private readonly places = new Map<string, number>();
  private readonly transitions = new Set<string>();

  constructor(text: string) {
    this.scanner = new Scanner(text, BLANK);
  }

  read(): Draft {
    if (['SORT', 'FUNCTION', 'CONSTANT'].includes(this.scanner.peek(WORD) ?? '')) {
      const message = 'This is a high-level LoLA net. Unfold it to a place/transition net first.';
      throw new ImportRefusal('import-unsupported', message, this.scanner.at);
    }
    this.expectKeyword('PLACE');
    do this.placeList();
    while (!this.takeKeyword('MARKING'));
    this.weightedList((place, tokens, at) => this.draft.addTokens(place, tokens, at));
    while (!this.scanner.done) this.transition();
    return this.draft;
  }

  private placeList(): void {
    const { at } = this.scanner;
    if (this.takeKeyword('SAFE')) {
      this.scanner.take(/\d+/y);
      this.scanner.expect(/:/y, "':'");
      const message = 'SAFE is ignored: it tells LoLA what bound to expect, and stops no transition from firing.';
      this.draft.remark('import-ignored', message, at);
    }
    this.list(() => {
      const { at } = this.scanner;
      const id = this.name('the name of a place, or MARKING');
      if (this.places.has(id))
        throw new ImportRefusal('import-invalid', `The place ${quote(id)} is declared twice.`, at);
      this.places.set(id, this.draft.addPlace({ id, label: id, at }));
    });
  }

  private transition(): void {
    this.expectKeyword('TRANSITION');
    const { at } = this.scanner;
    const id = this.name('the name of a transition');
    if (this.transitions.has(id)) {
      throw new ImportRefusal('import-invalid', `The transition ${quote(id)} is declared twice.`, at);
    }
    this.transitions.add(id);
    const transition = this.draft.addTransition({ id, label: id, at });
    if (this.takeKeyword('WEAK') || this.takeKeyword('STRONG')) {
      this.expectKeyword('FAIR');
      this.draft.remark('import-ignored', 'Fairness is ignored; it does not change which markings are reachable.', at);
    }
    this.expectKeyword('CONSUME');
    this.weightedList((place, weight, at) => this.draft.addArc(transition, { kind: 'input', place, weight, at }));
    this.expectKeyword('PRODUCE');
    this.weightedList((place, weight, at) => this.draft.addArc(transition, { kind: 'output', place, weight, at }));
  }

  private weightedList(add: (place: number, count: number, at: number) => void): void {
    this.list(() => {
      const { at } = this.scanner;
      const id = this.name('the name of a place');
      const place = this.places.get(id);
      if (place === undefined) throw new ImportRefusal('import-invalid', `The place ${quote(id)} is not declared.`, at);
      add(place, this.scanner.take(/:/y) ? parseCount(this.name('a number'), quote(id), at) : 1, at);
    });
  }

  /** A comma may follow the last item too. */
  private list(readItem: () => void): void {
    while (!this.scanner.take(/;/y)) {
      readItem();
      if (!this.scanner.peek(/;/y)) this.scanner.expect(/,/y, "',' or ';'");
    }
  }

  private name(what: string): string {
    if (KEYWORDS.has(this.scanner.peek(WORD) ?? '')) this.scanner.fail(what);
    return this.scanner.expect(WORD, what);
  }

  private takeKeyword(keyword: string): boolean {
    return this.scanner.peek(WORD) === keyword && this.scanner.take(WORD) !== undefined;
  }

  private expectKeyword(keyword: string): void {
    if (!this.takeKeyword(keyword)) this.scanner.fail(keyword);
  }
}
