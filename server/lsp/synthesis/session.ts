import { EventEmitter, once } from 'node:events';
import { isDeepStrictEqual } from 'node:util';
import { URI, UriUtils } from 'langium';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { despiteStaleGuards, lowerProgram, type ParsedNet } from '../../../language/parse.js';
import type { Program } from '../../../language/program.js';
import type { Progress } from '../../engine/meter.js';
import { behaviourKey } from '../../engine/net-key.js';
import type { ReasonRequest } from '../../engine/reasons/clause-reasons.js';
import type { Controller, Guard, Stopped, Synthesis } from '../../engine/results.js';
import { familyInputOf, familyKeyOf } from '../../families/family-input.js';
import type { ViewAnswer, ViewQuery, WorkDone } from '../protocol.js';
import { readSettings, type Settings } from '../settings.js';
import { carriedOver, isFinal, isOutdated, isSameTask, type Result, type Subject } from './result.js';
import { WorkerHost, type Failure } from './worker-host.js';

const TYPING_PAUSE_MS = 300;
/** Provisional guards wait this long, so that they do not flash up just before the final ones. */
const PROVISIONAL_DELAY_MS = 400;

let revisionsMade = 0;

interface Revision {
  /** Changes with all that the net is read from, and never comes back. */
  readonly revision: number;
  readonly version: number;
  readonly text: string;
  readonly program: Program;
  readonly parsed: ParsedNet;
  /** The `behaviourKey`, if the net is valid. */
  readonly key?: string;
  readonly familyKey?: string;
}

interface Run extends Subject {
  progress?: Progress;
  provisional?: Controller;
  provisionalTimer?: NodeJS.Timeout;
}

/** Why the last run gave no final result. */
export type Interruption =
  | { readonly kind: 'stopped' }
  /** A limit that was met after some guards had been found. Those are then the answer. */
  | { readonly kind: 'limit'; readonly stopped: Stopped }
  | Failure;

/** All that is known about the document's current text, and nothing that is not. */
export interface Snapshot extends Omit<Revision, 'key' | 'familyKey'> {
  readonly answer?: Synthesis;
  readonly provisional: boolean;
  readonly running?: { readonly progress?: Progress };
  readonly interruption?: Interruption;
  /** Absent until a run has finished. */
  readonly work?: WorkDone;
}

interface SessionEvents {
  /** Anything in the snapshot may differ. */
  change: [];
  /** The hints differ, although the text may not. Comes before its `change`. */
  hints: [];
  /** An imported file has changed, while the document has not. */
  imports: [];
  progress: [];
  failure: [Failure];
  /** Nothing runs any more. */
  settled: [];
}

/** One open document: decides when to synthesise, and which result may be shown for the text as it stands. */
export class Session extends EventEmitter<SessionEvents> {
  readonly worker = new WorkerHost();
  private configured: Settings | undefined;
  private closed = false;
  private latest: Revision | undefined;
  private parseMs = 0;
  private result: Result | undefined;
  private run: Run | undefined;
  private interrupted: { key: string; interruption: Interruption } | undefined;
  private work: WorkDone | undefined;
  private editTimer: NodeJS.Timeout | undefined;
  private typingTimer: NodeJS.Timeout | undefined;

  /** `document` changes in place as the user types. */
  constructor(
    readonly document: TextDocument,
    private readonly load: (document: TextDocument) => Program,
  ) {
    super();
    this.setMaxListeners(0);
  }

  get name(): string {
    return UriUtils.basename(URI.parse(this.document.uri));
  }

  get settings(): Settings {
    return this.configured ?? readSettings();
  }

  get snapshot(): Snapshot {
    const { key, familyKey, ...revision } = this.revision;
    const result = this.freshResult;
    return {
      ...revision,
      answer: result && carriedOver(result, { net: revision.parsed.net!, familyKey }),
      provisional: result?.provisional ?? false,
      running: this.run && { progress: this.run.progress },
      interruption: this.interrupted?.key === key ? this.interrupted?.interruption : undefined,
      work: this.work,
    };
  }

