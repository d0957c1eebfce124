/** Runs that had to stop. */
import { printName } from '../../../language/print.js';
import { grouped } from '../../../language/problem.js';
import type { Progress } from '../../engine/meter.js';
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
        ...(finding.resource === 'tokens' ? [] : [learnedSentence(finding.learned)]),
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

function limitPhrase({ resource, limit, place }: FindingOf<'limit'>, { net }: Context): string {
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
    case 'tokens':
      return `because ${place === undefined ? 'a place' : quoted(net.places[place])} would hold more than ${counted(limit, 'token')}`;
  }
}

function learnedSentence({ phase, markings, guards }: Progress): string {
  const explored =
    markings === undefined ? 'Every marking was explored' : `All ${grouped(markings)} markings were explored`;
  switch (phase) {
    case 'exploring':
      return markings
        ? `At least ${counted(markings, 'marking')} can be reached.`
        : 'The markings were still being explored.';
    case 'solving':
      return `${explored}, but it was not settled which are admissible.`;
    case 'guards':
      return `A controller exists, but ${guards ? `only ${guards.done} of its ${counted(guards.total, 'guard')} had been` : 'its guards had not been'} found.`;
    case 'verifying':
      return 'The guards were still being verified.';
    case 'monitors':
      return 'A controller exists, but its monitors had not been found and verified.';
  }
}
