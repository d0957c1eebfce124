import { seededRandom } from '../../../fuzz/mutate.js';
import { enabled, evaluate, fired } from '../../../support/reference.js';

/**
 * A seeded run of the documented protocol on the net: mostly lawful, with a wrong event now and then.
 * Each step is `{action, number, state}`, where `number` counts transitions from 1 and `state` is what must follow.
 */
export function randomRun(net, seed, length) {
  const random = seededRandom(seed);
  const pick = (items) => items[random(items.length)];
  const numbers = net.transitions.map((_, index) => index + 1);
  const transition = (number) => net.transitions[number - 1];
  const start = { marking: net.places.map(({ initial }) => initial), granted: 0, fault: 0, culprit: 0 };
  let now = start;

  const mayFire = (t, marking) => enabled(net, t, marking) && (!t.guard || evaluate(t.guard, marking, net));
  const allowed = ({ marking, fault }) =>
    numbers.filter((number) => !fault && transition(number).controllable && mayFire(transition(number), marking));

  const actions = {
    reset: () => start,
    cancel: () => ({ ...now, granted: 0 }),
    request: (number) => (now.granted === 0 && allowed(now).includes(number) ? { ...now, granted: number } : now),
    report(number) {
      const t = transition(number);
      if (now.fault) return now;
      if (t.controllable && now.granted !== number) return { ...now, granted: 0, fault: 2, culprit: number };
      if (!mayFire(t, now.marking)) return { ...now, granted: 0, fault: 1, culprit: number };
      const next = { ...now, marking: fired(net, t, now.marking) };
      return now.granted !== number && allowed(next).includes(now.granted) ? next : { ...next, granted: 0 };
    },
  };

  function choose() {
    const roll = random(100);
    if (numbers.length === 0 || roll < (now.fault ? 40 : 1)) return ['reset', 0];
    if (roll < 4) return ['cancel', 0];
    if (roll < 6 || (now.fault && roll < 70)) return ['report', pick(numbers)];
    const events = numbers.filter((number) =>
      transition(number).controllable ? number === now.granted : mayFire(transition(number), now.marking),
    );
    if (roll < 60 && events.length > 0) return ['report', pick(events)];
    return ['request', (roll < 90 && pick(allowed(now))) || pick(numbers)];
  }

  return Array.from({ length }, () => {
    const [action, number] = choose();
    now = actions[action](number);
    return { action, number, state: { ...now, allowed: allowed(now) } };
  });
}
