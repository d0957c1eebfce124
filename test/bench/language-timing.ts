/** Run from a bundle by language.mjs. Prints how long `parseNet` takes, first cold and then warm. */
import { parseNet } from '../../language/parse.js';

/** Every fifth line declares places, three are transitions and one is a requirement. */
function netOf(lines: number): string {
  return Array.from({ length: lines / 5 }, (_, i) =>
    [
      `place idle${i} = 1, busy${i}, stock${i} // cell ${i}`,
      `controllable start${i}: idle${i} -> busy${i} guard stock${i} < 2`,
      `uncontrollable finish${i}: busy${i} -> idle${i} + stock${i}`,
      `controllable pass${i}: 2*stock${i} -> stock${i >> 1}`,
      `forbid stock${i} + busy${i} > 2 and idle${i} == 0`,
    ].join('\n'),
  ).join('\n');
}

function milliseconds(text: string): number {
  const start = performance.now();
  const { problems } = parseNet(text);
  if (problems.length > 0) throw new Error(problems[0].message);
  return performance.now() - start;
}

function warm(lines: number, runs: number): number {
  const text = netOf(lines);
  milliseconds(text);
  return Array.from({ length: runs }, () => milliseconds(text)).sort((a, b) => a - b)[runs >> 1];
}

const lines = Number(process.argv[2]);
console.log(JSON.stringify({ milliseconds: lines <= 5 ? milliseconds(netOf(lines)) : warm(lines, 5) }));