  /** Nothing runs by itself before the first call. */
  configure(settings: Settings): void {
    const before = this.configured;
    if (this.closed || isDeepStrictEqual(before, settings)) return;
    this.configured = settings;
    if (!before) this.worker.prepare(settings.options.limits.memoryMb);
    const affectsRuns = !isDeepStrictEqual({ ...before, hints: settings.hints }, settings);
    if (affectsRuns && settings.trigger !== 'manual') this.bringUpToDate();
    if (before) this.emit('hints');
    this.changed();
  }

  edited(): void {
    if (!this.configured) return;
    // A small file is looked at at once; a large one not after every key.
    this.editTimer ??= setTimeout(() => this.changed(), Math.min(this.parseMs, TYPING_PAUSE_MS));
    clearTimeout(this.typingTimer);
    const { trigger } = this.configured;
    const neverSaved = this.document.uri.startsWith('untitled:');
    if (trigger === 'onType' || (trigger === 'onSave' && neverSaved)) {
      this.typingTimer = setTimeout(() => this.revision.parsed.net && this.synthesize(), TYPING_PAUSE_MS);
    }
  }

  saved(): void {
    if (this.configured && this.configured.trigger !== 'manual') this.synthesize();
  }

  /** As of the last look at the text, which this does not take. A file that could not be imported may be any. */
  mayImport(file: string): boolean {
    const { files = [], problems = [] } = this.latest?.program ?? {};
    return files.some((each) => each.file === file) || problems.some(({ code }) => code === 'import-unreadable');
  }

  /** An imported file has changed on disk, which is as good as a save. */
  importChanged(): void {
    if (this.settings.trigger === 'manual') this.changed();
    else this.saved();
  }

  /** Starts a run in place of any other, unless the result is at hand or on its way. */
  synthesize(): void {
    this.bringUpToDate();
    this.changed();
  }

  stop(): void {
    clearTimeout(this.typingTimer);
    if (this.run) this.interrupt(this.run, { kind: 'stopped' });
    this.cancel();
    this.changed();
  }

  async settled(): Promise<void> {
    if (this.run) await once(this, 'settled');
  }

  /** Gives nothing without a result for the current net, or when a run took the worker first. */
  async ask(query: ViewQuery): Promise<ViewAnswer | undefined> {
    if (this.freshResult && !this.freshResult.provisional && this.run?.key === this.revision.key) await this.settled();
    const result = this.freshResult;
    if (!result || this.run || this.closed) return undefined;
    const { revision, parsed } = this.revision;
    const net = parsed.net!;
    const known = carriedOver(result, { net });
    // The view would take a transition whose guard is still to be found for one that needs none.
    const synthesis: Synthesis =
      'pending' in known && known.pending?.length ? { status: 'limit', findings: [] } : known;
    const outcome = await this.worker.run({ kind: 'view', query, net, options: result.options, synthesis });
    if (outcome.kind === 'failed') throw outcome.error;
    if (outcome.kind === 'cancelled') return undefined;
    return revision === this.revision.revision ? outcome.result : this.ask(query);
  }

  /** For guards of the current result. Gives nothing while a run has the worker, or when the search does not finish. */
  async reasons(request: ReasonRequest): Promise<Guard[] | undefined> {
    const result = this.freshResult;
    if (!result || this.run || this.closed) return undefined;
    const net = this.revision.parsed.net!;
    const outcome = await this.worker.run({ kind: 'reasons', request, net, options: result.options });
    return outcome.kind === 'done' && !('status' in outcome.result) ? outcome.result : undefined;
  }

  close(): void {
    this.closed = true;
    clearTimeout(this.editTimer);
    clearTimeout(this.typingTimer);
    this.cancel();
    this.worker.release();
    this.emit('settled');
    this.removeAllListeners();
  }

