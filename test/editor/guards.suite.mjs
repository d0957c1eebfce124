import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { openFile, until } from './harness/host.mjs';

const { executeCommand } = vscode.commands;
const whole = (document) => new vscode.Range(0, 0, document.lineCount, 0);
const problems = ({ uri }) => vscode.languages.getDiagnostics(uri);
const problem = (document, code) => until(code, () => problems(document).find((found) => found.code === code));
const noProblems = (document) => until('no problems', () => problems(document).length === 0);

async function hints(document) {
  const found = await executeCommand('vscode.executeInlayHintProvider', document.uri, whole(document));
  return found.map(({ label }) => label);
}

const hint = (document, label) => until(`the hint ${label}`, async () => (await hints(document)).includes(label));

async function replace(document, part, text) {
  const start = document.getText().indexOf(part);
  const edit = new vscode.WorkspaceEdit();
  edit.replace(
    document.uri,
    new vscode.Range(document.positionAt(start), document.positionAt(start + part.length)),
    text,
  );
  assert.ok(await vscode.workspace.applyEdit(edit));
}

async function applyQuickFix(document, code) {
  const { range } = await problem(document, code);
  const actions = await executeCommand('vscode.executeCodeActionProvider', document.uri, range, 'quickfix');
  assert.ok(await vscode.workspace.applyEdit(actions.find(({ edit }) => edit).edit));
}

async function withSetting(section, value, body) {
  const update = (to) => vscode.workspace.getConfiguration().update(section, to, vscode.ConfigurationTarget.Global);
  await update(value);
  try {
    await body();
  } finally {
    await update(undefined);
  }
}

describe('guards in the editor', () => {
  let buffer;
  let copies = 0;
  const openBuffer = async (change = (text) => text) =>
    (await openFile(`copy-${copies++}.pn`, change(buffer))).document;

  before(async () => (buffer = (await openFile('buffer.pn')).document.getText()));
  afterEach(() => executeCommand('workbench.action.revertAndCloseActiveEditor'));

  it('shows the hint, applies the fix, and has no diagnostic after the save', async () => {
    const document = await openBuffer();
    await hint(document, 'guard P4 < 2');
    await applyQuickFix(document, 'guard-missing');
    assert.ok(await document.save());
    await noProblems(document);
    assert.equal(document.getText(), buffer.replace('P1 -> P2', 'P1 -> P2 guard P4 < 2'));
    assert.deepEqual(await hints(document), []);
  });

  it('hides the hint when the net changes, and shows the new one on save', async () => {
    const document = await openBuffer();
    await hint(document, 'guard P4 < 2');
    await replace(document, 'CAP = 2', 'CAP = 3');
    assert.deepEqual(await hints(document), []);
    await document.save();
    await hint(document, 'guard P4 < 3');
  });

  it('mends an unsynthesizable net', async () => {
    const document = await openBuffer((text) => text.replace('controllable   t1', 'uncontrollable t1'));
    await applyQuickFix(document, 'unsynthesizable');
    await document.save();
    await problem(document, 'guard-missing');
  });

  it('fixes all guards by command, and undoes that in one step', async () => {
    const { document } = await openFile('fms-small.pn');
    const before = document.getText();
    await problem(document, 'guard-missing');
    await executeCommand('pnguard.fixAll');
    await noProblems(document);
    assert.equal(document.getText().match(/\bguard\b/g).length, 5);
    await executeCommand('undo');
    await until('the undo', () => document.getText() === before);
  });

  it('inserts monitors by command, and undoes that in one step', async () => {
    const document = await openBuffer();
    const before = document.getText();
    await executeCommand('pnguard.insertMonitors');
    assert.match(document.getText(), /spec place monitor1/);
    await executeCommand('undo');
    await until('the undo', () => document.getText() === before);
  });

  it('fixes all guards on save, when asked to', () =>
    withSetting('editor.codeActionsOnSave', { 'source.fixAll': 'always' }, async () => {
      const document = await openBuffer();
      await problem(document, 'guard-missing');
      await replace(document, 'net', '// Edited.\nnet');
      await document.save();
      assert.match(document.getText(), /guard P4 < 2/);
    }));

  it('follows its settings', async () => {
    const document = await openBuffer();
    await hint(document, 'guard P4 < 2');
    await withSetting('pnguard.limits.markings', 3, () => problem(document, 'limit'));
    await hint(document, 'guard P4 < 2');
  });

  it('synthesises a file that was never saved', async () => {
    const document = await vscode.workspace.openTextDocument({ language: 'pn', content: buffer });
    await vscode.window.showTextDocument(document);
    await hint(document, 'guard P4 < 2');
    await replace(document, 'CAP = 2', 'CAP = 3');
    await hint(document, 'guard P4 < 3');
  });

  it('has every command that it declares', async () => {
    await problem(await openBuffer(), 'guard-missing');
    const registered = await vscode.commands.getCommands();
    const { commands } = vscode.extensions.getExtension('pnguard.pnguard').packageJSON.contributes;
    assert.deepEqual(
      commands.filter(({ command }) => !registered.includes(command)),
      [],
    );
  });
});
