import { URI, UriUtils } from 'langium';
import * as lsp from 'vscode-languageserver';
import type { Program } from '../../language/program.js';
import { diagnose } from '../diagnostics/diagnose.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { counted } from '../diagnostics/wording.js';
import type { DiagnosticsByFile } from './diagnostics-publisher.js';
import type { Session, Snapshot } from './synthesis/session.js';
import type { Failure } from './synthesis/worker-host.js';
import { fileAt, locationOf } from './workspace/locations.js';

const SOURCE = 'pnguard';

const SEVERITIES: Record<Diagnostic['severity'], lsp.DiagnosticSeverity> = {
  error: lsp.DiagnosticSeverity.Error,
  warning: lsp.DiagnosticSeverity.Warning,
  info: lsp.DiagnosticSeverity.Information,
};

/** What the command line would report for the current text, each in its file, and the failure of the worker, if any. */
export function diagnosticsOf({ snapshot }: Session): DiagnosticsByFile {
  const { interruption, program } = snapshot;
  const diagnostics = diagnose(snapshot);
  if (interruption?.kind === 'limit') {
    diagnostics.push(...diagnose({ ...snapshot, answer: interruption.stopped }).filter(({ code }) => code === 'limit'));
  }
  const byFile = new Map(program.files.map(({ file }) => [file, [] as lsp.Diagnostic[]]));
  for (const diagnostic of diagnostics) {
    byFile.get(fileAt(program, diagnostic.span).file)!.push(toLspDiagnostic(program, diagnostic));
  }
  const own = byFile.get(program.root.file)!;
  own.push(...importsAtFault(program, diagnostics));
  if (interruption?.kind === 'failed') own.push(failureDiagnostic(snapshot, interruption));
  return new Map([...byFile].filter(([, inFile]) => inFile.length > 0));
}

export function toLspDiagnostic(program: Program, diagnostic: Diagnostic): lsp.Diagnostic {
  const isImported = diagnostic.span.file !== undefined;
  return {
    range: locationOf(program, diagnostic.span).range,
    severity: SEVERITIES[diagnostic.severity],
    // A library serves many nets, and a finding holds for one of them.
    source: isImported && diagnostic.finding ? `${SOURCE}: ${UriUtils.basename(URI.parse(program.root.file))}` : SOURCE,
    code: diagnostic.code,
    message: diagnostic.message,
    tags: diagnostic.unnecessary && !isImported ? [lsp.DiagnosticTag.Unnecessary] : undefined,
    relatedInformation: diagnostic.related.map(({ span, message }) => ({
      location: locationOf(program, span),
      message,
    })),
  };
}

/** Without these, a net whose only mistakes are in other files would look sound and get no hints. */
function importsAtFault(program: Program, diagnostics: readonly Diagnostic[]): lsp.Diagnostic[] {
  const elsewhere = diagnostics.filter(({ problem, span }) => problem && span.file !== undefined);
  const byImport = Map.groupBy(elsewhere, ({ span }) => fileAt(program, span).via!);
  return Array.from(byImport, ([statement, errors]) => ({
    range: locationOf(program, statement).range,
    severity: lsp.DiagnosticSeverity.Information,
    source: SOURCE,
    code: 'imported-errors',
    message: `This import brings in ${counted(errors.length, 'error')}, so the net is not synthesised.`,
    relatedInformation: errors.map(({ span, message }) => ({ location: locationOf(program, span), message })),
  }));
}

function failureDiagnostic({ parsed: { source }, program }: Snapshot, failure: Failure): lsp.Diagnostic {
  const names = [source?.name, ...(source?.places.map(({ name }) => name) ?? [])];
  const span = names.find((name) => name && name.file === undefined) ?? { start: 0, end: 0 };
  return {
    range: locationOf(program, span).range,
    severity: lsp.DiagnosticSeverity.Error,
    source: SOURCE,
    code: 'synthesis-failed',
    message: failure.outOfMemory
      ? 'Synthesis ran out of memory. Raise the setting pnguard.limits.memoryMb, or make the net smaller.'
      : `Synthesis failed: ${failure.error.message}. The next run starts afresh.`,
  };
}
