import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { formatText } from '../../../language/editing/format.js';
import { monitors } from '../../../server/api/commands/monitors.js';
import { loadNet } from '../../../server/api/net-file.js';
import { modelPath, modelText, netOf } from '../../support/models.js';
import { explore, solve, verify } from '../../support/reference.js';
import { codes, json, run, scratchFile, scratchFolder } from '../cli/run-cli.js';

async function monitorsOf(text, options = {}, file = 'net.pn') {
  const input = await loadNet({ file, bytes: Buffer.from(text) }, options);
  const { status, fields, notices } = await monitors(input, { to: 'pn', ...options }, {});
  return { status, ...fields, diagnostics: notices };
}

test.each([
  ['buffer', 1],
  ['cat-mouse', 1],
  ['two-lines', 2],
  ['fms-small', 2],
  ['fms-large', 5],
  ['agv', 5],
  ['transfer-line-10', 20],
])('%s takes %i monitors, and no fewer', async (model, count) => {
  const answer = await monitorsOf(modelText(model), { effort: 4 });
  expect(answer).toMatchObject({ status: 'ok', least: true, monitors: { length: count } });
  expect(answer.text.startsWith(modelText(model))).toBe(true);
});

test('the text gains a block for each monitor, in its own line ends', async () => {
  const text = modelText('buffer').trimEnd().replaceAll('\n', '\r\n');
  const block = [
    '// Keeps P2 + P4 <= 2',
    'spec place monitor1 = 2',
    'spec on t1: monitor1 ->',
    'spec on t3: -> monitor1',
  ];
  expect(await monitorsOf(text)).toMatchObject({
    admissible: '10',
    monitors: [{ name: 'monitor1', weights: { P2: 1, P4: 1 }, bound: 2, tokens: 2, arcs: 2 }],
    text: [text, '', ...block, ''].join('\r\n'),
  });
});

test('a net with its monitors is tidy, and needs no more', async () => {
  const { text } = await monitorsOf(formatText(modelText('two-lines')));
  expect(formatText(text)).toBe(text);
  expect(await monitorsOf(text)).toMatchObject({ admissible: '15', monitors: [], text });
});

test('names that are taken are skipped', async () => {
  const { monitors } = await monitorsOf(`${modelText('two-lines')} const monitor1 = 1 place monitor3`);
  expect(monitors.map(({ name }) => name)).toEqual(['monitor2', 'monitor4']);
});

test('a restrictive guard goes, with a warning, and any other stays', async () => {
  const guarded = modelText('buffer').replace('-> P2', '-> P2 guard P4 < 1').replace('P6 + P3', 'P6 + P3 guard P5 > 0');
  const answer = await monitorsOf(guarded);
  expect(codes(answer)).toEqual(['guard-restrictive']);
  expect(answer.text.match(/guard .*/g)).toEqual(['guard P5 > 0']);
  expect(verify(netOf(answer.text))).toEqual({ reachable: 10, ok: true });
});

const stoppable = (units, most) => `
  module Drive(transition halt) {
    place rest = 1, slow, fast
    controllable start: rest -> slow
    controllable speed: slow -> fast
    on halt: slow -> rest | fast -> slow | ->
  }
  uncontrollable brake
  for i in 1..${units} { unit drive[i] = Drive(brake) }
  forbid sum(i in 1..${units}: drive[i].slow + 2*drive[i].fast) > ${most}`;

test('a monitor follows the alternatives that an uncontrollable event takes', async () => {
  const { text, monitors } = await monitorsOf(stoppable(3, 3));
  expect(monitors).toHaveLength(1);
  expect(verify(netOf(text))).toEqual({ reachable: solve(netOf(stoppable(3, 3))).admissible.length, ok: true });
});

test('also in a plain net, where each choice is a transition', async () => {
  const { text, admissible, diagnostics } = await monitorsOf(stoppable(2, 3), { to: 'net' });
  const { net } = await loadNet({ file: 'plain.net', bytes: Buffer.from(text.replace(/^nt .*/gm, '')) }, {});
  expect([diagnostics, net.transitions.length]).toEqual([[], 2 * 2 + 3 * 3]);
  expect(explore(net)).toHaveLength(Number(admissible));
});

test('and its cases do not multiply with the units that share the event', async () => {
  const { text, monitors } = await monitorsOf(stoppable(30, 4));
  expect(monitors).toMatchObject([{ arcs: 2 * 30 + 4 }]);
  expect(
    netOf(text)
      .transitions.find(({ name }) => name === 'brake')
      .parts.at(-1).alternatives,
  ).toHaveLength(5);
});

test('a border marking between admissible ones is inseparable', () => {
  const file = scratchFile(
    'place a controllable one: -> a when a == 0 controllable two: -> 2*a when a == 0 forbid a == 1 allow deadlock',
  );
  const answer = json('monitors', file, '-o', `${file}.net`);
  expect(answer).toMatchObject({ status: 'inseparable', admissible: '2', marking: { a: 1 }, trace: ['one'] });
  expect(answer.between).toEqual(expect.arrayContaining([{}, { a: 2 }]));
  expect(answer.diagnostics).toMatchObject([
    { code: 'inseparable', message: expect.stringContaining('pnguard synth') },
  ]);
  expect(() => readFileSync(`${file}.net`)).toThrow();
});

test('no controller, a limit, and constants that the text lacks', async () => {
  expect(await monitorsOf('place a = 1, b uncontrollable t: a -> b forbid b')).toMatchObject({
    status: 'unsynthesizable',
  });
  expect(await monitorsOf(modelText('buffer'), { maxMarkings: 3 })).toMatchObject({ status: 'limit' });
  await expect(monitorsOf(modelText('buffer'), { const: { CAP: 5 } })).rejects.toThrow('--const changes the net');
  expect((await monitorsOf(modelText('buffer'), { const: { CAP: 5 }, to: 'net' })).monitors).toMatchObject([
    { bound: 5 },
  ]);
});

test.each(['pnml', 'net'])('as .%s it is a plain net, which reaches just the admissible markings', async (to) => {
  const { text, diagnostics } = await monitorsOf(modelText('fms-small'), { to });
  expect(diagnostics).toEqual([]);
  const asOthersSeeIt = text.replace(/<toolspecific[^]*?<\/toolspecific>|^nt .*/gm, '');
  const { net } = await loadNet({ file: `plain.${to}`, bytes: Buffer.from(asOthersSeeIt) }, {});
  expect(net.goals).toEqual([]);
  expect(explore(net)).toHaveLength(205);
});

test("another tool's net becomes .pn text with its monitors", async () => {
  const tina = 'pl a (3)\ntr go a -> b\ntr back a b -> a*2\n';
  const { text } = await monitorsOf(tina, {}, 'ring.net');
  expect(verify(netOf(text))).toEqual({ reachable: 3, ok: true });
});

test('the output passes check and needs no guard, also with imports from another folder', () => {
  const folder = scratchFolder({ 'plant.pn': modelText('two-lines'), 'net.pn': 'import "plant.pn" // all of it' });
  mkdirSync(join(folder, 'out'));
  const output = join(folder, 'out', 'net.pn');
  expect(json('monitors', join(folder, 'net.pn'), '-o', output)).toMatchObject({ status: 'ok', output });
  expect(readFileSync(output, 'utf8')).toMatch(/^import "..\/plant.pn" \/\/ all of it\n/);
  expect(json('check', output)).toEqual({ status: 'ok', reachable: '15', admissible: '15', diagnostics: [] });
  expect(json('synth', output).guards).toEqual([]);
  expect(run(['monitors', modelPath('buffer'), '-o', output]).stderr).toContain('Add --force');
});
