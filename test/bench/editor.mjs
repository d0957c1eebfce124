/** From a save to fresh hints, over a real connection to the built language server. */
import { readFileSync } from 'node:fs';
import { LspClient } from '../server/lsp/lsp-client.mjs';
import { fromRoot, printTable } from './measure.mjs';

const ROUNDS = 5;
const WARM_UP = 'place a = 1 controllable t: a -> a';

const comment = (text) => `// A comment.\n${text}`;
const rename = (text) => text.replace(/\bp(\d+)\b/g, 'q$1');
const append = (line) => (text) => `${text}${line}\n`;

/** Each edit is made to the text that the one before left. */
const EDITS = {
  'fms-large': [
    ['comment', comment, '5%'],
    ['every place renamed', rename, '5%'],
    ['`live t1`', append('live t1'), '50%'],
    ['`forbid q4 + q10 + q15 > 2`', append('forbid q4 + q10 + q15 > 2'), '50%'],
  ],
  'fms-small': [
    ['comment', comment, '100 ms'],
    ['every place renamed', rename, '100 ms'],
    ['`live t1`', append('live t1'), '100 ms'],
    ['one more token', (text) => text.replace('q14 = 1', 'q14 = 2'), '100 ms'],
  ],
};

async function saveAndTime(document, text) {
  const start = performance.now();
  await document.setText(text);
  await document.save();
  const { state, summary } = await document.settled();
  const hints = await document.hints();
  const ms = performance.now() - start;
  if (state !== 'ok' || hints.length === 0) throw new Error(`Expected hints, but the status is: ${summary}`);
  return { ms, guards: hints.map(({ textEdits }) => textEdits[0].newText) };
}

/** A new server, whose start is not counted: in an editor it is over before the first save. */
async function round(name) {
  const client = await LspClient.start();
  const document = await client.open(WARM_UP);
  await document.settled();
  const steps = [await saveAndTime(document, readFileSync(fromRoot(`test/models/${name}.pn`), 'utf8'))];
  for (const [, edit] of EDITS[name]) steps.push(await saveAndTime(document, edit(document.text)));
  await client.stop();
  return steps;
}

const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];

const rows = [];
for (const [name, edits] of Object.entries(EDITS)) {
  const rounds = [];
  while (rounds.length < ROUNDS) rounds.push(await round(name));
  [['first synthesis', null, name === 'fms-small' ? '100 ms' : ''], ...edits].forEach(([title, , target], step) => {
    const ms = median(rounds.map((steps) => steps[step].ms));
    const share = median(rounds.map((steps) => steps[step].ms / steps[0].ms));
    const { guards } = rounds[0][step];
    const kept = guards.filter((guard) => rounds[0][step - 1]?.guards.includes(guard)).length;
    rows.push([name, title, `${kept} of ${guards.length}`, ms.toFixed(0), `${(100 * share).toFixed(1)}%`, target]);
  });
}
printTable('Save to fresh hints', ['net', 'edit', 'guards worded as before', 'ms', 'of the first', 'target'], rows);
