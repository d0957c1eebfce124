import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { seededRandom } from '../../../fuzz/mutate.js';
import { netOf } from '../../../support/models.js';
import { hasGcc, runWithC } from './drivers.js';
import { generate, guarded } from './generation.js';
import { StructuredTextBlock } from './st-interpreter.js';

const CROSSING = guarded(
  netOf(readFileSync(new URL('../../../../examples/level-crossing.pn', import.meta.url), 'utf8')),
);

/** A ring of turns would starve `rare`: it is disallowed whenever `first` has just had its turn. */
const OUT_OF_STEP = netOf(`net Steps place even = 1, odd
  controllable first: even -> odd
  controllable rare: even -> even
  controllable last: odd -> even`);

/** Holds the requests, and reports each grant and then one of `events` in the next scan. Gives the grants in order. */
function grants(net, arbiter, held, scans, events = () => ({})) {
  const block = new StructuredTextBlock(generate(net, 'st', { arbiter }).code);
  const quiet = Object.fromEntries(block.pins('fired_').map((pin) => [pin, false]));
  const requests = Object.fromEntries(held.map((name) => [`req_${name}`, true]));
  const granted = [];
  for (let scan = 0, holder; scan < scans; scan++) {
    block.call({ ...requests, ...quiet, ...(holder && { [`FIRED_${holder.toUpperCase()}`]: true }), ...events(block) });
    holder = held.find((name) => block.output(`grant_${name}`));
    if (holder) granted.push(holder);
  }
  expect(block.output('Fault')).toBe(false);
  return granted;
}

test('the signal of the level crossing starves by default, and not under the fair arbiter', () => {
  const signals = (arbiter) => {
    const random = seededRandom(1);
    const free = CROSSING.transitions.filter(({ controllable }) => !controllable);
    let last;
    const oneEvent = (block) => {
      const ready = free.filter((t) => t !== last && block.output(`m_${CROSSING.places[t.inputs[0].place].name}`) > 0);
      last = ready[random(ready.length)];
      return last ? { [`FIRED_${last.name.toUpperCase()}`]: true } : {};
    };
    const granted = grants(CROSSING, arbiter, ['lower', 'raise', 'east_signal'], 500, oneEvent);
    return granted.filter((name) => name === 'east_signal').length;
  };
  expect(signals('first')).toBe(0);
  expect(signals('fair')).toBeGreaterThan(10);
});

test('a request that is allowed only now and then is granted too', () => {
  const granted = grants(OUT_OF_STEP, 'fair', ['first', 'rare', 'last'], 8);
  expect(granted.join(' ')).toBe('first last rare first last first last rare');
});

test('of n transitions, a held request is passed over fewer than n times', () => {
  const names = ['a', 'b', 'c', 'd', 'e'];
  const net = netOf(names.map((name) => `controllable ${name}: ->`).join(' '));
  const block = new StructuredTextBlock(generate(net, 'st', { arbiter: 'fair' }).code);
  const random = seededRandom(1);
  const passedOver = new Map(names.map((name) => [name, 0]));
  let most = 0;
  for (let round = 0; round < 1000; round++) {
    const asking = names.filter(() => random(4) > 0);
    block.call(Object.fromEntries(names.map((name) => [`req_${name}`, asking.includes(name)])));
    for (const name of asking) passedOver.set(name, block.output(`grant_${name}`) ? 0 : passedOver.get(name) + 1);
    most = Math.max(most, ...passedOver.values());
    block.call(Object.fromEntries(names.map((name) => [`req_${name}`, false])));
  }
  expect(most).toBe(names.length - 1);
});

test.skipIf(!hasGcc)('C chooses fairly too, and keeps a grant only while it is requested', () => {
  const program = `#define STEPS_INTERFACE_ONLY
    #include "controller.c"
    #include <stdio.h>
    int main(void) {
      const char *names[] = { "none", "first", "rare", "last" };
      bool requested[STEPS_REQUESTS] = { false, true, true, true };
      steps_controller c;
      steps_init(&c);
      for (int round = 0; round < 9; round++) {
        steps_transition t = steps_choose(&c, requested);
        if (steps_choose(&c, requested) != t || !steps_report(&c, t)) return 1;
        printf("%s ", names[t]);
      }
      requested[steps_choose(&c, requested)] = false;
      requested[steps_choose(&c, requested)] = false;
      puts(names[steps_choose(&c, requested)]);
      return 0;
    }`;
  expect(runWithC(generate(OUT_OF_STEP, 'c', { arbiter: 'fair' }).code, program)).toBe(
    'first last rare first last rare first last rare none',
  );
});
