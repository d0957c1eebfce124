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
    ['comment', comment],
    ['every place renamed', rename],
    ['`live t1`', append('live t1')],
    ['`forbid q4 + q10 + q15 > 2`', append('forbid q4 + q10 + q15 > 2')],
  ],
  'fms-small': [
    ['comment', comment],
    ['every place renamed', rename],
    ['`live t1`', append('live t1')],
    ['one more token', (text) => text.replace('q14 = 1', 'q14 = 2')],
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
  return ms;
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
  [['first synthesis'], ...edits].forEach(([title], step) => {
    const ms = median(rounds.map((steps) => steps[step]));
    const share = median(rounds.map((steps) => steps[step] / steps[0]));
    rows.push([name, title, ms.toFixed(0), `${(100 * share).toFixed(1)}%`]);
  });
}
printTable('Save to fresh hints', ['net', 'edit', 'ms', 'of the first'], rows);
