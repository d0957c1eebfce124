import type { Net } from '../../language/model/net.js';
import type { Behaviour } from './behaviour.js';
import type { FamilyInput } from './families/family.js';
import { FamilySynthesis } from './families/family-synthesis.js';
import { GuardFinder } from './guards/guard-finder.js';
import type { StartHelper } from './guards/helper.js';
import { Meter, noWork, type Monitor, type Work } from './meter.js';
import { behaviourKey } from './net-key.js';
import type { Options } from './options.js';
import { ClauseReasons, type ReasonRequest } from './reasons/clause-reasons.js';
import type { Check, Controller, Finding, Guard, Stopped, Synthesis } from './results.js';
import { checkScan } from './scan/scan-checks.js';
import { SpaceKeeper } from './spaces/space-keeper.js';
import { orStopped } from './stopped.js';
import { checkOrRefute } from './supervisor/closed-loop.js';
import type { Solution } from './supervisor/solution.js';
import { solve } from './supervisor/solve.js';
import { Synthesizer } from './supervisor/synthesizer.js';
import { judgeExactness } from './supervisor/written-guards.js';

/**
 * Analyses one net through its edits, redoing only what each edit invalidates. Every answer equals a fresh one.
 * A cancelled run throws `Cancelled` and leaves the caches sound.
 */
export class Analyser {
  private readonly totals = noWork();
  private readonly spaces = new SpaceKeeper();
  private readonly finder = new GuardFinder();
  private readonly families = new FamilySynthesis();
  private readonly clauseReasons = new WeakMap<Solution, ClauseReasons>();
  private latest: { key: string; outcome: Synthesizer | Stopped } | undefined;

  /** With `startHelper`, a long search for guards gets a second thread. */
  constructor(private readonly startHelper?: StartHelper) {}

  get work(): Work & { readonly minimisations: number } {
    return { ...this.totals, minimisations: this.finder.minimisations };
  }

  /**
   * `onProvisional` gets the exact guards found so far, now and then during a long search. With `families`, the
   * transitions of a statement get one guard too.
   */
  synthesize(
    net: Net,
    options: Options,
    monitor?: Monitor,
    onProvisional?: (controller: Controller) => void,
    families?: FamilyInput,
  ): Synthesis {
    const meter = new Meter(options.limits, monitor, this.totals);
    const assistance = { onProvisional, startHelper: this.startHelper };
    return this.withSolved(net, options, meter, (synthesizer) =>
      synthesizer.within(options, assistance, (synthesize) => {
        const { solution } = synthesizer;
        const synthesis =
          families && options.method === 'best'
            ? this.families.run(solution, families, options.effort, synthesize)
            : synthesize();
        if (synthesis.status !== 'ok') return synthesis;
        return { ...synthesis, guards: this.reasonsIn(solution).withinBudget(synthesis.guards) };
      }),
    );
  }

  /** The guards of a synthesis again, with all that its budget for reasons left out. */
  reasons(net: Net, options: Options, request: ReasonRequest, monitor?: Monitor): Guard[] | Stopped {
    const meter = new Meter(options.limits, monitor, this.totals);
    return this.withSolved(net, options, meter, ({ solution }) => this.reasonsIn(solution).onRequest(request));
  }

  /** Verifies the net under its written guards, then compares it with the maximally permissive one. */
  check(net: Net, options: Options, monitor?: Monitor): Check {
    const meter = new Meter(options.limits, monitor, this.totals);
    const closedLoop = orStopped(meter, () => checkOrRefute(net, options.engine, meter));
    if ('status' in closedLoop) return closedLoop;
    const { reachable, bounds, violations } = closedLoop;
    let solved: Solution | undefined;
    let admissible: bigint | undefined;
    const best = this.withSolved(net, options, meter, ({ solution }) => {
      solved = solution;
      admissible = solution.count('admissible');
      return { findings: solution.hasController ? judgeExactness(solution) : [] };
    });
    const findings: Finding[] = [...violations, ...best.findings];
    if (violations.length === 0) {
      const ofScan = options.scan ? checkScan(net, solved, options.engine, meter) : [];
      return { status: 'ok', reachable, admissible, bounds, findings: [...findings, ...ofScan] };
    }
    return { status: 'violated', reachable, admissible, bounds, trace: violations[0].witness.trace, findings };
  }

  /** Valid until this analyser is next used. The limit on time ends with this call. */
  behaviour(net: Net, options: Options, monitor?: Monitor): Behaviour | Stopped {
    return this.withSolved(net, options, new Meter(options.limits, monitor, this.totals), ({ solution }) => {
      solution.space.meter = new Meter({ memoryMb: options.limits.memoryMb }, monitor);
      return solution;
    });
  }

  private reasonsIn(solution: Solution): ClauseReasons {
    if (!this.clauseReasons.has(solution)) this.clauseReasons.set(solution, new ClauseReasons(solution));
    return this.clauseReasons.get(solution)!;
  }

  private withSolved<T>(net: Net, options: Options, meter: Meter, use: (solved: Synthesizer) => T): T | Stopped {
    const { markings, memoryMb } = options.limits;
    const key = JSON.stringify([options.engine, markings, memoryMb, behaviourKey(net)]);
    if (this.latest?.key !== key) {
      this.latest = undefined;
      const outcome = orStopped(meter, () => {
        const solution = solve(net, options.engine, meter, this.spaces);
        if (solution.isPartial) this.spaces.forget();
        meter.work.fixpoints++;
        return new Synthesizer(solution, this.finder);
      });
      if (!(outcome instanceof Synthesizer)) {
        this.spaces.forget();
        if (outcome.findings.some((finding) => finding.code === 'limit' && finding.resource === 'time')) return outcome;
      }
      this.latest = { key, outcome };
    }
    const { outcome } = this.latest;
    if (!(outcome instanceof Synthesizer)) return outcome;
    outcome.solution.net = net;
    outcome.solution.space.meter = meter;
    meter.progress = { phase: 'solved', markings: outcome.solution.exploredCount };
    return orStopped(meter, () => use(outcome));
  }
}
