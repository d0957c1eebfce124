import { commands, Uri, window, workspace, type Disposable, type ExtensionContext, type QuickPickItem } from 'vscode';

/** The paper's example, with which the walkthrough and the tutorial begin. */
const FIRST_EXAMPLE = 'two-machines.pn';
const IMPORT = /^import "(.*)".*\s*/gm;

interface Example extends QuickPickItem {
  readonly content: string;
}

export function registerNewFromExample(context: ExtensionContext): Disposable {
  return commands.registerCommand('pnguard.newFromExample', async () => {
    const examples = readExamples(Uri.joinPath(context.extensionUri, 'examples'));
    // The walkthrough is a tab of a kind that VS Code does not name, and must stay in sight.
    const { activeTab, viewColumn } = window.tabGroups.activeTabGroup;
    const column = activeTab && activeTab.input === undefined ? viewColumn + 1 : viewColumn;
    // The walkthrough takes the focus back when it ticks a step off, which would shut the list.
    const options = { title: 'New Net from Example', matchOnDetail: true, ignoreFocusOut: true };
    const example = await window.showQuickPick(examples, options);
    if (!example) return;
    await window.showTextDocument(
      await workspace.openTextDocument({ language: 'pn', content: example.content }),
      column,
    );
  });
}

async function readExamples(folder: Uri): Promise<Example[]> {
  const names = (await workspace.fs.readDirectory(folder)).map(([name]) => name).filter((name) => name.endsWith('.pn'));
  names.sort((a, b) => Number(b === FIRST_EXAMPLE) - Number(a === FIRST_EXAMPLE) || a.localeCompare(b));
  const read = async (name: string): Promise<[string, string]> => [
    name,
    new TextDecoder().decode(await workspace.fs.readFile(Uri.joinPath(folder, name))),
  ];
  const texts = new Map(await Promise.all(names.map(read)));
  const libraries = [...texts.values()].flatMap(importsOf);
  return [...texts]
    .filter(([name]) => !libraries.includes(name))
    .map(([name, text]) => ({
      label: name.replace(/\.pn$/, ''),
      detail: firstSentence(text),
      // An untitled file has no folder to import from, so the libraries follow the plant.
      content: [text.replace(IMPORT, ''), ...importsOf(text).map((library) => texts.get(library))].join('\n'),
    }));
}

function importsOf(text: string): string[] {
  return Array.from(text.matchAll(IMPORT), ([, name]) => name);
}

/** Of the comment that opens an example. */
function firstSentence(content: string): string | undefined {
  const comment = /^(?:\/\/.*\r?\n)+/.exec(content)?.[0].replace(/\s*^\/\/\s*/gm, ' ');
  return comment?.trim().split(/(?<=\.)\s/)[0];
}
