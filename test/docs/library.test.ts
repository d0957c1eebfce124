import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { blocksOf, root } from './markdown.js';

test('the example of the library prints what its page shows', () => {
  const [[example], [shown]] = ['js', 'text'].map((language) => blocksOf('docs/library.md', language));
  const args = ['--input-type=module', '-e', example.body];
  expect(execFileSync(process.execPath, args, { cwd: root, encoding: 'utf8' })).toBe(shown.body);
});
