/** What the library and its worker threads say to each other. A thread does one job at a time. */
import type { CommandName } from '../option-rules.js';
import type { Progress } from '../options.js';
import type { GivenImports, WantedImports } from './imports.js';

export interface Job {
  readonly command: CommandName;
  readonly file?: string;
  readonly bytes: Uint8Array;
  /** Present when the caller resolves the imports. */
  readonly imports?: GivenImports;
  /** Those of the command, already checked. */
  readonly options: object;
}

/** The last message about a job. An error ends the thread instead. */
export type Ending =
  { readonly kind: 'answer'; readonly json: string } | { readonly kind: 'imports'; readonly wanted: WantedImports };

export type WorkerMessage = { readonly kind: 'progress'; readonly progress: Progress } | Ending;
