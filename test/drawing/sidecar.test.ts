import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeSidecar, readSidecar, writeSidecar } from '../../drawing/sidecar.js';

const read = (text) => readSidecar(text).positions;
const write = (positions, earlier) => writeSidecar({ positions, spread: 1 }, earlier);
const P = { kind: 'place', name: 'P', x: 10, y: -20.5 };
const T = { kind: 'transition', name: 'P', x: 70, y: 0 };

test('any name comes back', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (name) => {
      expect(read(write([{ ...P, name, inside: name }]))).toEqual([{ ...P, name, inside: name }]);
    }),
  );
});

test('a move changes one line, whatever the order of the nodes', () => {
  const before = write([T, P]);
  expect(write([P, T])).toBe(before);
  expect(write([{ ...T, x: 90 }], before)).toBe(before.replace('"P" 70 0', '"P" 90 0'));
});

test('damage costs only the lines that it hits, and is not overwritten', () => {
  const damaged = ['<<<<<<< ours', 'place "Q 1 2', 'place "a" "b" 1 2', 'place "far" 99999999999 0', 'arc "a" 1 2'];
  const text = `\uFEFFplace "P" 10 -20.5\r\n${damaged.join('\r\n')}`;
  expect(read(text)).toEqual([P]);
  const written = write([T], text);
  expect(read(written)).toEqual([P, T]);
  expect(written.split('\r\n')).toEqual(expect.arrayContaining(damaged));
});

test.each([
  ['spread 1.5', 1.5],
  ['spread 0', 1],
  ['spread 1e9', 1],
])('%s', (line, spread) => {
  expect(readSidecar(line).spread).toBe(spread);
  expect(readSidecar(writeSidecar({ positions: [P], spread }, line))).toEqual({ positions: [P], spread });
});

test.each(['utf8', 'utf16le'])('%s with a byte-order mark', (encoding) => {
  expect(decodeSidecar(Buffer.from('\uFEFFplace "é" 1 2', encoding))).toBe('place "é" 1 2');
});
