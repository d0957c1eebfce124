import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { run, scratchFolder } from '../server/cli/run-cli.js';
import { blocksOf, root } from './markdown.js';

/** A line of `...` stands for any lines. */
function patternOf(shown) {
  const literal = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  return new RegExp(
    `^${shown
      .split(/^\.\.\.\n/m)
      .map(literal)
      .join('(?:.*\\n)*')}$`,
  );
}

// The commands of a page run in order, in a folder with the examples and the page's `file=NAME` nets.
test.each(['docs/tutorial.md', 'docs/cli.md', 'docs/reasons.md', 'docs/monitors.md', 'docs/families.md'])(
  '%s shows what the commands print',
  (page) => {
    const cwd = scratchFolder();
    cpSync(join(root, 'examples'), join(cwd, 'examples'), { recursive: true });
    for (const { info, body } of blocksOf(page, 'pn')) writeFileSync(join(cwd, /file=(\S+)/.exec(info)[1]), body);

    const commands = blocksOf(page, 'console').flatMap(({ body }) => body.split(/^\$ pnguard /m).slice(1));
    expect(commands.length).toBeGreaterThan(0);
    for (const command of commands) {
      const [, line, shown] = /^(.*)\n([^]*)$/.exec(command);
      const { stdout, stderr } = run(line.split(' '), { cwd });
      if (!patternOf(shown).test(stderr + stdout)) expect(stderr + stdout, line).toBe(shown);
    }
  },
);
