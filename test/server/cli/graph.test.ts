import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { modelPath } from '../../support/models.js';
import { codes, json, run, scratchFile, scratchFolder } from './run-cli.js';

const BUFFER = modelPath('buffer');
const kinds = ({ nodes }) =>
  Object.fromEntries([...Map.groupBy(nodes, ({ kind }) => kind)].map(([kind, all]) => [kind, all.length]));

describe('pnguard graph', () => {
  it.each(['explicit', 'symbolic'])('lists the explored graph with the %s engine', (engine) => {
    const answer = json('graph', BUFFER, '--engine', engine);
    expect(kinds(answer)).toEqual({ admissible: 10, border: 2 });
    expect(answer.nodes[0]).toEqual({
      id: 0,
      kind: 'admissible',
      marking: { P1: 1, P2: 0, P3: 2, P4: 0, P5: 1, P6: 0 },
    });
    expect(answer.edges[0]).toEqual({ from: 0, to: 1, transition: 't1' });
  });

  it('lists a large graph whole, and the controlled one without its border', () => {
    const { nodes, edges } = json('graph', modelPath('fms-large'));
    expect([nodes.length, edges.length, kinds({ nodes }).admissible]).toEqual([26750, 93320, 21581]);
    expect(kinds(json('graph', BUFFER, '--view', 'controlled'))).toEqual({ admissible: 10 });
  });

  it('draws an unsynthesizable net, and exits 1 with the trace', () => {
    const file = scratchFile('place __proto__ = 1, bad uncontrollable fail: __proto__ -> bad forbid bad > 0');
    const answer = json('graph', file);
    expect(answer).toMatchObject({ status: 'unsynthesizable', trace: ['fail'] });
    expect(Object.entries(answer.nodes[0].marking)).toEqual([
      ['__proto__', 1],
      ['bad', 0],
    ]);
    expect(run(['graph', file])).toMatchObject({ exit: 1, stdout: expect.stringContaining('m0 -> m1') });
  });

  it('writes SVG by the name of the output, and replaces it only when forced', () => {
    const output = join(scratchFolder(), 'net.SVG');
    expect(run(['graph', BUFFER, '-o', output]).exit).toBe(0);
    expect(readFileSync(output, 'utf8').match(/class="marking/g)).toHaveLength(12);
    expect(run(['graph', BUFFER, '--view', 'net', '-o', output]).exit).toBe(2);
    expect(run(['graph', BUFFER, '--view', 'net', '-o', output, '--force']).exit).toBe(0);
    expect(readFileSync(output, 'utf8')).toMatch(/synthesised guard .*P4/);
  });

  it.each([
    ['10^23 markings', [modelPath('transfer-line-20')], /more than [\d,]+ markings, the most that DOT or JSON holds/],
    ['too much to draw', [modelPath('fms-large'), '--format', 'svg'], /more than 1,000 markings, the most that an SVG/],
    ["the user's own limit", [BUFFER, '--max-markings', '5'], /\b5 markings/],
  ])('refuses %s', (_, args, message) => {
    expect(run(['graph', ...args])).toEqual({ exit: 3, stdout: '', stderr: expect.stringMatching(message) });
  });

  it('names the place that grows in an unbounded net', () => {
    expect(codes(json('graph', scratchFile('place stock uncontrollable make: -> stock')))).toContain('unbounded');
  });
});

it('the graph of a net that grows for ever, but has a sure verdict, ends where the exploration did', () => {
  const file = scratchFile(`place ok = 1, broken, made
    uncontrollable fail: ok -> broken  controllable make: ok -> ok + made  forbid broken > 0`);
  const { nodes } = json('graph', file);
  expect(nodes.map(({ marking }) => marking)).toContainEqual({ ok: 0, broken: 1, made: 0 });
  expect(nodes.length).toBeLessThan(20);
});
