import { quote } from '../file-problem.js';
import { ImportRefusal } from './draft.js';

/** Walks a text with sticky regular expressions, and always rests on the start of a token. */
export class Scanner {
  at = 0;

  /** `blank` matches one run of white space or one comment. */
  constructor(
    private readonly text: string,
    private readonly blank: RegExp,
  ) {
    this.advanceTo(0);
  }

  get done(): boolean {
    return this.at >= this.text.length;
  }

  get atLineStart(): boolean {
    return /[\r\n]/.test(this.text[this.at - 1] ?? '');
  }

  peek(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text)?.[0] || undefined;
  }

  take(pattern: RegExp): string | undefined {
    const token = this.peek(pattern);
    if (token !== undefined) this.advanceTo(this.at + token.length);
    return token;
  }

  expect(pattern: RegExp, what: string): string {
    return this.take(pattern) ?? this.fail(what);
  }

  /** The text up to the first `closer` that no backslash escapes, which is passed too. */
  takeDelimited(closer: string): string {
    const start = this.at;
    let end = start + 1;
    while (end < this.text.length && this.text[end] !== closer) end += this.text[end] === '\\' ? 2 : 1;
    if (end >= this.text.length) throw new ImportRefusal('import-syntax', `No '${closer}' closes this name.`, start);
    this.advanceTo(end + 1);
    return this.text.slice(start + 1, end);
  }

  fail(expected: string): never {
    const word = this.peek(/\S{1,30}/y);
    const found = word === undefined ? `the end of the ${this.done ? 'file' : 'line'}` : quote(word);
    throw new ImportRefusal('import-syntax', `Expected ${expected}, but found ${found}.`, this.at);
  }

  private advanceTo(offset: number): void {
    this.at = offset;
    for (let blank = this.peek(this.blank); blank; blank = this.peek(this.blank)) this.at += blank.length;
  }
}
