import { Analyser } from '../../../server/engine/analyser.js';
import { countStates } from '../../../server/engine/count-states.js';
import { DEFAULT_OPTIONS } from '../../../server/engine/options.js';
import { generateController } from '../../../server/formats/generate.js';
import { parseWith } from '../../language/support.js';

/** What `diagnose` takes, as the command `run` would make it. */
export function analyse(text, { run = 'synth', limits = {}, files = {}, ...given } = {}) {
  const parsed = parseWith(text, files);
  const options = { ...DEFAULT_OPTIONS, ...given, limits: { ...DEFAULT_OPTIONS.limits, ...limits } };
  const engine = {
    synth: (net) => new Analyser().synthesize(net, options),
    check: (net) => new Analyser().check(net, options),
    generate: (net) => generateController(net, 'net', { target: 'st' }, options).check,
    states: (net) => countStates(net, options),
  }[run];
  return { text, parsed, answer: parsed.net && engine(parsed.net), bare: run === 'states' };
}
