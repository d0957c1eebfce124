import { afterEach, describe, expect, test, vi } from 'vitest';
import { conditionSize } from '../../../../language/model/condition.js';
import { printCondition } from '../../../../language/printing/print.js';
import { synthesisReply } from '../../../../server/api/commands/synthesize.js';
import { Analyser } from '../../../../server/engine/analyser.js';
import { help } from '../../../../server/engine/guards/helper.js';
import { DEFAULT_OPTIONS } from '../../../../server/engine/options.js';
import { verifyGuards, verifyUnguarded } from '../../../../server/engine/supervisor/verify.js';
import { modelNet, netOf } from '../../../support/models.js';

const SLOW = { timeout: 120_000 };
const OPTIONS = { ...DEFAULT_OPTIONS, withoutAlternatives: true };

afterEach(() => vi.useRealTimers());

/** A monitor under which each look at the clock takes that long, once the search for guards has begun. */
function slowClock(milliseconds) {
  vi.useFakeTimers({ toFake: ['Date'] });
  let step = 0;
  return {
    progress: ({ phase }) => (step = phase === 'guards' ? milliseconds : step),
    cancelled: () => (vi.advanceTimersByTime(step || 100), false),
  };
}

/** The analyser has solved the net, so all its time goes to the guards. */
function solved(net, startHelper) {
  const analyser = new Analyser(startHelper);
  return { analyser, solution: analyser.behaviour(net, OPTIONS) };
}

describe('in a large net', () => {
  const stations = (more = '') =>
    netOf(`
      const N = 120
      place idle[1..N] = 2, busy[1..N], buffer[1..N]
      for i in 1..N {
        controllable start[i]: idle[i] -> busy[i]
        uncontrollable finish[i]: busy[i] -> idle[i] + buffer[i]
        controllable take[i]: buffer[i] ->
        forbid buffer[i] > 3
      }
      ${more}`);

  test('like parts share one search, and their guards are minimal', SLOW, () => {
    const [net, analyser] = [stations(), new Analyser()];
    const { guards } = analyser.synthesize(net, OPTIONS);
    expect(guards.map(({ condition }) => printCondition(condition, net))).toEqual(
      Array.from({ length: 120 }, (_, index) => `busy[${index + 1}] + buffer[${index + 1}] <= 2`),
    );
    expect(guards.filter((guard) => !guard.minimalAmong)).toEqual([]);
    expect(analyser.work.minimisations).toBe(1);
    // Of the nine markings of a station, five let it start, and in two it would overfill its buffer.
    expect(guards[60]).toMatchObject({ sound: 5n * 9n ** 119n, critical: 2n * 9n ** 119n });
  });

  test('a requirement brings far places near', SLOW, () => {
    const net = stations('forbid busy[1] > 0 and busy[N] > 0');
    const [{ condition }] = new Analyser().synthesize(net, OPTIONS).guards;
    expect(printCondition(condition, net)).toBe('busy[120] == 0 and busy[1] + buffer[1] <= 2');
  });
});

describe('a limit', () => {
  test('keeps the admissible count, and a guard for each transition before any is shortened for long', SLOW, () => {
    const net = modelNet('fms-large');
    const { analyser, solution } = solved(net);
    const usual = analyser.synthesize(net, OPTIONS);
    const limits = { ...OPTIONS.limits, seconds: 6 };
    const stopped = analyser.synthesize(net, { ...OPTIONS, effort: 1000, limits }, slowClock(5));
    expect(stopped).toMatchObject({ status: 'limit', admissible: 21_581n, findings: [{ resource: 'time' }] });
    const { guards, pending, findings } = stopped.provisional;
    expect(pending).toEqual([]);
    expect(findings).toEqual(usual.guards.map(({ transition }) => ({ code: 'guard-missing', transition })));
    guards.forEach(({ condition }, index) => {
      expect(conditionSize(condition)).toBeLessThanOrEqual(conditionSize(usual.guards[index].condition));
    });
    verifyGuards(solution, guards);
  });

  test('that comes early tells which guards are still to be found', SLOW, () => {
    const net = modelNet('tower-3-2');
    const limits = { ...OPTIONS.limits, seconds: 1 };
    const stopped = solved(net).analyser.synthesize(net, { ...OPTIONS, limits }, slowClock(100));
    const { fields, notices } = synthesisReply(
      { file: 'tower.pn', net, notices: [], parsed: { net, problems: [] } },
      stopped,
    );
    expect(fields).toMatchObject({ admissible: '8612', pending: expect.arrayContaining([expect.any(String)]) });
    expect(fields.guards.length + fields.pending.length).toBe(38);
    expect(notices[0].message).toContain(`only ${fields.guards.length} of its 38 guards`);
  });
});

test('guards are reported as they are found', SLOW, () => {
  const net = modelNet('tower-3-2');
  const found = [];
  const { guards } = solved(net).analyser.synthesize(net, OPTIONS, slowClock(100), (early) => found.push(early));
  expect(found[0].pending.length).toBeGreaterThan(0);
  expect(found.at(-1).guards).toHaveLength(guards.length);
});

test('a helper takes work off the search, and changes no guard', SLOW, () => {
  const net = modelNet('tower-3-2');
  const stop = vi.fn();
  const { analyser } = solved(net, (job) => {
    const memos = [];
    help(structuredClone(job), (memo) => memos.push(structuredClone(memo)));
    return { collect: () => memos.splice(0), stop };
  });
  expect(analyser.synthesize(net, OPTIONS, slowClock(100))).toEqual(new Analyser().synthesize(net, OPTIONS));
  expect(analyser.work.minimisations).toBe(0);
  expect(stop).toHaveBeenCalledOnce();
});

test('verification refuses a guard that is not exact, and a missing one', () => {
  const net = modelNet('buffer');
  const { analyser, solution } = solved(net);
  const [guard] = analyser.synthesize(net, OPTIONS).guards;
  for (const form of ['condition', 'paper', 'plainer']) {
    for (const bound of [1, 3]) {
      expect(() => verifyGuards(solution, [{ ...guard, [form]: { ...guard.condition, bound } }])).toThrow(
        'verification',
      );
    }
  }
  expect(() => verifyUnguarded(solution, [])).toThrow('verification');
});
