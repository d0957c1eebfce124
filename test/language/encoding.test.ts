import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeText, encodeText } from '../../language/encoding.js';
import { LineIndex } from '../../language/line-index.js';
import { seeded } from '../support/random-net.js';

const TEXT = '// größer\r\nplace Tür = 1\r\n';
const utf16be = (text) => Buffer.from(text, 'utf16le').swap16();

test.each([
  ['utf-8', false, Buffer.from(TEXT)],
  ['utf-8', true, Buffer.from(`\uFEFF${TEXT}`)],
  ['utf-16le', true, Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
  ['utf-16le', false, Buffer.from(TEXT, 'utf16le')],
  ['utf-16be', true, utf16be(`\uFEFF${TEXT}`)],
  ['utf-16be', false, utf16be(TEXT)],
  ['latin1', false, Buffer.from(TEXT, 'latin1')],
])('%s, byte-order mark: %s', (charset, byteOrderMark, bytes) => {
  expect(decodeText(bytes)).toEqual({ text: TEXT, encoding: { charset, byteOrderMark } });
});

test('a Latin-1 comment does not spoil UTF-8 names, nor the other way round', () => {
  const mixed = Buffer.concat([Buffer.from('place Tür // '), Buffer.from('größer', 'latin1')]);
  const { text, encoding } = decodeText(mixed);
  expect(text).toMatch(/^place Tür /);
  expect(encodeText(text, encoding)).toEqual(mixed);
  expect(decodeText(Buffer.from('place Tür // Spaß\x85', 'latin1')).text).toBe('place Tür // Spaß…');
});

test('a stray byte in one name spoils no other', () => {
  expect(decodeText(Buffer.from('place `TÃ¼r`, `café`', 'latin1')).text).toMatch(/^place `Tür`/);
});

test('any bytes are written back unchanged', () => {
  const mark = fc.constantFrom([], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff]);
  const property = fc.property(mark, fc.uint8Array(), (start, rest) => {
    const bytes = Buffer.from([...start, ...rest]);
    const { text, encoding } = decodeText(bytes);
    expect(Buffer.from(encodeText(text, encoding))).toEqual(bytes);
  });
  fc.assert(property, seeded(2000));
});

test('Windows letters are read, and text that Latin-1 cannot hold is not lost', () => {
  const { text, encoding } = decodeText(Uint8Array.of(0x9c, 0x80));
  expect(text).toBe('œ€');
  expect(decodeText(encodeText('名', encoding)).text).toBe('名');
});

test('lines end with LF, CRLF or CR', () => {
  const lines = new LineIndex('a\nb\r\nc\rde');
  expect([0, 2, 5, 9].map((offset) => Object.values(lines.positionAt(offset)))).toEqual([
    [1, 1],
    [2, 1],
    [3, 1],
    [4, 3],
  ]);
});
