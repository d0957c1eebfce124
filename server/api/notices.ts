import { LineIndex } from '../../language/line-index.js';
import type { Span } from '../../language/problem.js';
import { diagnose } from '../diagnostics/diagnose.js';
import type { Analysis } from '../diagnostics/diagnostic.js';
import type { Resource } from '../engine/meter.js';
import type { FileProblem } from '../formats/file-problem.js';
import type { Location } from './answers.js';
import type { Notice } from './reply.js';

const LIMIT_ADVICE: Partial<Record<Resource, string>> = {
  markings: 'Raise the limit with --max-markings.',
  memory: 'Raise the limit with --max-memory.',
  time: 'Raise the limit with --timeout.',
};

export function fileNotices(file: string | undefined, problems: readonly FileProblem[]): Notice[] {
  return problems.map((problem) => ({ ...problem, file }));
}

export function locatedNotices(file: string | undefined, analysis: Analysis): Notice[] {
  const diagnostics = diagnose(analysis);
  if (diagnostics.length === 0) return [];
  const texts = new Map<string | undefined, { index: LineIndex; lines: string[] }>();
  const textOf = (span: Span): { index: LineIndex; lines: string[] } => {
    if (!texts.has(span.file)) {
      const { text } = analysis.parsed.program?.files.find(({ file }) => file === span.file) ?? analysis;
      texts.set(span.file, { index: new LineIndex(text), lines: text.split(/\r\n?|\n/) });
    }
    return texts.get(span.file)!;
  };
  const locate = (span: Span): Location => {
    if (span.end === 0) return {};
    const { index } = textOf(span);
    const last = index.positionAt(span.end);
    return { ...index.positionAt(span.start), endLine: last.line, endColumn: last.column };
  };
  return diagnostics.map(({ code, severity, message, span, related, witness, finding }) => {
    const location = locate(span);
    return {
      code,
      severity,
      message,
      file: span.file ?? file,
      ...location,
      sourceLine: location.line === undefined ? undefined : textOf(span).lines[location.line - 1],
      related: related.map((other) => ({
        message: other.message,
        ...(other.span.file !== span.file && { file: other.span.file ?? file }),
        ...locate(other.span),
      })),
      witness,
      advice: finding?.code === 'limit' ? LIMIT_ADVICE[finding.resource] : undefined,
    };
  });
}
