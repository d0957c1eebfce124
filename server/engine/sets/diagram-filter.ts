import type { Meter } from '../meter.js';
import { emptyDiagram, type Diagram } from './diagram.js';
import { DiagramWriter } from './diagram-writer.js';
import { FAILS, type Residual } from './residual.js';

/** The members of a non-empty diagram that meet a condition. */
export function filterDiagram(diagram: Diagram, condition: Residual, meter: Meter): Diagram {
  return DiagramWriter.write(meter, (writer) => filter(diagram, condition, writer));
}

function filter({ order, firstEdge, tokens, child }: Diagram, condition: Residual, writer: DiagramWriter): Diagram {
  const [index] = writer.indexes;
  // The nodes of a layer, each with a residual that reaches it.
  let nodes = [0];
  let residuals = [condition];
  for (let depth = 0; depth < order.length; depth++) {
    const nextNodes: number[] = [];
    const nextResiduals: Residual[] = [];
    index.clear();
    for (let pair = 0; pair < nodes.length; pair++) {
      const residual = residuals[pair];
      for (let edge = firstEdge[nodes[pair]]; edge < firstEdge[nodes[pair] + 1]; edge++) {
        const next = residual.depth === depth ? residual.after(tokens[edge]) : residual;
        if (next === FAILS) continue;
        index.push(child[edge]);
        index.push(next.id);
        const position = index.commit();
        writer.addEdge(tokens[edge], position);
        if (position < nextNodes.length) continue;
        nextNodes.push(child[edge]);
        nextResiduals.push(next);
      }
      writer.endNode();
    }
    if (nextNodes.length === 0) return emptyDiagram(order);
    writer.endLayer();
    nodes = nextNodes;
    residuals = nextResiduals;
  }
  return writer.finish(order);
}
