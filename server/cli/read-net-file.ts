import { MAX_TEXT_LENGTH } from '../../language/limits.js';
import { loadNet, type NetFile, type Source } from '../api/net-file.js';
import type { InputOptions } from '../api/options.js';
import { isForeignFile, MAX_FOREIGN_BYTES } from '../formats/file-format.js';
import { readBytes } from './files.js';

export function readSource(file: string): Source {
  // UTF-16 takes two bytes for a character.
  return { file, bytes: readBytes(file, isForeignFile(file) ? MAX_FOREIGN_BYTES : 2 * MAX_TEXT_LENGTH) };
}

export async function readNetFile(file: string, options: InputOptions): Promise<NetFile> {
  return loadNet(readSource(file), options);
}
