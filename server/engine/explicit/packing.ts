import { effectOf } from '../../../language/model/firing.js';
import { MAX_TOKENS, type Alternative, type Marking, type Net } from '../../../language/model/net.js';
import { heaviestOutputs, outlineOf } from '../structure/outline.js';

export interface Field {
  readonly word: number;
  readonly shift: number;
  readonly width: number;
}

export const MAX_WIDTH = bitsFor(MAX_TOKENS);

function bitsFor(tokens: number): number {
  return Math.max(1, 32 - Math.clz32(tokens));
}

/** Exact widths for the places with a proven bound; for the others, room for the initial tokens and any one gain. */
export function initialWidths(net: Net, bounds: readonly number[]): number[] {
  const needed = net.places.map((place) => place.initial);
  for (const { place, weight } of net.transitions.map(outlineOf).flatMap(heaviestOutputs)) {
    needed[place] = Math.max(needed[place], Math.min(weight, MAX_TOKENS));
  }
  return needed.map((tokens, place) => bitsFor(bounds[place] < Infinity ? bounds[place] : tokens));
}

/**
 * Where each place's tokens lie in a marking of 32-bit words, and what each firing adds to those words.
 * A place without a proven bound has a spare bit above it, which an overflow sets.
 */
export class Packing {
  readonly fields: Field[] = [];
  readonly words: number;
  readonly spareBits: Int32Array;
  /** Whatever alternatives it takes, transition `t` adds `changes[i + 1]` to word `changes[i]`, for even `i` from `firstChange[t]` to the next's. */
  readonly firstChange: Int32Array;
  readonly changes: Int32Array;

  constructor(net: Net, bounds: readonly number[], widths: readonly number[]) {
    const spareBits = [0];
    let shift = 0;
    widths.forEach((width, place) => {
      const spare = bounds[place] < Infinity ? 0 : 1;
      if (shift + width + spare > 32) {
        spareBits.push(0);
        shift = 0;
      }
      const word = spareBits.length - 1;
      this.fields.push({ word, shift, width });
      spareBits[word] |= spare << (shift + width);
      shift += width + spare;
    });
    this.words = spareBits.length;
    this.spareBits = Int32Array.from(spareBits);

    const changes: number[] = [];
    this.firstChange = new Int32Array(net.transitions.length + 1);
    net.transitions.forEach((transition, index) => {
      for (const [word, change] of this.changesByWord(outlineOf(transition).fixed)) changes.push(word, change);
      this.firstChange[index + 1] = changes.length;
    });
    this.changes = Int32Array.from(changes);
  }

  changesByWord(alternative: Alternative): Map<number, number> {
    const byWord = new Map<number, number>();
    for (const [place, change] of effectOf(alternative)) {
      const { word, shift } = this.fields[place];
      byWord.set(word, ((byWord.get(word) ?? 0) + (change << shift)) | 0);
    }
    return byWord;
  }

  read(packed: Int32Array, base: number, place: number): number {
    const { word, shift, width } = this.fields[place];
    return (packed[base + word] >>> shift) & ((1 << width) - 1);
  }

  unpack(packed: Int32Array, base: number): Marking {
    return this.fields.map((_, place) => this.read(packed, base, place));
  }

  /** False if the marking does not fit. */
  pack(marking: Marking, packed: Int32Array, base: number): boolean {
    packed.fill(0, base, base + this.words);
    return this.fields.every(({ word, shift, width }, place) => {
      packed[base + word] |= marking[place] << shift;
      return marking[place] < 2 ** width;
    });
  }
}
