/** Sums over all paths of a non-empty diagram. Children have higher numbers than their parents, so each is one pass. */
import type { Diagram } from './diagram.js';
import { hash } from './hash.js';
import type { Labels } from './labels.js';
import { WHOLE_SHARE } from './marking-set.js';

/** Just under 2^26, so that a product of two residues is exact in a double. */
const PRIMES = [67108859, 67108837, 67108819];
/** No simple fraction lies where a share is rounded, so the order of a sum's terms does not decide which way. */
const ROUNDING_POINT = 1 / Math.PI;
const LEAST_WEIGHT = 1e-300;

/** For each node, how many paths lead from it to the end. */
export function pathsToEnd({ firstEdge, child }: Diagram): bigint[] {
  const terminal = firstEdge.length - 2;
  const paths = new Array<bigint>(terminal + 1).fill(1n);
  for (let node = terminal - 1; node >= 0; node--) {
    let sum = paths[child[firstEdge[node]]];
    for (let edge = firstEdge[node] + 1; edge < firstEdge[node + 1]; edge++) sum += paths[child[edge]];
    paths[node] = sum;
  }
  return paths;
}

/** For each node of a graph whose first nodes are entered by `entering` paths, how many paths lead to it. */
export function pathsFromStart(
  { firstEdge, child }: Pick<Diagram, 'firstEdge' | 'child'>,
  entering: readonly bigint[],
): bigint[] {
  const paths = new Array<bigint>(firstEdge.length - 1).fill(0n);
  entering.forEach((count, node) => (paths[node] = count));
  for (let node = 0; node < paths.length; node++) {
    for (let edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++) {
      const before = paths[child[edge]];
      paths[child[edge]] = before === 0n ? paths[node] : before + paths[node];
    }
  }
  return paths;
}

/** Modulo each prime: the sum, over the members, of the product of the hashes of their labels. */
export function fingerprintOf({ firstEdge, child }: Diagram, { place, tokens, ofEdge }: Labels): string {
  const terminal = firstEdge.length - 2;
  const factors = new Float64Array(place.length);
  const sums = new Float64Array(terminal + 1);
  const residues: number[] = [];
  sums[terminal] = 1;
  for (const prime of PRIMES) {
    for (let label = 0; label < place.length; label++) {
      factors[label] = 1 + ((hash(prime, place[label], tokens[label]) >>> 2) % (prime - 1));
    }
    for (let node = terminal - 1; node >= 0; node--) {
      let sum = 0;
      for (let edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++) {
        sum += factors[ofEdge[edge]] * sums[child[edge]];
        sum -= Math.floor(sum / prime) * prime;
      }
      sums[node] = sum;
    }
    residues.push(sums[0]);
  }
  return residues.join();
}

/** For each label, how many in `WHOLE_SHARE` of the paths have it. */
export function sharesOf({ order, layerStart, firstEdge, child }: Diagram, { place, ofEdge }: Labels): Int32Array {
  const terminal = firstEdge.length - 2;
  // The paths to the end, scaled layer by layer to stay in range.
  const weights = new Float64Array(terminal + 1);
  const scales = new Float64Array(order.length);
  weights[terminal] = 1;
  for (let depth = order.length - 1; depth >= 0; depth--) {
    for (let node = layerStart[depth]; node < layerStart[depth + 1]; node++) {
      for (let edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++) weights[node] += weights[child[edge]];
      scales[depth] += weights[node];
    }
    for (let node = layerStart[depth]; node < layerStart[depth + 1]; node++) {
      weights[node] = Math.max(weights[node] / scales[depth], LEAST_WEIGHT);
    }
  }
  const flows = new Float64Array(terminal + 1);
  const shares = new Float64Array(place.length).fill(ROUNDING_POINT);
  flows[0] = WHOLE_SHARE;
  for (let depth = 0; depth < order.length; depth++) {
    for (let node = layerStart[depth]; node < layerStart[depth + 1]; node++) {
      const rate = flows[node] / scales[depth] / weights[node];
      for (let edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++) {
        const flow = rate * weights[child[edge]];
        flows[child[edge]] += flow;
        shares[ofEdge[edge]] += flow;
      }
    }
  }
  return new Int32Array(shares);
}
