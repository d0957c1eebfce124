/** How much of a synthesis still holds after the text has changed. */
import { isDeepStrictEqual } from 'node:util';
import type { Net } from '../../../language/model/net.js';
import type { FamilyInput } from '../../engine/families/family.js';
import type { Options } from '../../engine/options.js';
import type { Finding, Synthesis } from '../../engine/results.js';

/** What a run is about. */
export interface Subject {
  readonly net: Net;
  /** The net's `behaviourKey`. */
  readonly key: string;
  readonly options: Options;
  /** Its `key` tells which texts the families' guards are for, since they use its names and constants. */
  readonly families?: FamilyInput;
}

export interface Result extends Subject {
  readonly synthesis: Synthesis;
  /** The guards are exact, but the search for shorter ones has not finished. */
  readonly provisional: boolean;
}

/** A text with the key of some result. */
export interface Edited {
  readonly net: Net;
  /** Its `familyKey`. */
  readonly familyKey?: string;
}

/**
 * The result as it applies to an edited text. The transitions' guards hold as they are. A verdict on a written guard is
 * dropped once that guard is edited, and a family's guard then too, or when a name or anything else has changed.
 */
export function carriedOver({ synthesis, net: judged, families }: Result, { net, familyKey }: Edited): Synthesis {
  const isUnedited = (transition: number): boolean => sameGuard(judged, net, transition);
  const holds = (finding: Finding): boolean =>
    !('transition' in finding && finding.code.startsWith('guard-')) || isUnedited(finding.transition);
  const findings = synthesis.findings.filter(holds);
  if (synthesis.status !== 'ok') return { ...synthesis, findings };
  const shared = families?.key === familyKey ? synthesis.families : undefined;
  return { ...synthesis, findings, families: shared?.filter(({ transitions }) => transitions.every(isUnedited)) };
}

/** Whether the text has written guards on which the result has no verdict, or families that it knows nothing of. */
export function isOutdated(result: Result, { net, familyKey }: Edited): boolean {
  if (result.synthesis.status !== 'ok') return false;
  return result.families?.key !== familyKey || net.transitions.some((_, index) => !sameGuard(result.net, net, index));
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
