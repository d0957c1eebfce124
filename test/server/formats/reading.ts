import { expect, test } from 'vitest';
import { importNet } from '../../../server/formats/import.js';

/** The declarations of a .pn text, one a line. */
export const declarations = (text) => text.split('\n').filter((line) => line !== '' && !line.startsWith('//'));

/**
 * Imports `source` as `fileName`. A case gives the declarations in `pn`, or none if it is refused,
 * and in `says` each problem as `line code`, optionally followed by a part of its message.
 */
export async function checkImport(fileName, { source, options, pn, says = [] }) {
  const result = await importNet(typeof source === 'string' ? Buffer.from(source) : source, fileName, options);
  const expected = says.map((entry) => {
    const [line, code, ...words] = entry.split(' ');
    return { line: Number(line), code, message: expect.stringContaining(words.join(' ')) };
  });
  expect(result.problems).toMatchObject(expected);
  expect(result.text === undefined ? undefined : declarations(result.text)).toEqual(pn);
  return result;
}

/** Makes a test of each case, by its title. */
export const checker = (fileName) => (cases) =>
  test.each(Object.entries(cases))('%s', (_, example) => checkImport(fileName, example));
