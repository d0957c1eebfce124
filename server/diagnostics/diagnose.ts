import type { Net } from '../../language/model/net.js';
import { byPosition, positionKey, type Problem, type Span } from '../../language/problem.js';
import type { Finding } from '../engine/results.js';
import type { Analysis, Diagnostic, NamedWitness } from './diagnostic.js';
import { foldedFindings } from './folding.js';
import { contextOf, type Context, type Description, type Pointer } from './rules/rule.js';
import { ruleFor } from './rules/table.js';
import { counted, namedMarking, transitionNames } from './wording.js';

/** The language's problems and the engine's findings, worded, located and in the order of the text. */
export function diagnose(analysis: Analysis): Diagnostic[] {
  const context = contextOf(analysis);
  const findings = context ? foldedFindings(context).flatMap((alike) => ofFindings(alike, context)) : [];
  return [...analysis.parsed.problems.map(ofProblem), ...findings].sort((a, b) => byPosition(a.span, b.span));
}

function ofProblem(problem: Problem): Diagnostic {
  const { code, severity, message, span, data } = problem;
  const related = data?.first ? [{ span: data.first, message: 'The first one is here.' }] : [];
  return { code, severity, message: namingUnit(message, span), span, related, problem };
}

function ofFindings(alike: readonly Finding[], context: Context): Diagnostic[] {
  const description = ruleFor(alike[0].code).describe(alike[0], { ...context, alike });
  return [description, ...(description.also ?? [])].map((each) => ofDescription(each, alike, context));
}

function ofDescription(description: Description, alike: readonly Finding[], context: Context): Diagnostic {
  const [finding] = alike;
  const { severity, lines, span = { start: 0, end: 0 }, related = [], witness, unnecessary } = description;
  const namesThemAll = alike.length > 1 && 'transition' in finding && finding.code !== 'scan-race';
  const others =
    alike.length > 1 ? [`The same goes for ${counted(alike.length - 1, 'more instance')} of this statement.`] : [];
  return {
    code: finding.code,
    severity,
    message: namesThemAll ? lines.join('\n') : namingUnit([...lines, ...others].join('\n'), span),
    span,
    related: [...related, ...unitPointers(span, context)].flatMap((other) =>
      other.span && positionKey(other.span) !== positionKey(span) ? { span: other.span, message: other.message } : [],
    ),
    witness: witness && named(witness, context.net),
    unnecessary,
    finding,
    alike,
  };
}

/** All units of a module share its lines, so the first line of a message there must tell which is meant. */
function namingUnit(message: string, { unit }: Span): string {
  const [headline] = message.split('\n', 1);
  if (unit === undefined || headline.includes(`'${unit}.`)) return message;
  return `In the unit '${unit}': ${message}`;
}

function unitPointers(span: Span, { source }: Context): Pointer[] {
  const unit = span.unit === undefined ? undefined : source?.units.find(({ name }) => name === span.unit);
  return unit ? [{ span: unit.declaration, message: `'${unit.name}' is a unit of '${unit.module}'.` }] : [];
}

function named({ marking, trace, loop, scan }: NonNullable<Description['witness']>, net: Net): NamedWitness {
  return {
    marking: namedMarking(net, marking),
    trace: transitionNames(net, trace),
    loop: loop && transitionNames(net, loop),
    scan: scan && transitionNames(net, scan),
  };
}
