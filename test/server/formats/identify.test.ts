import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { identify } from '../../../server/formats/identify.js';
import { checkImport } from './reading.js';

const NOISE = Buffer.from(Array.from({ length: 5000 }, (_, index) => (index * index * 31 + index * 7) % 251));

test.each([
  ['a.PNPRO', '<?xml version="1.0"?>\n<!-- <x> --><project name="a"><gspn/></project>', 'GreatSPN project'],
  ['a.net', '|0|\n|\nf 0 4 0 2 0 0 0\n', "GreatSPN's .net"],
  ['a.def', '|256\n%\n|\n', 'GreatSPN'],
  ['a.cpn', '<!DOCTYPE workspaceElements PUBLIC "x" "y">\n<workspaceElements/>', 'CPN Tools'],
  ['a.xml', '<Snoopy version="2"/>', 'Snoopy'],
  ['a.pn', '<?xml version="1.0"?><?xml-stylesheet href="a"?><Snoopy/>', 'Snoopy'],
  ['a.spped', Buffer.from('\uFEFF<Snoopy/>', 'utf16le'), 'Snoopy'],
  ['a.pnml', '<!doctype html><html><br></html>', 'web page'],
  ['a.cif', 'controllable a;\nplant p: end', 'CIF'],
  ['a.pnml', gzipSync('<pnml/>'), 'compressed'],
  ['a.pn', NOISE, 'binary'],
  ['a.lola', Buffer.alloc(100), 'binary'],
  ['a.json', '{"places": []}', 'unknown format'],
])('%s gets one error that names its format (%#)', (fileName, source, name) =>
  checkImport(fileName, { source, says: [`1 import-unsupported ${name}`] }),
);

test('unknown XML is named by its root', () =>
  checkImport('a.model', { source: '<project><build/></project>', says: ['1 import-invalid <project>'] }));

test.each([
  ['a.txt', '// <pnml>\nplace a', 'pn'],
  ['a', 'module M() {}', 'pn'],
  ['a.txt', 'plaec a\nplace b', 'pn'],
  ['a.txt', '', 'pn'],
  ['a.txt', `/* ${'x'.repeat(20_000)} */ place a`, 'pn'],
  ['a.ndr', 'place a', 'pn'],
  ['a.net', 'net N\nplace a', 'pn'],
  ['a.pn', 'PLACE a', 'pn'],
  ['a.pn', 'place `\0\0\0\0` // \0\0\0\0', 'pn'],
  ['a.pn', `place ${'名'.repeat(20_000)}`, 'pn'],
  ['a.net', 'net N\ntr t\nplace ->', 'tina'],
  ['a.txt', 'net N\ntr t ->', 'tina'],
  ['a.net', 'p 1.0 2.0 a 0 n', 'ndr'],
  ['a.net', 'PLACE a; MARKING;', 'lola'],
  ['a.txt', '<pnml/>', 'pnml'],
  ['a.xml', '<document><subnet></subnet></document>', 'pflow'],
])('the content of %s decides (%#)', (fileName, source, format) => {
  expect(identify(Buffer.from(source), fileName)).toBe(format);
});
