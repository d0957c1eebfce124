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
    return { state: 'running', summary: provisional ? `shortening: ${activity}` : activity };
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
    return { state: 'stopped', summary: `${controllerPhrase(answer)}, not shortened`, inexact: inexactIn(answer) };
  }
  if (interruption) return { state: 'stopped', summary: 'stopped' };
  switch (answer?.status) {
    case 'ok':
      return { state: 'ok', summary: controllerPhrase(answer), inexact: inexactIn(answer) };
    case 'unsynthesizable':
      return { state: 'unsynthesizable', summary: 'no controller exists' };
    case 'limit':
      return { state: 'stopped', summary: `stopped: ${obstaclePhrase(answer)}`, atLimit: true };
    default:
      return { state: 'stale', summary: work ? 'net changed' : 'not synthesised' };
  }
}

function controllerPhrase(controller: Controller): string {
  const { admissible, guards } = controller;
  const markings = `${briefCount(admissible)} marking${admissible === 1n ? '' : 's'}`;
  const { unsafe, restrictive } = inexactIn(controller);
  const phrases = [markings, guards.length === 0 ? 'no guard needed' : counted(guards.length, 'guard')];
  if (unsafe > 0) phrases.push(`${unsafe} unsafe`);
  if (restrictive > 0) phrases.push(`${restrictive} too strict`);
  return phrases.join(', ');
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
