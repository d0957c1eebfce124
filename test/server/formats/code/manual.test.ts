/** The programs that docs/generated-code.md shows. */
import { describe, expect, test } from 'vitest';
import { blocksOf } from '../../../docs/markdown.js';
import { seededRandom } from '../../../fuzz/mutate.js';
import { netOf } from '../../../support/models.js';
import { hasCpp, runWithC } from './drivers.js';
import { generate } from './generation.js';
import { StructuredTextBlock } from './st-interpreter.js';

const shown = (language) => blocksOf('docs/generated-code.md', language)[0].body;

describe('the wiring of the press', () => {
  const { code, check } = generate(netOf(shown('pn')), 'st');
  const AT_REST = { Occupied: false, BoltIn: false, RamUp: true };

  /** Each sensor changes at most once in a scan, before or after the outputs are written. */
  function run(program, sensors, scans) {
    const plc = new StructuredTextBlock(program, code);
    const random = seededRandom(1);
    const plant = { ...sensors, RunSwitch: false };
    const seen = { faults: 0, strokes: 0, visits: 0, accidents: 0 };
    let outputs = { BoltCoil: false, Motor: false };
    let strokeDone = false;
    const changes = {
      RunSwitch: () => random(10) === 0,
      Occupied: () => plant.Occupied || (!plant.BoltIn && ++seen.visits),
      BoltIn: () => plant.BoltIn !== outputs.BoltCoil,
      // The ram stops at the top by itself, until the motor has been off.
      RamUp: () => outputs.Motor && (plant.RamUp ? !strokeDone && ++seen.strokes : (strokeDone = true)),
    };
    for (let scan = 0; scan < scans; scan++) {
      plc.call(plant);
      const unchanged = Object.keys(changes);
      const move = () => {
        const [sensor] = unchanged.splice(random(unchanged.length), 1);
        if (changes[sensor]()) plant[sensor] = !plant[sensor];
        if (outputs.Motor && plant.Occupied) seen.accidents++;
      };
      for (let moves = random(3); moves > 0; moves--) move();
      outputs = { BoltCoil: plc.output('BoltCoil'), Motor: plc.output('Motor') };
      strokeDone &&= outputs.Motor;
      for (let moves = random(3); moves > 0; moves--) move();
      if (plc.output('FaultLamp')) seen.faults++;
    }
    return seen;
  }

  test('has no warning', () => expect(check.findings).toEqual([]));

  test.each([
    ['at rest', AT_REST],
    ['with somebody inside and the bolt in', { ...AT_REST, Occupied: true, BoltIn: true }],
  ])('runs without fault or accident after a power-up %s', (_, sensors) => {
    const { faults, accidents, strokes, visits } = run(shown('iecst'), sensors, 3000);
    expect({ faults, accidents }).toEqual({ faults: 0, accidents: 0 });
    expect(Math.min(strokes, visits)).toBeGreaterThan(20);
  });

  test('would fault in the first scan without its Reset', () => {
    expect(run(shown('iecst').replace('NOT Ready', 'FALSE'), AT_REST, 1).faults).toBe(1);
  });
});

test.skipIf(!hasCpp)('the sketch links as C++ with the controller compiled as C', () => {
  const net = netOf(
    'net Cell place idle = 1, busy controllable load: idle -> busy uncontrollable finish: busy -> idle',
  );
  const program = `#include <cstdio>
    static bool busy;
    static bool part_finished() { bool was = busy; busy = false; return was; }
    static bool part_waiting() { return true; }
    static void start_machine() { busy = true; std::printf("start "); }
    static void stop_plant() { std::printf("stop "); }
    ${shown('cpp').replace('cell.c', 'controller.c')}
    int main() { setup(); loop(); loop(); }`;
  expect(runWithC(generate(net, 'c').code, program, { cpp: true })).toBe('start start');
});
