import { briefCount, counted, progressPhrase } from '../../diagnostics/wording.js';
import type { Controller, Finding, Stopped } from '../../engine/results.js';
import type { StatusParams } from '../protocol.js';
import type { Session, Snapshot } from './session.js';

type Status = Pick<StatusParams, 'state' | 'summary' | 'atLimit' | 'inexact' | 'idle'>;

export function statusOf(session: Session): StatusParams {
  const { snapshot } = session;
  return { uri: session.document.uri, version: snapshot.version, ...describe(snapshot), work: snapshot.work };
}

function describe({ parsed, program, answer, provisional, running, interruption, work }: Snapshot): Status {
  if (running) {
    const activity = running.progress ? progressPhrase(running.progress) : 'synthesising';
    const hasEveryGuard = provisional && answer?.status === 'ok' && !answer.pending?.length;
    return { state: 'running', summary: hasEveryGuard ? `shortening: ${activity}` : activity };
  }
  if (!parsed.net || parsed.staleGuards) {
    const errors = parsed.problems.filter((problem) => problem.severity === 'error');
    return { state: 'invalid', summary: counted(errors.length, 'error') };
  }
  if (parsed.net.transitions.length === 0) {
    const modules = program.root.tree.statements.filter(({ $type }) => $type === 'Module').length;
    const summary = modules > 0 ? `library of ${counted(modules, 'module')}` : 'no transitions yet';
    return { state: 'stale', summary, idle: true };
  }
  if (interruption?.kind === 'failed') {
    return { state: 'failed', summary: interruption.outOfMemory ? 'failed: out of memory' : 'failed' };
  }
  if (answer?.status === 'ok' && provisional) {
    const found = controllerPhrase(answer);
    const inexact = inexactIn(answer);
    if (interruption?.kind === 'limit') {
      const summary = `stopped: ${obstaclePhrase(interruption.stopped)}, ${found}`;
      return { state: 'stopped', summary, atLimit: true, inexact };
    }
    return {
      state: 'stopped',
      summary: answer.pending?.length ? `stopped: ${found}` : `${found}, not shortened`,
      inexact,
    };
  }
  if (interruption) return { state: 'stopped', summary: 'stopped' };
  switch (answer?.status) {
    case 'ok':
      return { state: 'ok', summary: controllerPhrase(answer), inexact: inexactIn(answer) };
    case 'unsynthesizable':
      return { state: 'unsynthesizable', summary: 'no controller exists' };
    case 'limit': {
      const known = answer.admissible === undefined ? '' : `, ${markingsPhrase(answer.admissible)}`;
      return { state: 'stopped', summary: `stopped: ${obstaclePhrase(answer)}${known}`, atLimit: true };
    }
    default:
      return { state: 'stale', summary: work ? 'net changed' : 'not synthesised' };
  }
}

function controllerPhrase(controller: Controller): string {
  const { unsafe, restrictive } = inexactIn(controller);
  const phrases = [markingsPhrase(controller.admissible), guardsPhrase(controller)];
  if (unsafe > 0) phrases.push(`${unsafe} unsafe`);
  if (restrictive > 0) phrases.push(`${restrictive} too strict`);
  return phrases.join(', ');
}

function markingsPhrase(admissible: bigint): string {
  return `${briefCount(admissible)} marking${admissible === 1n ? '' : 's'}`;
}

function guardsPhrase({ guards, pending = [] }: Controller): string {
  if (pending.length > 0) return `${guards.length} of ${counted(guards.length + pending.length, 'guard')}`;
  return guards.length === 0 ? 'no guard needed' : counted(guards.length, 'guard');
}

function inexactIn({ findings }: Controller): NonNullable<StatusParams['inexact']> {
  const having = (code: Finding['code']): number[] =>
    findings.flatMap((finding) => (finding.code === code && 'transition' in finding ? finding.transition : []));
  const unsafe = new Set(having('guard-unsafe'));
  return {
    missing: having('guard-missing').length,
    unsafe: unsafe.size,
    restrictive: having('guard-restrictive').filter((transition) => !unsafe.has(transition)).length,
  };
}

function obstaclePhrase({ findings }: Stopped): string {
  const limit = findings.find((finding) => finding.code === 'limit');
  return limit ? `limit on ${limit.resource}` : 'unbounded';
}
