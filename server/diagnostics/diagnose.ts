import type { Net } from '../../language/model/net.js';
import type { Problem } from '../../language/problem.js';
import type { Finding } from '../engine/results.js';
import type { Analysis, Diagnostic, NamedWitness } from './diagnostic.js';
import { contextOf, type Context, type Description } from './rules/rule.js';
import { ruleFor } from './rules/table.js';
import { transitionNames } from './wording.js';

/** The language's problems and the engine's findings, worded, located and in the order of the text. */
export function diagnose(analysis: Analysis): Diagnostic[] {
  const context = contextOf(analysis);
  const findings = context?.answer.findings.map((finding) => ofFinding(finding, context)) ?? [];
  return [...analysis.parsed.problems.map(ofProblem), ...findings].sort((a, b) => a.span.start - b.span.start);
}

function ofProblem(problem: Problem): Diagnostic {
  const { code, severity, message, span, data } = problem;
  const related = data?.first ? [{ span: data.first, message: 'The first one is here.' }] : [];
  return { code, severity, message, span, related, problem };
}

function ofFinding(finding: Finding, context: Context): Diagnostic {
  const description = ruleFor(finding.code).describe(finding, context);
  const { severity, lines, span = { start: 0, end: 0 }, related = [], witness, unnecessary } = description;
  return {
    code: finding.code,
    severity,
    message: lines.join('\n'),
    span,
    related: related.flatMap((other) =>
      other.span && other.span.start !== span.start ? { span: other.span, message: other.message } : [],
    ),
    witness: witness && named(witness, context.net),
    unnecessary,
    finding,
  };
}

function named({ marking, trace, loop }: NonNullable<Description['witness']>, net: Net): NamedWitness {
  const marked = marking.flatMap((tokens, place) => (tokens > 0 ? [[net.places[place].name, tokens]] : []));
  return {
    marking: Object.fromEntries(marked),
    trace: transitionNames(net, trace),
    loop: loop && transitionNames(net, loop),
  };
}
