/** A requirement goes by its label, its spec place, `deadlock`, or else its text. */
import { not } from '../../language/model/condition.js';
import type { Net, Part } from '../../language/model/net.js';
import type { ParsedNet } from '../../language/parse.js';
import { printCondition, printName, printOn } from '../../language/printing/print.js';
import { positionKey, type Span } from '../../language/problem.js';
import type { Requirement } from '../engine/results.js';

const varying = new WeakMap<ParsedNet, Set<string>>();

/** Each name once. `parsed` must have a net. */
export function requirementNames(parsed: ParsedNet, requirements: readonly Requirement[]): string[] {
  return [...new Set(requirements.map((each) => labelOf(parsed, each) ?? requirementText(parsed, each)))];
}

function labelOf({ net, source }: ParsedNet, requirement: Requirement): string | undefined {
  switch (requirement.kind) {
    case 'forbid':
      return net!.forbids[requirement.index].label;
    case 'goal':
      return net!.goals[requirement.index].label;
    case 'spec':
      return net!.places[requirement.place].name;
    case 'spec-part':
      return source?.transitions[requirement.transition].parts[requirement.part].label;
    case 'deadlock':
      return 'deadlock';
    case 'live':
      return undefined;
  }
}

/** Its statement on one line: as it is written, or spelt out where that would not tell which instance is meant. */
export function requirementText(parsed: ParsedNet, requirement: Requirement): string {
  const net = parsed.net!;
  const { source } = parsed;
  switch (requirement.kind) {
    case 'forbid':
    case 'goal': {
      const list = requirement.kind === 'forbid' ? 'forbids' : 'goals';
      const { condition } = net[list][requirement.index];
      const written = asWritten(parsed, source?.[list][requirement.index].statement);
      return written ?? `${requirement.kind} ${printCondition(condition, net)}`;
    }
    case 'spec-part': {
      const { transition, part } = requirement;
      const written = asWritten(parsed, source?.transitions[transition].parts[part].statement);
      return written ?? printedRule(net, transition, net.transitions[transition].parts![part]);
    }
    case 'spec':
      return `spec place ${printName(net.places[requirement.place])}`;
    case 'live':
      return `live ${printName(net.transitions[requirement.transition])}`;
    case 'deadlock':
      return 'deadlock';
  }
}

function printedRule(net: Net, index: number, part: Part): string {
  const transition = net.transitions[index];
  const [{ inputs, outputs, when }, ...others] = part.alternatives;
  if (!when || others.length + inputs.length + outputs.length > 0) return oneLine(printOn([transition], part, net));
  const [word, condition] = when.kind === 'not' ? ['when', not(when)] : ['unless', when];
  return `forbid ${printName(transition)} ${word} ${printCondition(condition, net)}`;
}

function asWritten(parsed: ParsedNet, span: Span | undefined): string | undefined {
  if (!span || span.unit !== undefined || varyingStatements(parsed).has(positionKey(span))) return undefined;
  const text = parsed.program?.files.find(({ spanFile }) => spanFile === span.file)?.text.slice(span.start, span.end);
  return text === undefined || /\/[/*]/.test(text) ? undefined : oneLine(text);
}

function oneLine(text: string): string {
  return text.replace(/\s*[\r\n]\s*/g, ' ');
}

/** Where the statements stand whose instances do not all mean the same. */
function varyingStatements(parsed: ParsedNet): Set<string> {
  if (!varying.has(parsed)) {
    const [net, source] = [parsed.net!, parsed.source!];
    const instances = [
      ...source.forbids.map(({ statement }, at) => ({ statement, meaning: net.forbids[at] })),
      ...source.goals.map(({ statement }, at) => ({ statement, meaning: net.goals[at] })),
      ...source.transitions.flatMap(({ parts }, transition) =>
        parts.map(({ statement }, at) => ({ statement, meaning: net.transitions[transition].parts![at] })),
      ),
    ];
    const differ = ([first, ...others]: typeof instances): boolean =>
      others.some(({ meaning }) => JSON.stringify(meaning) !== JSON.stringify(first.meaning));
    const byStatement = Map.groupBy(instances, ({ statement }) => positionKey(statement));
    varying.set(parsed, new Set([...byStatement].flatMap(([key, own]) => (differ(own) ? key : []))));
  }
  return varying.get(parsed)!;
}
