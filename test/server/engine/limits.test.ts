import { describe, expect, test } from 'vitest';
import { Analyser } from '../../../server/engine/analyser.js';
import { DEFAULT_OPTIONS } from '../../../server/engine/options.js';
import { modelNet, modelText, netOf } from '../../support/models.js';

const optionsWith = (engine, limits) => ({
  ...DEFAULT_OPTIONS,
  engine,
  limits: { ...DEFAULT_OPTIONS.limits, ...limits },
});

describe.each(['explicit', 'symbolic', 'auto'])('with the %s engine', (engine) => {
  const synthesize = (text, limits) => new Analyser().synthesize(netOf(text), optionsWith(engine, limits));

  test.each([
    ['a source', 'place stock controllable make: -> stock'],
    ['a cycle that leaks', 'place stock, a = 1, b controllable go: a -> b uncontrollable back: b -> a + stock'],
    ['doubling', 'place stock = 1 controllable split: stock -> 2*stock'],
    ['a large start', 'place stock = 900000000 controllable make: -> stock'],
    ['growth that a forbid misses', 'place stock controllable make: -> 2*stock forbid stock == 7'],
    ['growth that opens late', 'place stock, n = 40, m controllable a: n -> m controllable make: -> stock when n == 0'],
    [
      'growth at the end of a line',
      `place stock ${modelText('transfer-line-4').replace('TU4_busy -> TU4_idle', '$& + stock')}`,
    ],
  ])('%s is unbounded, and the place is named', (_, text) => {
    expect(synthesize(text)).toMatchObject({ status: 'limit', findings: [{ code: 'unbounded', place: 0 }] });
  });

  test.each([
    ['a forbid', 'place n controllable up: -> n controllable down: n -> forbid n > 3000', 3001n],
    ['an exact forbid', 'place n controllable up: -> 2*n controllable down: 2*n -> forbid n == 600', 300n],
    ['a capacity', 'place n controllable up: -> n when n < 3000 controllable down: n ->', 3001n],
    ['heavy arcs', 'place n controllable up: -> 100000000*n when n < 1000000000 allow deadlock', 11n],
  ])('growth that %s ends is finite', (_, text, admissible) => {
    expect(synthesize(text)).toMatchObject({ status: 'ok', admissible });
  });

  test('token counts never wrap', () => {
    const answer = synthesize('place fuel = 3, n controllable t: fuel -> 600000000*n allow deadlock');
    expect(answer.findings).toMatchObject([{ code: 'limit', resource: 'tokens', place: 1 }]);
  });

  test('the limit on markings is exact, and says what was learned', () => {
    expect(synthesize(modelText('fms-small'), { markings: 282 }).status).toBe('ok');
    const [finding] = synthesize(modelText('fms-small'), { markings: 281 }).findings;
    expect(finding).toMatchObject({ code: 'limit', resource: 'markings', limit: 281 });
    expect(finding.learned.markings).toBeGreaterThan(0n);
  });

  test.each([
    ['memory', { memoryMb: 1 }],
    ['time', { seconds: 0.001 }],
  ])('the limit on %s stops the run', (resource, limits) => {
    expect(synthesize(modelText('tower-5-3'), limits).findings).toMatchObject([{ code: 'limit', resource }]);
  });

  test('a net with no place, or no transition, has one marking', () => {
    expect(synthesize('controllable idle: ->')).toMatchObject({ status: 'ok', admissible: 1n });
    expect(synthesize('place p = 1')).toMatchObject({ status: 'unsynthesizable', trace: [] });
  });

  test('written guards can be verified although the plant alone is unbounded', () => {
    const net = netOf('place n controllable up: -> n guard n < 3 controllable down: n ->');
    expect(new Analyser().check(net, optionsWith(engine))).toMatchObject({
      status: 'ok',
      reachable: 4n,
      admissible: undefined,
    });
  });
});

describe('a ring of places', () => {
  const ring = (size) =>
    netOf(
      Array.from(
        { length: size },
        (_, i) => `place p${i} = ${+(i === 0)} controllable t${i}: p${i} -> p${(i + 1) % size}`,
      ).join('\n') + ' goal initial',
    );

  test.each(['symbolic', 'auto'])('has no limit on its length with the %s engine', (engine) => {
    expect(new Analyser().synthesize(ring(3000), optionsWith(engine)).admissible).toBe(3000n);
  });
});

test('a run that was out of time is tried again', () => {
  const analyser = new Analyser();
  const net = modelNet('agv');
  expect(analyser.synthesize(net, optionsWith('auto', { seconds: 0.001 })).status).toBe('limit');
  expect(analyser.synthesize(net, optionsWith('auto')).admissible).toBe(4406n);
});
