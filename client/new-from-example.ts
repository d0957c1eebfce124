import { commands, Uri, window, workspace, type Disposable, type ExtensionContext, type QuickPickItem } from 'vscode';

/** The paper's example, with which the walkthrough and the tutorial begin. */
const FIRST_EXAMPLE = 'two-machines.pn';

interface Example extends QuickPickItem {
  readonly content: string;
}

export function registerNewFromExample(context: ExtensionContext): Disposable {
  return commands.registerCommand('pnguard.newFromExample', async () => {
    const examples = readExamples(Uri.joinPath(context.extensionUri, 'examples'));
    const example = await window.showQuickPick(examples, { title: 'New Net from Example', matchOnDetail: true });
    if (!example) return;
    await window.showTextDocument(await workspace.openTextDocument({ language: 'pn', content: example.content }));
  });
}

async function readExamples(folder: Uri): Promise<Example[]> {
  const names = (await workspace.fs.readDirectory(folder)).map(([name]) => name).filter((name) => name.endsWith('.pn'));
  names.sort((a, b) => Number(b === FIRST_EXAMPLE) - Number(a === FIRST_EXAMPLE) || a.localeCompare(b));
  return Promise.all(
    names.map(async (name) => {
      const content = new TextDecoder().decode(await workspace.fs.readFile(Uri.joinPath(folder, name)));
      return { label: name.replace(/\.pn$/, ''), detail: firstSentence(content), content };
    }),
  );
}

/** Of the comment that opens an example. */
function firstSentence(content: string): string | undefined {
  const comment = /^(?:\/\/.*\r?\n)+/.exec(content)?.[0].replace(/\s*^\/\/\s*/gm, ' ');
  return comment?.trim().split(/(?<=\.)\s/)[0];
}
