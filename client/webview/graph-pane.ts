import { graphDot } from '../../drawing/dot.js';
import { graphFigure, type GraphHighlights } from '../../drawing/graph-figure.js';
import { Canvas } from './canvas.js';
import { amount, button, changeDetector, fill, h } from './dom.js';
import type { Model } from './model.js';
import type { GraphPage } from '../../server/lsp/protocol.js';

const NO_GRAPH = 'There is no graph to show, but the net can be played.';

/** The reachability graph, and how much of it is shown. */
export class GraphPane {
  readonly element: HTMLElement;
  readonly canvas: Canvas;
  private readonly changed = changeDetector();

  constructor(private readonly model: Model) {
    this.canvas = new Canvas({
      label: 'Reachability graph. Arrows move, Enter chooses, E expands, plus and minus zoom, zero fits.',
      viewpoint: model.choices.viewpoints.graph,
      onViewpoint: (graph) => model.remember({ viewpoints: { ...model.choices.viewpoints, graph } }),
      onExpand: ({ marking }) => marking && model.expand(marking),
      onActivate: ({ marking, transition }) => {
        if (marking !== undefined) return model.selectMarking(marking);
        model.selectTransition(transition!);
        model.reveal('transition', transition!);
      },
    });
    this.element = h('section', { class: 'graph' }, this.canvas.element);
  }

  update(): void {
    const { graph, game, cursor, choices, status } = this.model;
    if (!this.changed(graph, game, cursor, choices.selection, choices.tab, status.state)) return;
    const showAll = button('Show all', () => this.model.focusOn({ kind: 'whole' }), { class: 'link' });
    const extent = h('span', { class: 'extent' }, graph && extentOf(graph.page));
    fill(this.canvas.caption, extent, graph?.page.fitsWhole && graph.page.focus !== 'whole' && showAll);
    if (!graph) return this.canvas.showNote(game && (status.state === 'stopped' || game.unsolved) ? NO_GRAPH : '');
    const highlights = this.highlights(graph.page);
    this.canvas.show({
      scene: graph.scene,
      figure: (palette) => graphFigure(graph.page.graph, palette, highlights),
    });
  }

  exportDot(): string | undefined {
    return this.model.graph && graphDot(this.model.graph.page.graph);
  }

  private highlights({ matches }: GraphPage): GraphHighlights {
    const { game, cursor, choices } = this.model;
    const { selection } = choices;
    const pointed = (kind: string): Set<string> =>
      new Set(cursor.flatMap((each) => (each.kind === kind ? each.name : [])));
    const playing = game && (choices.tab === 'both' || game.steps.length > 0) ? game : undefined;
    return {
      transition: selection?.kind === 'transition' ? selection.name : undefined,
      selected: selection?.kind === 'marking' ? selection.id : undefined,
      found: new Set(matches?.shown),
      pointedPlaces: pointed('place'),
      pointedTransitions: pointed('transition'),
      current: playing?.markings[playing.position],
      steps: playing?.steps
        .slice(0, playing.position)
        .map(({ transition }, step) => ({ from: playing.markings[step], transition })),
    };
  }
}

function extentOf({ graph, total, system, matches, full }: GraphPage): string {
  const shown = graph.nodes.length;
  const markings = amount(total, system === 'plant' ? 'explored marking' : 'admissible marking');
  const parts = [
    String(shown) === total ? `${shown > 1 ? 'All ' : ''}${markings}` : `${shown} of ${markings}`,
    matches && `${amount(matches.total, 'marking')} found, ${matches.shown.length} shown`,
    full && 'no more fit on a page',
  ];
  return parts.filter(Boolean).join(' · ');
}
