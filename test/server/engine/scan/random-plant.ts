import fc from 'fast-check';
import { seededRandom } from '../../../fuzz/mutate.js';
import { netOf } from '../../../support/models.js';

/** Devices that go round their states, watch one another and share a memory: far more prone to races than other nets. */
export const randomPlant = fc.noBias(fc.nat()).map((seed) => {
  const random = seededRandom(seed + 1);
  const sometimes = (oneIn, text) => (random(oneIn) === 0 ? text : '');
  const sizes = Array.from({ length: 2 + random(2) }, () => 2 + random(2));
  const stateOf = (device, least = 0) => `s${device}_${least + random(sizes[device] - least)}`;
  const elsewhere = (device) =>
    `${sometimes(2, 'not ')}${stateOf((device + 1 + random(sizes.length - 1)) % sizes.length)}`;

  const step = (device, state) => {
    const name = `t${device}_${state}`;
    const isCommand = random(5) < 2;
    return [
      `place s${device}_${state} = ${state === 0 ? 1 : 0}`,
      `${isCommand ? '' : 'un'}controllable ${name}: s${device}_${state} -> s${device}_${(state + 1) % sizes[device]}`,
      sometimes(isCommand ? 5 : 2, `when ${elsewhere(device)}`),
      isCommand ? sometimes(3, `guard ${elsewhere(device)}`) : '',
      isCommand ? sometimes(6, `forbid ${name} when ${elsewhere(device)}`) : '',
      sometimes(6, `on ${name}: low -> high ${sometimes(2, `when ${elsewhere(device)}`)} | high -> low | ->`),
    ];
  };
  const steps = sizes.flatMap((size, device) => Array.from({ length: size }, (_, state) => step(device, state)));
  const requirement = ['allow deadlock', 'allow deadlock', 'goal s0_0', ''][random(4)];
  return netOf(
    `place low = 1, high ${steps.flat().join('\n')} forbid ${stateOf(0, 1)} and ${stateOf(1, 1)} ${requirement}`,
  );
});
