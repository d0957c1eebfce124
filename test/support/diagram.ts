import { Meter } from '../../server/engine/meter.js';
import { DEFAULT_OPTIONS } from '../../server/engine/options.js';
import { exportDiagram } from '../../server/engine/symbolic/export-diagram.js';
import { EMPTY, Forest, passingBudget } from '../../server/engine/symbolic/forest.js';
import { singleton } from '../../server/engine/symbolic/readings.js';

export function diagramOf(markings, order) {
  const forest = new Forest(passingBudget(new Meter(DEFAULT_OPTIONS.limits)));
  const root = markings.reduce(
    (set, marking) =>
      forest.union(
        set,
        singleton(
          forest,
          order.map((place) => marking[place]),
        ),
      ),
    EMPTY,
  );
  return exportDiagram(forest, root, order);
}
