import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { formatText } from '../../language/editing/format.js';
import { diagnose } from '../../server/diagnostics/diagnose.js';
import { codes, json, scratchFolder } from '../server/cli/run-cli.js';
import { analyse } from '../server/diagnostics/analyse.js';
import { blocksOf, pages, read, root } from './markdown.js';

const LIBRARY = 'devices.pn';

test.each(readdirSync(join(root, 'examples')))('examples/%s is tidy, commented, and verifies once written', (name) => {
  const text = read(`examples/${name}`);
  expect(text).toMatch(/^\/\/ /);
  expect(formatText(text)).toBe(text);
  const file = join(scratchFolder({ [LIBRARY]: read(`examples/${LIBRARY}`), [name]: text }), name);
  const written = json('synth', file, '--write');
  expect(written.guards.length > 0).toBe(name !== LIBRARY);
  expect(codes(written)).toEqual([]);
  const { admissible } = written;
  expect(json('check', file)).toEqual({ status: 'ok', reachable: admissible, admissible, diagnostics: [] });
});

const IMPORTABLE = { [`examples/${LIBRARY}`]: read(`examples/${LIBRARY}`) };
const FOUND_BY = {
  violated: 'check',
  'scan-race': 'generate',
  'scan-order': 'generate',
  'name-misleading': 'generate',
};

// A block is a whole file. It gives no error, unless `expect=CODE` names the diagnostic that it is there to show.
test.each(pages.flatMap((page) => blocksOf(page, 'pn')))('the net at $where', ({ info, body }) => {
  const expected = /expect=(\S+)/.exec(info)?.[1];
  const diagnostics = diagnose(analyse(body, { run: FOUND_BY[expected] ?? 'synth', files: IMPORTABLE }));
  if (expected) expect(diagnostics.map(({ code }) => code)).toContain(expected);
  else expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
});
