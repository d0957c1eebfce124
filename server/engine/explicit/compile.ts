/** Code specialised to one net and packing. Only numbers go into its source, never the user's text. */
import type { Condition, Relation } from '../../../language/model/condition.js';
import { enabledCondition, openConditions } from '../../../language/model/firing.js';
import type { Net, Transition } from '../../../language/model/net.js';
import { initialCondition } from '../spaces/incidence.js';
import { outlineOf } from '../structure/outline.js';
import type { Packing } from './packing.js';

export type PackedTest = (packed: Int32Array, base: number) => boolean;

/** Sets bit `t % 32` of `enabled[t >> 5]` for each enabled transition `t`, and clears the others. */
export type EnabledTest = (packed: Int32Array, base: number, enabled: Int32Array) => void;

/** Adds to the marking at `to` what the alternatives change that a transition takes in the one at `base`. */
export type ChoiceEffect = (packed: Int32Array, base: number, to: number) => void;

const OPERATORS: Record<Relation, string> = { '<': '<', '<=': '<=', '>': '>', '>=': '>=', '==': '===', '!=': '!==' };

export function compileCondition(condition: Condition, net: Net, packing: Packing): PackedTest {
  return new Function('m', 'b', `return ${conditionSource(condition, net, packing)};`) as PackedTest;
}

export function compileEnabled(net: Net, packing: Packing): EnabledTest {
  // One function for each 32 transitions: V8 does not optimise very long ones.
  const functions: string[] = [];
  const calls: string[] = [];
  for (let chunk = 0; chunk * 32 < net.transitions.length; chunk++) {
    const bits = net.transitions
      .slice(chunk * 32, chunk * 32 + 32)
      .map((transition, bit) => `(${enabledBitSource(transition, net, packing)}) << ${bit}`);
    functions.push(`function chunk${chunk}(m, b) { return ${bits.join(' | ')}; }`);
    calls.push(`enabled[${chunk}] = chunk${chunk}(m, b);`);
  }
  return new Function(`${functions.join('\n')} return (m, b, enabled) => { ${calls.join(' ')} };`)() as EnabledTest;
}

/** Undefined for a transition without a part of several alternatives. */
export function compileChoices(transition: Transition, net: Net, packing: Packing): ChoiceEffect | undefined {
  const parts = outlineOf(transition).choices.map((part) => {
    const cases = openConditions(net, part).map((open, index) => {
      const changes = Array.from(
        packing.changesByWord(part.alternatives[index]),
        ([word, change]) => `m[to + ${word}] += ${change};`,
      );
      return `if (${conditionSource(open, net, packing)}) { ${changes.join(' ')} break part; }`;
    });
    return `part: { ${cases.join('\n')} }`;
  });
  return parts.length === 0 ? undefined : (new Function('m', 'b', 'to', parts.join('\n')) as ChoiceEffect);
}

/** 1 or 0. Arcs are tested by a sign bit, since a branch on them would be mispredicted half the time. */
function enabledBitSource(transition: Transition, net: Net, packing: Packing): string {
  const { fixed, choices } = outlineOf(transition);
  const { inputs } = fixed;
  const when = choices.length === 0 ? fixed.when : enabledCondition(net, transition);
  const signs = inputs.map(({ place, weight }) => `(${weight - 1} - ${tokensSource(place, packing)})`);
  const arcs = signs.length > 0 ? `(${signs.join(' & ')}) >>> 31` : '1';
  return when ? `(${arcs}) !== 0 && ${conditionSource(when, net, packing)} ? 1 : 0` : arcs;
}

function tokensSource(place: number, packing: Packing): string {
  const { word, shift, width } = packing.fields[place];
  return `(m[b + ${word}] >> ${shift} & ${2 ** width - 1})`;
}

function conditionSource(condition: Condition, net: Net, packing: Packing): string {
  switch (condition.kind) {
    case 'constant':
      return condition.value ? 'true' : 'false';
    case 'initial':
      return conditionSource(initialCondition(net), net, packing);
    case 'compare': {
      const terms = condition.terms.map(({ place, weight }) => `${Number(weight)} * ${tokensSource(place, packing)}`);
      return `(${terms.join(' + ')} ${OPERATORS[condition.relation]} ${Number(condition.bound)})`;
    }
    case 'not':
      return `!${conditionSource(condition.operand, net, packing)}`;
    default: {
      const operands = condition.operands.map((operand) => conditionSource(operand, net, packing));
      return `(${operands.join(condition.kind === 'and' ? ' && ' : ' || ')})`;
    }
  }
}
