/** How much of a synthesis still holds after the text has changed. */
import { isDeepStrictEqual } from 'node:util';
import type { Net } from '../../../language/model/net.js';
import type { Options } from '../../engine/options.js';
import type { Finding, Synthesis } from '../../engine/results.js';

/** What a run is about. */
export interface Subject {
  readonly net: Net;
  /** The net's `behaviourKey`. */
  readonly key: string;
  readonly options: Options;
}

export interface Result extends Subject {
  readonly synthesis: Synthesis;
  /** The guards are exact, but the search for shorter ones has not finished. */
  readonly provisional: boolean;
}

/**
 * The result as it applies to `net`, which must have its key. The guards hold as they are, but a verdict on a written
 * guard is dropped once that guard is edited.
 */
export function carriedOver({ synthesis, net: judged }: Result, net: Net): Synthesis {
  const holds = (finding: Finding): boolean =>
    !('transition' in finding && finding.code.startsWith('guard-')) || sameGuard(judged, net, finding.transition);
  return { ...synthesis, findings: synthesis.findings.filter(holds) };
}

/** Whether `net`, which must have the result's key, has written guards on which the result has no verdict. */
export function hasUnjudgedGuards(result: Result, net: Net): boolean {
  return result.synthesis.status === 'ok' && net.transitions.some((_, index) => !sameGuard(result.net, net, index));
}

/** Whether the same run again would give the same. One that met a limit may get further. */
export function isFinal({ synthesis, provisional }: Result): boolean {
  return !provisional && !synthesis.findings.some((finding) => finding.code === 'limit');
}

export function isSameTask(a: Subject, b: Subject): boolean {
  return a.key === b.key && isDeepStrictEqual(a.options, b.options);
}

function sameGuard(a: Net, b: Net, transition: number): boolean {
  return isDeepStrictEqual(a.transitions[transition].guard, b.transitions[transition].guard);
}
