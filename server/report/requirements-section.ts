import { requirementNames, requirementText } from '../diagnostics/requirement-names.js';
import { groupName } from '../diagnostics/family-wording.js';
import { requirementKey, requirementsOf } from '../engine/reasons/restrictions.js';
import type { Requirement } from '../engine/results.js';
import { code, element, paragraph, table, type Content } from './html.js';
import type { Review } from './review.js';

/** A row for each name, with the guards that are there for it. */
export function requirementsSection(review: Review): Content {
  const { parsed, net, guards } = review;
  const byName = Map.groupBy(requirementsOf(net), (requirement) => requirementNames(parsed, [requirement])[0]);
  if (byName.size === 0) return paragraph('The net states none, and allows deadlocks.');
  const services = guards.flatMap(({ transition, reasons = [] }) =>
    reasons.flatMap(({ requirements }) => requirements.map((each) => ({ key: requirementKey(each), transition }))),
  );
  const servers = Map.groupBy(services, ({ key }) => key);
  const rows = Array.from(byName, ([name, requirements]) => {
    const serving = requirements.flatMap((each) => servers.get(requirementKey(each)) ?? []);
    const transitions = [...new Set(serving.map(({ transition }) => transition))].sort((a, b) => a - b);
    const texts = [...new Set(requirements.map((each) => requirementText(parsed, each)))];
    const isLabel = texts[0] !== name;
    return [
      [isLabel || name === 'deadlock' ? element('strong', {}, name) : code(name)],
      [paragraph(meaning(requirements[0])), isLabel && texts.map((text) => paragraph(code(text)))],
      transitions.length > 0 ? groupName(net, transitions) : '',
    ];
  });
  return table(['Requirement', 'Meaning', 'Guards that are there for it'], rows);
}

function meaning({ kind }: Requirement): string {
  switch (kind) {
    case 'forbid':
      return 'Must never hold.';
    case 'goal':
      return 'Must always stay reachable.';
    case 'live':
      return 'Must always be able to fire again.';
    case 'deadlock':
      return 'The net must not come to a stop, unless it meets its goals there.';
    case 'spec':
      return 'No firing may find it short of tokens.';
    case 'spec-part':
      return 'No firing may go against it.';
  }
}
