/** What another tool's file can leave open. */
import * as vscode from 'vscode';
import type { FormatResult, FormatSource } from '../../server/lsp/protocol.js';

export function hasQuestion({ nets, transitions }: FormatResult): boolean {
  return nets !== undefined || transitions !== undefined;
}

/** The source with the user's answer. Undefined when the user cancels. */
export async function answerQuestion(
  source: FormatSource,
  { nets, transitions = [] }: FormatResult,
): Promise<FormatSource | undefined> {
  if (nets) {
    const choice = await vscode.window.showQuickPick(
      nets.map(({ number, id, name, selector }) => ({
        label: asLabel(name || `Net ${number}`),
        description: asLabel(id ?? ''),
        selector,
      })),
      { title: 'The file holds several nets. Which one?' },
    );
    return choice && { ...source, net: choice.selector };
  }
  const chosen = await vscode.window.showQuickPick(
    transitions.map(({ name, arcs }, index) => ({ label: asLabel(name), description: asLabel(arcs), index })),
    {
      title: 'Which transitions are uncontrollable?',
      placeHolder: 'Tick what a controller cannot prevent, such as a fault',
      canPickMany: true,
      ignoreFocusOut: true,
    },
  );
  return chosen && { ...source, uncontrollable: chosen.map(({ index }) => index) };
}

/** `$(name)` would be drawn as an icon. */
function asLabel(text: string): string {
  return text.replaceAll('$(', '\\$(');
}
