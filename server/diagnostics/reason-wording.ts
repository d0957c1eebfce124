/** Words for what the clauses of a guard are there for. Plain text. */
import { placeMentions } from '../../language/model/condition.js';
import type { Net } from '../../language/model/net.js';
import type { SourceMap } from '../../language/source-map.js';
import type { Danger, Reason, Requirement } from '../engine/results.js';
import { consequence, listed, quoted, requirementPhrase, witnessLines } from './wording.js';

/** A predicate: `upholds the forbid 'collision' and avoids a deadlock`. */
export function purposePhrase(net: Net, requirements: readonly Requirement[], source?: SourceMap): string {
  if (requirements.length === 0) return 'never holds the transition back';
  const purposes = requirements.map((requirement) => {
    const phrase = requirementPhrase(net, requirement, source);
    switch (requirement.kind) {
      case 'forbid':
        return `upholds ${phrase}`;
      case 'spec':
      case 'spec-part':
        return `respects ${phrase}`;
      case 'deadlock':
        return 'avoids a deadlock';
      case 'goal':
        return `keeps ${phrase} within reach`;
      case 'live':
        return `keeps ${quoted(net.transitions[requirement.transition])} live`;
    }
  });
  return listed([...new Set(purposes)]);
}

/** What happens without the clause: a sentence, and the lines of its witness. Nothing if that was not sought. */
export function dangerText(
  net: Net,
  transition: number,
  { clause, danger }: Reason,
  source?: SourceMap,
): { sentence: string; lines: string[] } | undefined {
  if (!danger) return undefined;
  const name = quoted(net.transitions[transition]);
  return {
    sentence: `Without it, firing ${name} in this marking ${consequence(net, danger.loss, source)}.`,
    lines: witnessLines(net, danger.witness, placeMentions(clause)),
  };
}

/** From the initial marking to where the requirement fails. */
export function dangerTrace(transition: number, { witness, loss }: Danger): number[] {
  return [...witness.trace, transition, ...loss.trace];
}
