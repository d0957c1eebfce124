import { isDeepStrictEqual } from 'node:util';
import { UriUtils } from 'langium';
import type { Connection, Diagnostic, PublishDiagnosticsParams } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';

/** Diagnostics by the normalised URI of the file that they stand in. */
export type DiagnosticsByFile = ReadonlyMap<string, readonly Diagnostic[]>;

/**
 * The protocol has one list of diagnostics for each file, but a file gets some from every open net that imports it.
 * This joins them, and sends a list only when it has changed: an editor drops a menu of fixes when a list arrives.
 */
export class DiagnosticsPublisher {
  private readonly byNet = new Map<string, DiagnosticsByFile>();
  private readonly hiddenNets = new Set<string>();
  private readonly sent = new Map<string, PublishDiagnosticsParams>();

  constructor(
    private readonly connection: Connection,
    private readonly openDocument: (uri: string) => TextDocument | undefined,
  ) {}

  /** Replaces all that the net at `uri` has reported. */
  report(uri: string, diagnostics: DiagnosticsByFile): void {
    const net = UriUtils.normalize(uri);
    const before = this.byNet.get(net)?.keys() ?? [];
    this.byNet.set(net, diagnostics);
    for (const file of new Set([net, ...before, ...diagnostics.keys()])) this.send(file);
  }

  /** A hidden net is still open, but the user has closed its last tab. */
  setShown(uri: string, shown: boolean): void {
    const net = UriUtils.normalize(uri);
    if (shown) this.hiddenNets.delete(net);
    else if (this.openDocument(net)) this.hiddenNets.add(net);
    for (const file of this.byNet.get(net)?.keys() ?? []) this.send(file);
  }

  close(uri: string): void {
    const net = UriUtils.normalize(uri);
    this.report(net, new Map());
    this.byNet.delete(net);
    this.hiddenNets.delete(net);
  }

  private send(file: string): void {
    const document = this.openDocument(file);
    const last = this.sent.get(file);
    const diagnostics = this.diagnosticsIn(file);
    const params = { uri: document?.uri ?? last?.uri ?? file, version: document?.version, diagnostics };
    if (isDeepStrictEqual(params, last)) return;
    // The editor may have opened the file under another spelling than the one that we gave it.
    if (last && last.uri !== params.uri) void this.connection.sendDiagnostics({ uri: last.uri, diagnostics: [] });
    if (document || diagnostics.length > 0) this.sent.set(file, params);
    else this.sent.delete(file);
    void this.connection.sendDiagnostics(params);
  }

  /** A mistake in a library is found by every net that imports it, and listed once. */
  private diagnosticsIn(file: string): Diagnostic[] {
    const shown = [...this.byNet].filter(([net]) => !this.hiddenNets.has(net));
    const all = shown.flatMap(([, diagnostics]) => diagnostics.get(file) ?? []);
    return [...new Map(all.map((each) => [JSON.stringify([each.range, each.message]), each])).values()];
  }
}
