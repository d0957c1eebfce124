/** The instances of a statement share its text, so they share its diagnostics. */
import { conditionSize } from '../../language/model/condition.js';
import { positionKey, type Span } from '../../language/problem.js';
import type { SourceMap } from '../../language/source-map.js';
import type { Finding } from '../engine/results.js';
import { familySize, writtenSize } from './family-wording.js';
import { inexactTransitions } from './rules/guards.js';
import { requirementSpan } from './rules/pointers.js';
import type { Context } from './rules/rule.js';

/** The findings that are worth telling, those that say the same of one piece of text together. */
export function foldedFindings(context: Context): Finding[][] {
  const { source, answer } = context;
  if (!source) return answer.findings.map((finding) => [finding]);
  const findings = [...answer.findings.filter(holdsOfText(context, source)), ...shorterFamilyGuards(context, source)];
  const groups = Map.groupBy(findings, (finding) => {
    const span = sharedSpan(finding, source, context);
    return span ? `${finding.code} ${causeOf(finding, source)} ${positionKey(span)}` : finding;
  });
  return [...groups.values()];
}

/** What tells apart the findings of one code on one piece of text. */
function causeOf(finding: Finding, { transitions }: SourceMap): string {
  if (finding.code === 'scan-race') return positionKey(transitions[finding.meanwhile.trace.at(-1)!].name);
  if (finding.code === 'scan-order') return positionKey(transitions[finding.second].name);
  return 'obstacle' in finding ? finding.obstacle : '';
}

function sharedSpan(finding: Finding, source: SourceMap, context: Context): Span | undefined {
  switch (finding.code) {
    case 'guard-missing':
    case 'transition-dead':
    case 'transition-blocked':
    case 'scan-race':
      return source.transitions[finding.transition].name;
    case 'scan-order':
      return source.transitions[finding.first].name;
    case 'guard-unsafe':
    case 'guard-restrictive':
    case 'guard-needless':
      return source.transitions[finding.transition].guard?.clause;
    case 'forbid-unreachable':
      return source.forbids[finding.index].statement;
    case 'goal-unreachable':
      return source.goals[finding.index].statement;
    case 'violated':
      return requirementSpan(finding.requirement, context);
    default:
      return undefined;
  }
}

/** The engine judges each instance alone. A guard that others need is not needless, nor is a sum long for its terms. */
function holdsOfText({ answer, guards, families }: Context, source: SourceMap): (finding: Finding) => boolean {
  const guardOf = (transition: number): string | undefined => {
    const { guard } = source.transitions[transition];
    return guard && positionKey(guard.clause);
  };
  const sharers = Map.groupBy(source.transitions.keys(), guardOf);
  const needless = new Set(answer.findings.flatMap((it) => (it.code === 'guard-needless' ? it.transition : [])));
  const needed = new Set([...sharers].flatMap(([guard, all]) => (all.every((it) => needless.has(it)) ? [] : guard)));
  return (finding) => {
    if (finding.code === 'guard-needless') return !needed.has(guardOf(finding.transition));
    if (finding.code !== 'guard-shorter') return true;
    const { transition } = finding;
    if (families.has(transition) || sharers.get(guardOf(transition))!.length > 1) return false;
    return conditionSize(guards!.get(transition)!.condition) < writtenSize(source, [transition]);
  };
}

function shorterFamilyGuards({ net, answer, families }: Context, source: SourceMap): Finding[] {
  const inexact = new Set(inexactTransitions(answer.findings));
  return [...new Set(families.values())].flatMap((family): Finding[] => {
    const { transitions } = family;
    const transition = transitions.find((member) => net.transitions[member].guard);
    if (transition === undefined || transitions.some((member) => inexact.has(member))) return [];
    return familySize(family) < writtenSize(source, transitions) ? [{ code: 'guard-shorter', transition }] : [];
  });
}
