import { describe, expect, test } from 'vitest';
import { checker, checkImport } from './reading.js';

const numbered = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join(' ');

describe('TINA', () => {
  checker('net.net')({
    'declarations merge, in any order': {
      source: '# cell\ntr t : go [0,w[ a*2 -> b\npl b (2K) u -> t\ntr t a ->\nlb t {x}\nnt n 1 {note}\nnet {my cell}',
      pn: ['net `my cell`', 'place a, b = 2000', 'controllable t: 3*a + b -> b', 'controllable u: -> b'],
    },
    'read and inhibitor arcs': {
      source: 'tr t a a?2 b?-3 ->\npl c -> t?-1',
      pn: ['place a, b, c', 'controllable t: a -> when a >= 2 and b < 3 and c == 0'],
    },
    'names in braces': {
      source: String.raw`tr {tr} {#0} {a\}\\} -> p'`,
      pn: ["place `#0`, `a}\\`, `p'`", "controllable tr: `#0` + `a}\\` -> `p'`"],
    },
    'UTF-16 with CRLF': {
      source: Buffer.from('\uFEFF# é\r\npl {é} (1)\r\n', 'utf16le'),
      pn: ['place é = 1'],
    },
    'only comments': { source: '# nothing\n', pn: [], says: ['1 import-suspect empty'] },
    'time intervals': { source: '\ntr t ]1,2] ->', pn: ['controllable t: ->'], says: ['2 import-ignored Timing'] },
    'priorities are transitive': {
      source: 'tr x a*2 b?-1 ->\ntr y c ->\npr x > y\npr z < y',
      pn: [
        'place a, b, c',
        'controllable x: 2*a -> when b == 0',
        'controllable y: c -> when b >= 1 or a < 2',
        'controllable z: -> when (b >= 1 or a < 2) and c == 0',
      ],
      says: ['3 import-translated Priorities'],
    },
    'a cycle of priorities': { source: 'pr x > y\npr y > x', says: ['1 import-invalid above itself'] },
    'a priority behind a delay': { source: 'tr x [1,2] ->\npr x > y', says: ['2 import-unsupported delay'] },
    'a reset arc': { source: '\ntr t a** ->', says: ['2 import-unsupported reset'] },
    'a stopwatch arc': { source: 'tr t a!-1 ->', says: ['1 import-unsupported stopwatch'] },
    'two markings': { source: 'pl a (1)\npl a (2)', says: ['2 import-invalid two different'] },
    'a read arc among the outputs': { source: 'tr t -> a?1', says: ["1 import-syntax '?1'"] },
    'an open brace': { source: 'pl a\npl {b\npl c', says: ['2 import-syntax closes'] },
    'a misspelt keyword': {
      source: 'tr t ->\nnte x',
      pn: ['place nte, x', 'controllable t: -> nte + x'],
      says: ['2 import-suspect'],
    },
    'an empty file': { source: '', says: ['1 import-syntax'] },
    'too many tokens': { source: 'pl a (2G)', says: ['1 import-limit'] },
    'weights that add up to too many': { source: 'tr t a*1G\na ->', says: ['2 import-limit'] },
    'an endless name': { source: `pl ${'名'.repeat(20_000)}`, says: ['1 import-syntax a name'] },
    'too many nodes': { source: numbered(100_001, (n) => `pl p${n}`), says: ['1 import-limit places'] },
    'priorities that multiply out too far': {
      source: `pr ${numbered(1000, (n) => `a${n}`)} > ${numbered(1000, (n) => `b${n}`)}`,
      says: ['1 import-limit priorities'],
    },
  });
});

