import { UriUtils } from 'langium';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Program } from '../../../language/program.js';
import type { SettingsSource } from '../settings.js';
import { Session } from './session.js';

/** Documents that keep their caches while nothing runs. The others keep their results alone. */
const MOST_IDLE_WORKERS = 8;

/** The open documents, each with its settings. */
export class Sessions {
  /** By URI, in the spelling that Langium gives to documents. */
  private readonly entries = new Map<string, { session: Session; configured: Promise<void> }>();

  constructor(
    private readonly settings: SettingsSource,
    private readonly load: (document: TextDocument) => Program,
  ) {}

  get(uri: string): Session | undefined {
    return this.entries.get(UriUtils.normalize(uri))?.session;
  }

  /** As `get`, once the editor has told the document's settings. */
  async whenConfigured(uri: string): Promise<Session | undefined> {
    await this.entries.get(UriUtils.normalize(uri))?.configured;
    return this.get(uri);
  }

  /** The other open nets that import the file at `uri`, or may. */
  importing(uri: string): Session[] {
    const file = UriUtils.normalize(uri);
    const others = [...this.entries].filter(([key]) => key !== file).map(([, { session }]) => session);
    return others.filter((session) => session.mayImport(file));
  }

  open(document: TextDocument): Session {
    this.close(document.uri);
    const session = new Session(document, this.load);
    session.on('settled', () => this.releaseIdleWorkers());
    this.configure(session);
    return session;
  }

  close(uri: string): void {
    this.get(uri)?.close();
    this.entries.delete(UriUtils.normalize(uri));
  }

  closeAll(): void {
    for (const uri of this.entries.keys()) this.close(uri);
  }

  reconfigure(): void {
    for (const { session } of this.entries.values()) this.configure(session);
  }

  private configure(session: Session): void {
    const { uri } = session.document;
    const configured = this.settings.settingsFor(uri).then((settings) => session.configure(settings));
    this.entries.set(UriUtils.normalize(uri), { session, configured });
  }

  private releaseIdleWorkers(): void {
    const idle = [...this.entries.values()].map(({ session }) => session.worker).filter((worker) => worker.idle);
    for (const worker of idle.sort((a, b) => b.lastUsed - a.lastUsed).slice(MOST_IDLE_WORKERS)) worker.release();
  }
}
