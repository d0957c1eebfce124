import { Analyser } from '../../../../server/engine/analyser.js';
import { DEFAULT_OPTIONS } from '../../../../server/engine/options.js';
import { generateController } from '../../../../server/formats/generate.js';

export const OPTIONS = { ...DEFAULT_OPTIONS, method: 'paper', limits: { memoryMb: 256, markings: 200_000 } };

export const generate = (net, target, wanted = {}) =>
  generateController(net, 'nets/cell 1.pn', { target, ...wanted }, OPTIONS);

/** The net with its synthesised guards, if it has a controller. */
export function guarded(net) {
  const { status, guards } = new Analyser().synthesize(net, OPTIONS);
  if (status !== 'ok') return undefined;
  const guardOf = (index) => guards.find(({ transition }) => transition === index)?.condition;
  return {
    ...net,
    transitions: net.transitions.map((transition, index) => ({ ...transition, guard: guardOf(index) })),
  };
}
