import { readFileSync } from 'node:fs';
import { RESERVED_WORDS } from '../../language/names.js';
import { mutate } from './mutate.js';

const EVERYTHING = `net \`A net\` /* a */ const N = 2, W = N * 2 - 3 // b
spec place \`a b\` = N, for, sum[0..N] = 1
controllable t: W*for + \`a b\` -> when not initial // c
  guard for < 2 /* d */ and (sum[0] > 0 // e
  or true)
for i in 1..N, j in 1..1 { controllable u[i]: sum[i mod N] -> if i > 1 { live u[i] } else { goal g: for == 0 }
  controllable v[i]: -> for guard for < i guard[2]: any(k in 0..N: sum[k] > -k / 2) }
forbid sum(k in 0..N: 2*sum[k]) != 3 allow deadlock
`;

const COMPOSED = `module M(const n, place p, transition t, condition c) { // a
  const K = n + 1
  place on = 1, off[1..K] spec place room = n
  controllable go, stop guard on < n
  for i in 1..2 { controllable step[i]: on -> off[i] | when c | -> guard[2]: p } /* b */
  on go, t: p -> on when not c
  spec on stop: room -> | -> room
  define busy = off[1] or off[K]   // c
  forbid full: step unless busy implies on
  guard stop: true
}
module Pair { place unit = 1 controllable tick: -> unit
  unit inner = M(1, unit, tick, true) guard inner.go: unit }
place define, import = 2
controllable a: define ->     // d
controllable b guard import   // e
unit u[1..2] = Pair(), v = M(u[1].inner.K, import, a, u[2].inner.busy)
for i in 1..2 { guard u[i].tick: v.busy }
forbid a, b when v.on > 1
guard v.step[1]: define live u[1].inner.step
`;

const SAMPLES = [
  COMPOSED,
  COMPOSED.replaceAll('\n', '\r\n'),
  EVERYTHING,
  EVERYTHING.replaceAll('\n', '\r\n'),
  ...['philosophers', 'transfer-line', 'tower'].map((name) => readFileSync(`examples/${name}.pn`, 'utf8')),
];
const WORDS = [
  ...RESERVED_WORDS,
  ...'for in if else sum all any mod on unit module define import unless implies . | ; && AND := -> .. <= == // /* */ guard[1]: /*x*/'.split(
    ' ',
  ),
];

/** A damaged .pn file; the same for the same seed. */
export function pnMutant(seed: number): string {
  return mutate(SAMPLES[seed % SAMPLES.length], seed, WORDS);
}