  private get revision(): Revision {
    const { latest } = this;
    const { version } = this.document;
    if (latest && this.closed) return latest;
    const started = performance.now();
    const program = this.load(this.document);
    if (latest?.version === version && latest.program === program) return latest;
    const parsed = despiteStaleGuards(lowerProgram(program));
    const key = parsed.net && behaviourKey(parsed.net);
    this.latest = {
      revision: ++revisionsMade,
      version,
      text: program.root.text,
      program,
      parsed,
      key,
      familyKey: familyKeyOf(parsed),
    };
    this.parseMs = performance.now() - started;
    if (latest?.version === version) this.noticeImports();
    return this.latest;
  }

  /** Whatever came upon the change, even a hover where no watcher reports, the editor must hear of it. */
  private noticeImports(): void {
    this.emit('imports');
    this.editTimer ??= setTimeout(() => this.changed());
  }

  private get freshResult(): Result | undefined {
    return this.result?.key === this.revision.key ? this.result : undefined;
  }

  private bringUpToDate(): void {
    clearTimeout(this.typingTimer);
    if (this.closed) return;
    const { parsed, key } = this.revision;
    // A net without transitions is a deadlock, but whoever has just begun a file need not be told.
    const subject = parsed.net?.transitions.length && { net: parsed.net, key: key!, options: this.settings.options };
    if (subject && this.run && isSameTask(this.run, subject)) return;
    if (this.run) this.cancel();
    this.interrupted = undefined;
    const { result } = this;
    if (subject && !(result && isSameTask(result, subject) && isFinal(result))) void this.start(subject);
  }

  private changed(): void {
    if (this.closed) return;
    this.judgeEditedGuards();
    clearTimeout(this.editTimer);
    this.editTimer = undefined;
    this.emit('change');
    if (!this.run) this.emit('settled');
  }

  /** This explores no more than a family's small variants, so it need not wait for a save. */
  private judgeEditedGuards(): void {
    const result = this.freshResult;
    if (!result || !isFinal(result) || this.run || this.interrupted?.key === result.key) return;
    const { parsed, familyKey } = this.revision;
    const net = parsed.net!;
    if (isOutdated(result, { net, familyKey })) void this.start({ net, key: result.key, options: result.options });
  }

  private async start(subject: Subject): Promise<void> {
    this.cancel();
    const { parsed, familyKey } = this.revision;
    const families = this.result?.families?.key === familyKey ? this.result?.families : familyInputOf(parsed);
    const run: Run = (this.run = { ...subject, families });
    const outcome = await this.worker.run(
      { kind: 'synthesize', net: run.net, options: run.options, families },
      (report) => {
        if (report.kind === 'progress') {
          run.progress = report.progress;
          this.emit('progress');
        } else {
          run.provisional = report.controller;
          run.provisionalTimer ??= setTimeout(() => {
            run.provisionalTimer = undefined;
            this.accept(run, run.provisional!, true);
            this.changed();
          }, PROVISIONAL_DELAY_MS);
        }
      },
    );
    clearTimeout(run.provisionalTimer);
    if (this.run !== run || outcome.kind === 'cancelled') return;
    this.run = undefined;
    if (outcome.kind === 'failed') {
      this.emit('failure', outcome);
      this.interrupt(run, outcome);
    } else {
      const { synthesis, work } = outcome.result;
      this.work = work;
      if (synthesis.status === 'limit') run.provisional = synthesis.provisional ?? run.provisional;
      if (synthesis.status === 'limit' && run.provisional) this.interrupt(run, { kind: 'limit', stopped: synthesis });
      else this.accept(run, synthesis, false);
    }
    this.changed();
  }

  private accept({ net, key, options, families }: Run, synthesis: Synthesis, provisional: boolean): void {
    const shown = this.freshResult;
    // After an undo, what is shown can be nearer to the text than what has just arrived.
    if (shown && shown.key !== key) return;
    this.result = { net, key, options, families, synthesis, provisional };
    this.emit('hints');
  }

  private interrupt(run: Run, interruption: Interruption): void {
    if (run.provisional) this.accept(run, run.provisional, true);
    this.interrupted = { key: run.key, interruption };
  }

  private cancel(): void {
    clearTimeout(this.run?.provisionalTimer);
    this.run = undefined;
    this.worker.cancel();
  }
}
