import { URI, UriUtils } from 'langium';
import type { Connection, InitializeParams } from 'vscode-languageserver';
import type { Program } from '../../../language/program.js';
import { readImport } from '../../api/disk-imports.js';
import type { Workspace } from './services.js';

/** Finds the nets that use a file: among those that are open, in the editor's folders, or beside it. */
export class Importers {
  constructor(
    private readonly workspace: Workspace,
    private readonly connection: Connection,
    private readonly params: InitializeParams,
  ) {}

  /** The files to look in. It is the only step that waits, so take it before looking at any text. */
  async candidates(near: string): Promise<URI[]> {
    const { WorkspaceManager, FileSystemProvider } = this.workspace.shared.workspace;
    const folders = (await this.folders()).map((folder) => URI.parse(folder));
    const searched = await Promise.all(folders.filter(isLocal).map((folder) => WorkspaceManager.searchFolder(folder)));
    const home = UriUtils.dirname(URI.parse(near));
    const beside = isLocal(home) ? await FileSystemProvider.readDirectory(home).catch(() => []) : [];
    return [...searched.flat(), ...beside.map(({ uri }) => uri)].filter(({ path }) => /\.pn$/i.test(path));
  }

  /** The programs that hold `file`, its own among them. */
  of(file: string, candidates: readonly URI[]): Program[] {
    const { texts, documents } = this.workspace;
    const closed = candidates.filter((uri) => !texts.get(uri) && (uri.toString() === file || mayImport(uri)));
    const found = [...texts.all().map((text) => documents.ofText(text)), ...closed.map((uri) => documents.ofFile(uri))];
    const programs = [...new Set(found)].flatMap((each) => ('reason' in each ? [] : documents.programOf(each)));
    return programs.filter(({ files }) => files.some((each) => each.file === file));
  }

  private async folders(): Promise<string[]> {
    const { capabilities, workspaceFolders, rootUri } = this.params;
    const asked = capabilities.workspace?.workspaceFolders
      ? await this.connection.workspace.getWorkspaceFolders().catch(() => undefined)
      : undefined;
    return (asked ?? workspaceFolders)?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
  }
}

function isLocal({ scheme }: URI): boolean {
  return scheme === 'file';
}

/** Spares most files the parser. */
function mayImport({ fsPath }: URI): boolean {
  const read = readImport(fsPath);
  return 'text' in read && read.text.includes('import');
}
