import { MAX_NAME_LENGTH } from '../../../language/limits.js';
import { allOf, anyOf, comparePlace, type Condition } from '../../../language/model/condition.js';
import type { LabelledCondition, Net } from '../../../language/model/net.js';
import { tidyName } from '../../../language/names.js';
import { quote } from '../file-problem.js';
import { uniqueNames } from '../unique-names.js';
import { nameInFile, overLimit, ImportRefusal, type Draft, type DraftNode, type FinalMarking } from './draft.js';
import { firingRule } from './firing-rule.js';
import { MAX_TRANSLATED_MENTIONS } from './limits.js';
import { priorityConditions } from './priorities.js';

/** The net that behaves as the draft does, with its nodes in the draft's order. */
export function buildNet(draft: Draft): Net {
  const placeNames = nodeNames(draft, draft.places, 'place');
  const transitionNames = nodeNames(draft, draft.transitions, 'transition');
  const rules = draft.transitions.map((transition) => firingRule(draft, transition));
  const priorities = priorityConditions(draft, rules);
  const name = draft.name?.trim() && nameFrom(draft.name);
  return {
    ...(name && { name }),
    places: draft.places.map(({ id, initial, capacity = Infinity, at }, index) => {
      if (initial > capacity) {
        const message = `The place ${quote(id)} starts with ${initial} tokens, more than its capacity of ${capacity}.`;
        throw new ImportRefusal('import-invalid', message, at);
      }
      return { name: placeNames[index], initial, spec: false };
    }),
    transitions: rules.map(({ inputs, outputs, tests }, index) => ({
      name: transitionNames[index],
      controllable: draft.transitions[index].controllable ?? true,
      inputs,
      outputs,
      ...whenAll([tests.met(), ...priorities[index]]),
    })),
    forbids: [],
    goals: finalGoal(draft),
    live: [],
    allowDeadlock: false,
  };
}

/** A transition's `when`, left out if it always holds. */
export function whenAll(conditions: readonly Condition[]): { when?: Condition } {
  const when = allOf(conditions);
  return when.kind === 'constant' && when.value ? {} : { when };
}

function nameFrom(text: string): string {
  return tidyName(text.trim().slice(0, MAX_NAME_LENGTH));
}

/** The label, or else the id. Nodes that share one go by their scope and label, or by an id that spells it out. */
function nodeNames(draft: Draft, nodes: readonly DraftNode[], kind: string): string[] {
  const labels = nodes.map((node) => nameFrom(nameInFile(node)));
  const uses = new Map<string, number>();
  for (const label of labels) uses.set(label, (uses.get(label) ?? 0) + 1);
  const names = uniqueNames(
    labels.map((label, index) => {
      if (uses.get(label) === 1) return label;
      const { id, scope } = nodes[index];
      const longer = nameFrom(scope ? `${scope}_${label}` : id);
      return (scope || longer.startsWith(label)) && !uses.has(longer) ? longer : label;
    }),
  );
  names.forEach((name, index) => {
    if (name === labels[index]) return;
    draft.remark('import-translated', `A ${kind} that shares its name with another is renamed.`, nodes[index].at);
  });
  return names;
}

/** One goal for all the final markings, since reaching any of them will do. */
function finalGoal(draft: Draft): LabelledCondition[] {
  const markings = draft.finalMarkings.filter(({ tokens, at }, index) => {
    if ((index + 1) * draft.places.length > MAX_TRANSLATED_MENTIONS) {
      throw overLimit(MAX_TRANSLATED_MENTIONS, 'tests for final markings', at);
    }
    if (tokens.size > 0) return true;
    draft.remark('import-ignored', 'A final marking without tokens is ignored: ProM writes one when none is set.', at);
    return false;
  });
  if (markings.length === 0) return [];
  return [{ label: 'final', condition: anyOf(markings.map((marking) => isMarking(marking, draft.places.length))) }];
}

function isMarking({ tokens }: FinalMarking, placeCount: number): Condition {
  const marked: Condition[] = [...tokens].map(([place, count]) => comparePlace(place, '==', count));
  const terms = Array.from({ length: placeCount }, (_, place) => ({ place, weight: 1 })).filter(
    ({ place }) => !tokens.has(place),
  );
  return allOf(terms.length > 0 ? [...marked, { kind: 'compare', terms, relation: '==', bound: 0 }] : marked);
}
