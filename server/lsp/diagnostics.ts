import { UriUtils } from 'langium';
import * as lsp from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { diagnose } from '../diagnostics/diagnose.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { DiagnosticsByFile } from './diagnostics-publisher.js';
import { rangeOf } from './ranges.js';
import type { Session, Snapshot } from './synthesis/session.js';
import type { Failure } from './synthesis/worker-host.js';

const SOURCE = 'pnguard';

const SEVERITIES: Record<Diagnostic['severity'], lsp.DiagnosticSeverity> = {
  error: lsp.DiagnosticSeverity.Error,
  warning: lsp.DiagnosticSeverity.Warning,
  info: lsp.DiagnosticSeverity.Information,
};

/** What the command line would report for the current text, and the failure of the worker, if any. */
export function diagnosticsOf({ document, snapshot }: Session): DiagnosticsByFile {
  const diagnostics = diagnose(snapshot).map((diagnostic) => toLspDiagnostic(document, diagnostic));
  const { interruption } = snapshot;
  if (interruption?.kind === 'failed') diagnostics.push(failureDiagnostic(document, snapshot, interruption));
  return new Map([[UriUtils.normalize(document.uri), diagnostics]]);
}

export function toLspDiagnostic(document: TextDocument, diagnostic: Diagnostic): lsp.Diagnostic {
  return {
    range: rangeOf(document, diagnostic.span),
    severity: SEVERITIES[diagnostic.severity],
    source: SOURCE,
    code: diagnostic.code,
    message: diagnostic.message,
    tags: diagnostic.unnecessary ? [lsp.DiagnosticTag.Unnecessary] : undefined,
    relatedInformation: diagnostic.related.map(({ span, message }) => ({
      location: { uri: document.uri, range: rangeOf(document, span) },
      message,
    })),
  };
}

function failureDiagnostic(document: TextDocument, { parsed }: Snapshot, failure: Failure): lsp.Diagnostic {
  const span = parsed.source?.name ?? parsed.source?.places[0]?.name ?? { start: 0, end: 0 };
  return {
    range: rangeOf(document, span),
    severity: lsp.DiagnosticSeverity.Error,
    source: SOURCE,
    code: 'synthesis-failed',
    message: failure.outOfMemory
      ? 'Synthesis ran out of memory. Raise the setting pnguard.limits.memoryMb, or make the net smaller.'
      : `Synthesis failed: ${failure.error.message}. The next run starts afresh.`,
  };
}
