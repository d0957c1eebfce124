import { expect, test } from 'vitest';
import { parseNet } from '../../language/parse.js';
import { blocksOf, read } from './markdown.js';

const page = read('docs/diagnostics.md');

/** The string members of the union type `name`; types leave nothing to import. */
function unionMembers(file, name) {
  const [union] = new RegExp(`type ${name} =[^;]*`).exec(read(file));
  return [...union.matchAll(/'([\w-]+)'/g)].map((match) => match[1]);
}

const findingCodes = [...read('server/engine/results.ts').matchAll(/readonly code: ([^;]*);/g)].flatMap((match) =>
  match[1].match(/[\w-]+/g),
);

test.each(findingCodes)('%s has a section with an example', (code) => {
  expect(page).toContain(`\n### ${code}\n`);
  // No small net gives this one without a limit.
  if (code === 'scan-unfinished') return;
  expect(blocksOf('docs/diagnostics.md', 'pn').map(({ info }) => info)).toContain(`expect=${code}`);
});

/** The examples that the page can only describe. */
const DESCRIBED = {
  'input-too-large': [`place ${'a'.repeat(5000)}`],
  'nesting-too-deep': [`forbid ${'('.repeat(5000)}`],
  'unknown-constant': ['const N = 1', { constants: { M: 2 } }],
};

test.each(unionMembers('language/problem.ts', 'ProblemCode'))('%s has a row, whose example gives it', (code) => {
  const [, example] = new RegExp(`^\\| \`${code}\` +\\|.*\\| (.*?) *\\|$`, 'm').exec(page);
  const { problems } = parseNet(...(DESCRIBED[code] ?? [example.slice(1, -1)]));
  expect(problems.map((problem) => problem.code)).toEqual([code]);
});

test.each([...unionMembers('server/api/reply.ts', 'InvalidRequestCode'), 'synthesis-failed', 'imported-errors'])(
  '%s is described',
  (code) => {
    expect(page).toContain(`\`${code}\``);
  },
);

test.each([
  ...unionMembers('server/formats/file-problem.ts', 'FileProblemCode'),
  'import-summary',
  'generate-unverified',
])('%s is described with the formats', (code) => expect(read('docs/formats.md')).toContain(`\`${code}\``));
