/** What the library and its worker threads say to each other. A thread does one job at a time. */
import type { Source } from '../net-file.js';
import type { CommandName } from '../option-rules.js';
import type { Progress } from '../options.js';

export interface Job {
  readonly command: CommandName;
  readonly source: Source;
  /** Those of the command, already checked. */
  readonly options: object;
}

export type WorkerMessage =
  | { readonly kind: 'progress'; readonly progress: Progress }
  /** The last message about a job. An error ends the thread instead. */
  | { readonly kind: 'answer'; readonly json: string };
