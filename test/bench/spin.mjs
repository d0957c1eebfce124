import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch, timeProcess } from './measure.mjs';

/** One d_step a transition, for a .pn file of plain arcs with weight one. */
function promelaOf(text) {
  const places = [...text.matchAll(/^place (.*)$/gm)].map(([, list]) => `byte ${list};`);
  const steps = [...text.matchAll(/^controllable \w+: (.*) -> (.*)$/gm)].map(([, ...sides]) => {
    const [inputs, outputs] = sides.map((side) => side.split(' + '));
    const effects = [...inputs.map((place) => `${place}--`), ...outputs.map((place) => `${place}++`)];
    return `:: d_step { ${inputs.map((place) => `${place} > 0`).join(' && ')} -> ${effects.join('; ')} }`;
  });
  return [...places, 'active proctype net() { do', ...steps, 'od }'].join('\n');
}

/** SPIN's compiled search, compiling not counted: `{seconds, megabytes, states}`; undefined without SPIN. */
export function timeSpin(path) {
  if (spawnSync('spin', ['-V']).error) return undefined;
  writeFileSync(join(scratch, 'net.pml'), promelaOf(readFileSync(path, 'utf8')));
  timeProcess('spin', ['-o2', '-a', 'net.pml'], 1);
  timeProcess('gcc', ['-O2', '-DSAFETY', '-DNOREDUCE', '-DNOFAIR', '-DNOCOMP', '-o', 'pan', 'pan.c'], 1);
  const { seconds, stdout } = timeProcess('./pan', ['-m3000000', '-w23', '-E']);
  const megabytes = Math.round(Number(/([\d.]+)\s+(?:total actual )?memory usage/.exec(stdout)[1]));
  return { seconds, megabytes, states: /(\d+) states, stored/.exec(stdout)[1] };
}
