import { expect, test } from 'vitest';
import { ExplicitCount } from '../../../../server/engine/explicit/count.js';
import { Meter } from '../../../../server/engine/meter.js';
import { DEFAULT_OPTIONS } from '../../../../server/engine/options.js';
import { findInvariants } from '../../../../server/engine/structure/invariants.js';
import { netOf } from '../../../support/models.js';

test('a count that is stopped at every chance, and taken up again, loses and repeats nothing', () => {
  // No invariant bounds the counters, so the search is watched for growth; each pair of counts has a deadlock.
  const net = netOf(`place running = 1, a, b
    controllable moreA: running -> running + a when a < 199
    controllable moreB: running -> running + b when b < 199
    controllable stop: running ->`);
  const meter = new Meter(DEFAULT_OPTIONS.limits);
  const count = new ExplicitCount(net, findInvariants(net, new Meter(DEFAULT_OPTIONS.limits)).bounds, meter);
  let counts;
  let turns = 0;
  for (; !counts; turns++) counts = meter.attempt(1, () => count.run());
  expect(turns).toBeGreaterThan(10);
  expect(counts).toEqual({ states: 80_000n, edges: 119_600n, deadlocks: 40_000n });
});
