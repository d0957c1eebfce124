import { posix } from 'node:path';
import { Disposable, FileSystemError, FileType, Uri, window, workspace } from 'vscode';
import {
  decodeSidecar,
  MAX_SIDECAR_BYTES,
  readSidecar,
  sidecarPath,
  writeSidecar,
  type Placement,
  type Position,
} from '../../drawing/sidecar.js';

const { fs } = workspace;
/** VS Code's watchers miss what happens while they start, and nothing tells when they have. */
const POLL_MS = 1500;

/** The sidecars that cannot be saved, such as an untitled net's, by the net's URI. They last as long as the window. */
const unsaved = new Map<string, string>();

export function sidecarUri(net: Uri): Uri {
  return net.with({ path: sidecarPath(net.path) });
}

/** Empty when there is none, or none that can be read. */
export async function sidecarText(net: Uri): Promise<string> {
  return unsaved.get(net.toString()) ?? readText(sidecarUri(net)).catch(() => '');
}

/** Empty when the file does not exist. */
async function readText(uri: Uri): Promise<string> {
  try {
    const { type, size } = await fs.stat(uri);
    if (!(type & FileType.File) || size > MAX_SIDECAR_BYTES) throw new Error('it is too large, or no plain file');
    return decodeSidecar(await fs.readFile(uri));
  } catch (error) {
    if (error instanceof FileSystemError && error.code === 'FileNotFound') return '';
    throw error;
  }
}

/** A net that is renamed in the editor takes its sidecar along. */
export function keepSidecarsBeside(): Disposable {
  return Disposable.from(
    workspace.onDidRenameFiles(({ files }) => {
      for (const { oldUri, newUri } of files.filter((file) => /\.pn$/i.test(file.oldUri.path))) {
        // Most nets have none.
        fs.rename(sidecarUri(oldUri), sidecarUri(newUri)).then(undefined, () => undefined);
      }
    }),
    workspace.onDidCloseTextDocument(({ uri, isUntitled }) => isUntitled && unsaved.delete(uri.toString())),
  );
}

/** One net's positions on disk. It does one thing at a time, so that no move overtakes another. */
export class SidecarFile implements Disposable {
  private readonly uri: Uri;
  private readonly timer: NodeJS.Timeout;
  private queue: Promise<unknown> = Promise.resolve();
  /** The text that the webview knows. */
  private known = '';
  private stamp: string | undefined;

  constructor(
    private readonly net: Uri,
    private readonly onChange: (placement: Placement) => void,
  ) {
    this.uri = sidecarUri(net);
    this.timer = setInterval(() => void this.inTurn(() => this.lookForChange()), POLL_MS);
  }

  dispose(): void {
    clearInterval(this.timer);
  }

  read(): Promise<Placement> {
    return this.inTurn(async () => readSidecar((this.known = await sidecarText(this.net))));
  }

  move(positions: readonly Position[]): Promise<void> {
    return this.inTurn(async () => {
      const merged = (text: string): string => writeSidecar({ positions, spread: readSidecar(text).spread }, text);
      this.known = merged(this.known);
      const key = this.net.toString();
      if (this.net.scheme === 'untitled') return void unsaved.set(key, this.known);
      try {
        const text = merged(unsaved.get(key) ?? (await readText(this.uri)));
        await fs.writeFile(this.uri, new TextEncoder().encode(text));
        unsaved.delete(key);
        this.learn(text);
      } catch (error) {
        const problem = `${posix.basename(this.uri.path)} cannot be written: ${(error as Error).message}`;
        if (!unsaved.has(key))
          void window.showWarningMessage(`The positions will be lost with this window. ${problem}`);
        unsaved.set(key, this.known);
      }
    });
  }

  /** Asks first. */
  async forget(): Promise<void> {
    const question = `Forget where the nodes of ${posix.basename(this.net.path)} stand?`;
    if (!(await window.showWarningMessage(question, { modal: true }, 'Lay Out Afresh'))) return;
    await this.inTurn(async () => {
      unsaved.delete(this.net.toString());
      if (await sidecarText(this.net)) await fs.delete(this.uri);
      this.learn('');
    });
  }

  private async lookForChange(): Promise<void> {
    if (this.net.scheme === 'untitled') return;
    const stamp = await fs.stat(this.uri).then(
      ({ mtime, size }) => `${mtime} ${size}`,
      () => '',
    );
    if (stamp !== this.stamp) this.learn(await sidecarText(this.net));
    this.stamp = stamp;
  }

  private learn(text: string): void {
    if (text !== this.known) this.onChange(readSidecar((this.known = text)));
  }

  private inTurn<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(task);
    this.queue = result.catch(() => undefined);
    return result;
  }
}
