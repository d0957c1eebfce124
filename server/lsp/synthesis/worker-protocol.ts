/** What the language server and a document's worker thread say to each other. One job runs at a time. */
import type { Net } from '../../../language/model/net.js';
import type { FamilyInput } from '../../engine/families/family.js';
import type { Progress } from '../../engine/meter.js';
import type { Options } from '../../engine/options.js';
import type { ReasonRequest } from '../../engine/reasons/clause-reasons.js';
import type { Controller, Guard, Stopped, Synthesis } from '../../engine/results.js';
import type { ViewAnswer, ViewQuery, WorkDone } from '../protocol.js';

export type Job = { readonly net: Net; readonly options: Options } & (
  | { readonly kind: 'synthesize'; readonly families?: FamilyInput }
  | { readonly kind: 'view'; readonly query: ViewQuery; readonly synthesis: Synthesis }
  | { readonly kind: 'reasons'; readonly request: ReasonRequest }
);

export interface JobResults {
  readonly synthesize: { readonly synthesis: Synthesis; readonly work: WorkDone };
  readonly view: ViewAnswer;
  readonly reasons: Guard[] | Stopped;
}

export interface JobMessage {
  readonly job: Job;
  /** Shared memory, since a busy worker reads no messages. The server sets its one cell to cancel the job. */
  readonly cancelled: Int32Array;
}

export type Report =
  | { readonly kind: 'progress'; readonly progress: Progress }
  | { readonly kind: 'provisional'; readonly controller: Controller };

/** The last message about a job. An error in a job ends the worker instead, since its caches may be unsound. */
export type Ending<Result> = { readonly kind: 'done'; readonly result: Result } | { readonly kind: 'cancelled' };

export type WorkerMessage = Report | Ending<JobResults[Job['kind']]>;
