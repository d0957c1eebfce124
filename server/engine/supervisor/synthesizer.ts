import type { GuardFinder } from '../guards/guard-finder.js';
import type { Options } from '../options.js';
import type { Controller, Finding, Guard, NoController } from '../results.js';
import { markingSetOf } from '../sets/diagram-set.js';
import type { MarkingSet } from '../sets/marking-set.js';
import { netFindings } from './net-findings.js';
import type { Solution } from './solution.js';
import { verifyGuards } from './verify.js';
import { dangerIn, judgeWrittenGuards } from './written-guards.js';

interface Task {
  readonly transition: number;
  readonly critical: MarkingSet;
  readonly sound: MarkingSet;
  readonly prevents: Guard['prevents'];
}

type Search = Pick<Options, 'method' | 'effort'>;

/** Turns one solution into answers, keeping all that does not depend on names or written guards. */
export class Synthesizer {
  private findings: Finding[] | undefined;
  private tasks: Task[] | undefined;
  private bounds: number[] | undefined;
  /** The verified guards of each method, at the effort last asked for. */
  private readonly verified = new Map<Options['method'], { effort: number; guards: Guard[] }>();

  constructor(
    readonly solution: Solution,
    private readonly finder: GuardFinder,
  ) {}

  synthesize(search: Search, onProvisional?: (controller: Controller) => void): Controller | NoController {
    const { solution } = this;
    const findings = (this.findings ??= netFindings(solution));
    for (const finding of findings) {
      if (finding.code !== 'unsynthesizable') continue;
      return { status: 'unsynthesizable', explored: solution.count('explored'), trace: finding.loss.trace, findings };
    }
    if (onProvisional && search.method === 'best' && !this.isReady(search)) {
      onProvisional(this.controller({ ...search, method: 'paper' }, findings));
    }
    return this.controller(search, findings);
  }

  private controller(search: Search, findings: readonly Finding[]): Controller {
    const { solution } = this;
    const guards = this.guards(search);
    return {
      status: 'ok',
      explored: solution.count('explored'),
      admissible: solution.count('admissible'),
      guards,
      bounds: (this.bounds ??= solution.space.bounds(solution.admissible)),
      findings: [...judgeWrittenGuards(solution, guards), ...findings],
    };
  }

  private isReady(search: Search): boolean {
    const { net } = this.solution;
    return (
      this.verified.get(search.method)?.effort === search.effort ||
      this.guardTasks().every((task) => this.finder.isCached({ ...task, net }, search))
    );
  }

  private guards(search: Search): Guard[] {
    const known = this.verified.get(search.method);
    if (known?.effort === search.effort) return known.guards;
    const { solution, finder } = this;
    const { net, space } = solution;
    const markings = solution.count('explored');
    const guards = this.guardTasks().map((task, done, { length: total }): Guard => {
      const { transition, prevents } = task;
      space.meter.progress = { phase: 'guards', markings, guards: { done, total } };
      return {
        ...finder.find({ ...task, net }, search, space.meter),
        transition,
        critical: solution.count({ critical: transition }),
        sound: solution.count({ sound: transition }),
        prevents,
      };
    });
    space.meter.progress = { phase: 'verifying', markings };
    verifyGuards(solution, guards);
    this.verified.set(search.method, { effort: search.effort, guards });
    return guards;
  }

  private guardTasks(): Task[] {
    const { solution } = this;
    return (this.tasks ??= solution.criticalTransitions.map((transition) => ({
      transition,
      critical: markingSetOf(solution.diagram({ critical: transition })),
      sound: markingSetOf(solution.diagram({ sound: transition })),
      prevents: dangerIn(solution, transition, solution.states({ critical: transition })),
    })));
  }
}
