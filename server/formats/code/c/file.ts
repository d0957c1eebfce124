import type { Controller } from '../controller.js';
import { declarations } from './declarations.js';
import { definitions } from './definitions.js';
import { CNames } from './names.js';

/** One C99 file that needs only the freestanding headers. docs/generated-code.md describes its protocol. */
export function writeC(controller: Controller): string {
  const names = new CNames(controller);
  return `${declarations(controller, names)}\n${definitions(controller, names)}`;
}
