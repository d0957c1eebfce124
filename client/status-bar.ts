import { commands, Disposable, StatusBarAlignment, ThemeColor, Uri, window, workspace } from 'vscode';
import { OPEN_VIEW_COMMAND, STOP_COMMAND, SYNTHESIZE_COMMAND, type StatusParams } from '../server/lsp/protocol.js';
import { allStatuses, onStatus, statusOf } from './statuses.js';

/** A run is shown only once it has lasted this long, so that a quick one does not flicker. */
const RUNNING_DELAY_MS = 200;
const SHOW_PROBLEMS = 'workbench.actions.view.problems';

interface Look {
  readonly icon: string;
  readonly tooltip: string;
  readonly command?: string;
  readonly background?: 'error' | 'warning';
}

const LOOKS: Record<StatusParams['state'] | 'idle' | 'atLimit' | 'missing' | 'unsafe' | 'restrictive', Look> = {
  running: { icon: 'sync~spin', tooltip: 'Synthesising. Click to stop.', command: STOP_COMMAND },
  ok: {
    icon: 'shield',
    tooltip: 'The guards keep every requirement, and allow all that is safe. Click to open the view.',
    command: OPEN_VIEW_COMMAND,
  },
  missing: {
    icon: 'lightbulb',
    tooltip: 'The net is safe only once its hints are in the file. Click to open the view.',
    command: OPEN_VIEW_COMMAND,
  },
  unsafe: {
    icon: 'error',
    tooltip: 'A written guard lets through a firing that must be held back. Click to see which.',
    command: SHOW_PROBLEMS,
    background: 'error',
  },
  restrictive: {
    icon: 'warning',
    tooltip: 'A written guard holds back a firing that is safe. Click to see which.',
    command: SHOW_PROBLEMS,
    background: 'warning',
  },
  unsynthesizable: {
    icon: 'error',
    tooltip: 'No guards can meet the requirements. Click to see why.',
    command: SHOW_PROBLEMS,
    background: 'error',
  },
  invalid: { icon: 'circle-slash', tooltip: 'The file has errors. Click to see them.', command: SHOW_PROBLEMS },
  stale: {
    icon: 'history',
    tooltip: 'There is no result for the net as it stands. Click to synthesise.',
    command: SYNTHESIZE_COMMAND,
  },
  idle: { icon: 'library', tooltip: 'This file has no transitions of its own, so there is nothing to synthesise.' },
  stopped: {
    icon: 'debug-stop',
    tooltip: 'Synthesis did not finish. Click to run it again.',
    command: SYNTHESIZE_COMMAND,
    background: 'warning',
  },
  atLimit: {
    icon: 'debug-stop',
    tooltip: 'Synthesis could not finish. Click to see why.',
    command: SHOW_PROBLEMS,
    background: 'warning',
  },
  failed: {
    icon: 'warning',
    tooltip: 'Synthesis failed; the output channel pnguard has the details. Click to run it again.',
    command: SYNTHESIZE_COMMAND,
    background: 'error',
  },
};

/** The worst thing that the status says. */
function lookOf({ state, idle, atLimit, inexact }: StatusParams): Look {
  if (inexact?.unsafe) return LOOKS.unsafe;
  if (idle) return LOOKS.idle;
  if (atLimit) return LOOKS.atLimit;
  if (state !== 'ok') return LOOKS[state];
  if (inexact?.restrictive) return LOOKS.restrictive;
  return inexact?.missing ? LOOKS.missing : LOOKS.ok;
}

/** Shows the state of the net in view, and tells the menus which nets are running. */
export function registerStatusBar(): Disposable {
  const item = window.createStatusBarItem('status', StatusBarAlignment.Left);
  item.name = 'pnguard';
  const young = new Map<string, NodeJS.Timeout>();
  const running = new Set<string>();
  let shownUri: string | undefined;

  const show = (): void => {
    // With the view in front there is no active editor, but its net is beside it.
    const editor = window.activeTextEditor ?? window.visibleTextEditors.find(({ document }) => statusOf(document.uri));
    const status = editor && statusOf(editor.document.uri);
    if (!status) return item.hide();
    if (young.has(status.uri) && shownUri === status.uri) return;
    shownUri = status.uri;
    const { icon, tooltip, command, background } = lookOf(status);
    const text = status.inexact?.missing ? `${status.summary}, ${status.inexact.missing} to insert` : status.summary;
    item.text = `$(${icon}) ${text}`;
    item.tooltip = `pnguard: ${tooltip}`;
    item.accessibilityInformation = { label: `pnguard: ${text}` };
    item.command = command && {
      title: tooltip,
      command,
      arguments: command === SHOW_PROBLEMS ? [] : [editor.document.uri],
    };
    item.backgroundColor = background && new ThemeColor(`statusBarItem.${background}Background`);
    item.show();
  };

  const tellMenus = (): void => {
    const uris = allStatuses().flatMap(({ uri }) => (running.has(uri) ? Uri.parse(uri) : []));
    const paths = uris.flatMap((uri) => [uri.path, uri.fsPath]);
    void commands.executeCommand('setContext', 'pnguard.runningPaths', paths);
    void commands.executeCommand('setContext', 'pnguard.anyRunning', paths.length > 0);
  };

  const endRun = (uri: string): void => {
    clearTimeout(young.get(uri));
    young.delete(uri);
    if (running.delete(uri)) tellMenus();
  };

  const beginRun = (uri: string): void => {
    if (young.has(uri) || running.has(uri)) return;
    const comeOfAge = (): void => {
      young.delete(uri);
      running.add(uri);
      tellMenus();
      show();
    };
    young.set(uri, setTimeout(comeOfAge, RUNNING_DELAY_MS));
  };

  tellMenus();
  return Disposable.from(
    item,
    onStatus(({ uri, state }) => {
      (state === 'running' ? beginRun : endRun)(uri);
      show();
    }),
    window.onDidChangeActiveTextEditor(show),
    window.onDidChangeVisibleTextEditors(show),
    workspace.onDidCloseTextDocument(({ uri }) => {
      endRun(uri.toString());
      show();
    }),
  );
}
