import { MAX_TEXT_LENGTH } from '../../language/limits.js';
import { loadNet, type Leniency, type NetFile, type Source } from '../api/net-file.js';
import type { InputOptions } from '../api/options.js';
import { isForeignFile, MAX_FOREIGN_BYTES } from '../formats/file-format.js';
import { readOnce, requireDeepStack } from './deep-stack.js';
import { readBytes } from './files.js';

const MOST_PLACES_ON_MAIN_THREAD = 1000;

export function readSource(file: string): Source {
  // UTF-16 takes two bytes for a character.
  const maxBytes = isForeignFile(file) ? MAX_FOREIGN_BYTES : 2 * MAX_TEXT_LENGTH;
  return { file, bytes: readOnce(file, () => readBytes(file, maxBytes)) };
}

export async function readNetFile(file: string, options: InputOptions, leniency?: Leniency): Promise<NetFile> {
  const input = await loadNet(readSource(file), options, leniency);
  if (input.net.places.length > MOST_PLACES_ON_MAIN_THREAD) requireDeepStack();
  return input;
}
