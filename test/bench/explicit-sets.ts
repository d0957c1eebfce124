// Explicit synthesis of one file up to its critical and sound sets, which the command line cannot stop at.
import { readFileSync } from 'node:fs';
import { parseNet } from '../../language/parse.js';
import { Analyser } from '../../server/engine/analyser.js';
import { DEFAULT_OPTIONS } from '../../server/engine/options.js';

const { net } = parseNet(readFileSync(process.argv[2], 'utf8'));
const behaviour = new Analyser().behaviour(net, { ...DEFAULT_OPTIONS, engine: 'explicit', limits: { memoryMb: 8192 } });
behaviour.count({ critical: behaviour.criticalTransitions[0] });
behaviour.count({ sound: behaviour.criticalTransitions[0] });
console.log(JSON.stringify({ explored: String(behaviour.count('explored')) }));
