/** Runs that had to stop. */
import { printName } from '../../../language/printing/print.js';
import { grouped } from '../../../language/problem.js';
import type { Progress } from '../../engine/meter.js';
import type { Controller } from '../../engine/results.js';
import type { Severity } from '../diagnostic.js';
import { counted, quoted, tracePhrase, witnessLines } from '../wording.js';
import { transitionPointers } from './pointers.js';
import type { Context, FindingOf, Rule } from './rule.js';

export const unbounded: Rule<'unbounded'> = {
  describe({ place, witness, loop }, context) {
    const { net, source } = context;
    const growing = net.places[place];
    const advice = context.bare
      ? 'This count ignores guards and requirements, even those that would bound it.'
      : `State its real capacity with 'when', or require one with 'forbid ${printName(growing)} > ...'.`;
    return {
      severity: severityOf(context),
      lines: [
        `${isVerdict(context) ? 'Without its guards the' : 'The'} net is unbounded: ${quoted(growing)} can grow without limit.`,
        ...witnessLines(net, witness),
        `Loop that adds to it from there: ${tracePhrase(net, loop)}`,
        isVerdict(context) ? VERDICT_STANDS : advice,
      ],
      span: source?.places[place].name,
      related: transitionPointers(loop, context, 'is in the loop'),
      witness: { ...witness, loop },
    };
  },
};

export const limit: Rule<'limit'> = {
  describe(finding, context) {
    const { source } = context;
    return {
      severity: severityOf(context),
      lines: [
        `${isVerdict(context) ? 'The run without the guards stopped' : 'Stopped'} ${limitPhrase(finding, context)}.`,
        ...(finding.resource === 'tokens' ? [] : [learnedSentence(finding.learned, context)]),
        ...(isVerdict(context) ? [VERDICT_STANDS] : []),
      ],
      span: finding.place === undefined ? source?.name : source?.places[finding.place].name,
    };
  },
};

const VERDICT_STANDS =
  'The verdict on the written guards stands; only whether they are maximally permissive is unknown.';

/** `check` reached its verdict, and only the comparison with the best controller had to stop. */
function isVerdict({ answer }: Context): boolean {
  return answer.status !== 'limit';
}

function severityOf(context: Context): Severity {
  return isVerdict(context) ? 'info' : 'error';
}

export function limitPhrase(
  { resource, limit, place }: Pick<FindingOf<'limit'>, 'resource' | 'limit' | 'place'>,
  { net }: Context,
): string {
  switch (resource) {
    case 'markings':
      return `at the limit of ${counted(limit, 'marking')}`;
    case 'memory':
      return `at the memory limit of ${limit} MB`;
    case 'time':
      return `at the time limit of ${limit} s`;
    case 'system-memory':
      return `because the system refused more memory, with ${grouped(limit)} MB in the engine's tables`;
    case 'stack':
      return `because the diagrams of ${counted(net.places.length, 'place')} are too deep for the call stack`;
    case 'mentions':
      return `because no exact guard was found that a file can hold (${counted(limit, 'place mention')})`;
    case 'tokens':
      return `because ${place === undefined ? 'a place' : quoted(net.places[place])} would hold more than ${counted(limit, 'token')}`;
  }
}

function learnedSentence({ phase, markings }: Progress, { answer }: Context): string {
  const explored =
    markings === undefined ? 'Every marking was explored' : `All ${grouped(markings)} markings were explored`;
  switch (phase) {
    case 'exploring':
      return markings
        ? `At least ${counted(markings, 'marking')} can be reached.`
        : 'The markings were still being explored.';
    case 'solving':
      return `${explored}, but it was not settled which are admissible.`;
    case 'checking':
      return `${explored}, but not every requirement had been tested on them.`;
    case 'solved':
      return 'It was settled which markings are admissible, but not what follows from that.';
    case 'guards':
    case 'verifying':
      return foundSentence('provisional' in answer ? answer.provisional : undefined);
    case 'explaining':
      return 'Every guard was found and verified, but the other findings are missing.';
    case 'monitors':
      return 'A controller exists, but its monitors had not been found and verified.';
  }
}

function foundSentence(provisional: Controller | undefined): string {
  if (!provisional) return 'A controller exists, but none of its guards had been found and verified.';
  const { guards, pending = [] } = provisional;
  if (pending.length === 0) return 'Every guard was found and verified, but the search for shorter ones had not ended.';
  return `A controller exists, but only ${guards.length} of its ${guards.length + pending.length} guards had been found and verified.`;
}
