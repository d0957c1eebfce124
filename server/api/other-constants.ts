import { isDeepStrictEqual } from 'node:util';
import { reparse } from '../../language/parse.js';
import type { NetFile } from './net-file.js';
import type { InputOptions } from './options.js';
import { invalidRequest } from './reply.js';

/** A controller must not go into a text that has other constants than those that it was made for. */
export function refuseOtherConstants(input: NetFile, options: InputOptions, refused: string, controller: string): void {
  if (!options.const || isDeepStrictEqual(reparse(input.parsed).net, input.net)) return;
  const why = `The ${controller} would be exact for those values, not for the ones in the file. Change the file instead.`;
  throw invalidRequest('usage', `${refused} is refused, because --const changes the net.\n${why}`, input.file);
}