describe("TINA's drawings", () => {
  const drawing = (...lines) => `p 10.0 20.0 a 2 n\nt 50.0 20.0 t 0 w n\n${lines.join('\n')}\nh\n`;
  checker('net.ndr')({
    'labels, curved edges, notes and a name': {
      source: [
        'p 10.0 20.0 {a b} 1K n {a label} ne\r\nt 50.0 -2.5 t c 0 w n {} ne\r\np 90.0 20.0 1 0 s',
        'n 5.0 5.0 n0 1 {a\\\\nnote}\ne {a b} 0.25 60 t 0.75 60.5 2 n\ne t 1 3 nw\n\nh {my cell} small {#fff}',
      ].join('\n'),
      pn: ['net `my cell`', 'place `a b` = 1000, `1`', 'controllable t: 2*`a b` -> 3*`1`'],
    },
    'read and inhibitor arcs': {
      source: drawing('e a t ?2 n', 'e a 0.1 9 t 0.2 9 ?-5 n'),
      pn: ['place a = 2', 'controllable t: -> when a >= 2 and a < 5'],
    },
    'an edge between transitions is a priority': {
      source: drawing('t 0.0 0.0 u 0 w n', 'e a t 1 n', 'e t u 1 n'),
      pn: ['place a = 2', 'controllable t: a ->', 'controllable u: -> when a == 0'],
      says: ['5 import-translated Priorities'],
    },
    'a priority behind a delay': {
      source: drawing('t 0.0 0.0 u -0 w n', 'e u t 1 n'),
      says: ['4 import-unsupported delay'],
    },
    'time intervals': {
      source: drawing('t 0.0 0.0 u w 0 -3 w x n'),
      pn: ['place a = 2', 'controllable t: ->', 'controllable u: ->'],
      says: ['3 import-ignored Timing'],
    },
    'no last line': { source: 'p 1.0 1.0 a 0 n', pn: ['place a'], says: ['1 import-suspect cut short'] },
    'a stopwatch arc': { source: drawing('e a t !1 n'), says: ['3 import-unsupported stopwatch'] },
    'a read arc from a transition': { source: drawing('e t a ?1 n'), says: ['3 import-invalid sign'] },
    'an unknown end': { source: drawing('e a u 1 n'), says: ["3 import-invalid 'u'"] },
    'a repeated name': { source: drawing('p 0.0 0.0 t 0 n'), says: ['3 import-invalid Two nodes'] },
    'a short line': { source: drawing('p 0.0 0.0 b'), says: ['3 import-syntax the end of the line'] },
    'an empty file': { source: '', says: ['1 import-syntax'] },
    'too many nodes': {
      source: numbered(100_001, (n) => `p 0.0 0.0 p${n} 0 n\n`),
      says: ['100001 import-limit places'],
    },
  });

  test('keep their positions', async () => {
    const { positions } = await checkImport('a.ndr', { source: drawing(), pn: ['place a = 2', 'controllable t: ->'] });
    expect(positions).toEqual([
      { kind: 'place', name: 'a', x: 10, y: 20 },
      { kind: 'transition', name: 't', x: 50, y: 20 },
    ]);
  });
});

describe('LoLA', () => {
  checker('net.lola')({
    'repeated entries add up': {
      source: '{ c } PLACE a.1, 2; ☃; /* { */ MARKING a.1, a.1: 2; TRANSITION 2 CONSUME 2, 2; PRODUCE ☃ : 3;',
      pn: ['place `a.1` = 3, `2`, `☃`', 'controllable `2`: 2*`2` -> 3*`☃`'],
    },
    'SAFE and fairness hold nothing back': {
      source: 'PLACE SAFE 2: a;\nMARKING;\nTRANSITION t STRONG FAIR CONSUME; PRODUCE a;',
      pn: ['place a', 'controllable t: -> a'],
      says: ['1 import-ignored SAFE', '3 import-ignored Fairness'],
    },
    'a comment right after a name': { source: 'PLACE a/*x*/; MARKING a:1/* y */;', pn: ['place a = 1'] },
    'a comma after the last item': {
      source: 'PLACE a, b,; MARKING a,; TRANSITION t CONSUME a, ; PRODUCE b: 2,;',
      pn: ['place a = 1, b', 'controllable t: a -> 2*b'],
    },
    'a comma alone': { source: 'PLACE a; MARKING ,;', says: ['1 import-syntax'] },
    'an undeclared place': { source: 'PLACE a;\nMARKING b;', says: ["2 import-invalid 'b'"] },
    'a place declared twice': { source: 'PLACE a,\na; MARKING;', says: ['2 import-invalid twice'] },
    'a missing semicolon': { source: 'PLACE a\nMARKING a;', says: ["2 import-syntax ';'"] },
    'an open comment': { source: 'PLACE a; MARKING;\n/* TRANSITION', says: ['2 import-syntax'] },
    'a high-level net': { source: 'SORT s = [1,2];', says: ['1 import-unsupported high-level'] },
  });
});

describe('controllability', () => {
  const source = 'tr load a ->\ntr {fail.1} -> a\ntr failx1 ->\npl a (2)';
  const lines = (...words) => [
    'place a = 2',
    `${words[0]} load: a ->`,
    `${words[1]} \`fail.1\`: -> a`,
    `${words[2]} failx1: ->`,
  ];
  test('is assumed, and the summary says so', async () => {
    const { summary } = await checkImport('a.net', { source, pn: lines(...Array(3).fill('controllable')) });
    expect(summary).toBe(
      'Read 1 place, 3 transitions, 2 arcs and 2 tokens. Every transition is controllable, since the file does not say.',
    );
  });
  checker('net.net')({
    'follows names and wildcards': {
      source,
      options: { uncontrollable: ['load', 'fail.*'] },
      pn: lines('uncontrollable', 'uncontrollable', 'controllable'),
    },
    'a name that matches nothing': { source, options: { uncontrollable: ['lod'] }, says: ["1 import-invalid 'lod'"] },
  });
});
