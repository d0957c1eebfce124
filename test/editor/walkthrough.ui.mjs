import { useWorkbench } from './harness/workbench.mjs';

describe('the walkthrough, from its first step to its last', () => {
  let editor;
  let page;
  useWorkbench({ open: 'buffer.pn', width: 1600, height: 900 }, (opened) => ({ page } = editor = opened));

  async function take(step, button) {
    const item = page.locator(`.getting-started-step[data-step-id$="#${step}"]`);
    await item.locator('.step-title').click();
    await item.locator('.monaco-button', { hasText: button }).click();
  }

  it('opens an example beside itself', async () => {
    await page.locator('.tab.active .tab-actions .action-label').click();
    await editor.runCommand('Open Walkthrough');
    await editor.choice('Get Started with pnguard').click();
    await take('model', 'New Net from Example');
    await editor.choice('two-machines').click();
    await editor.status('10 markings, 1 guard, 1 to insert').waitFor();
  });

  it('inserts the guard', async () => {
    await take('guards', 'Fix All Guards');
    await editor.status(/10 markings, 1 guard$/).waitFor();
  });

  it('opens the view, and leaves the example in sight', async () => {
    await take('view', 'Open the View');
    await editor.tab('Graph').waitFor();
    await editor.line(/guard\s\w+\s<\s2/).waitFor();
    await editor.screenshot('walkthrough-view');
  });

  it('generates the code of the example, which was never saved', async () => {
    await take('code', 'Generate Controller Code');
    await editor.choice('Structured Text').click();
    await editor.line('FUNCTION_BLOCK').waitFor();
    await editor.screenshot('walkthrough-code');
  });
});
