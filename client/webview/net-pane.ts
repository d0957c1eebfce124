import { netDot } from '../../drawing/dot.js';
import type { Size } from '../../drawing/figure.js';
import { netFigure } from '../../drawing/net-figure.js';
import { Canvas } from './canvas.js';
import { amount, changeDetector, h } from './dom.js';
import type { Model } from './model.js';

/** The net, in the marking of the token game. */
export class NetPane {
  readonly element: HTMLElement;
  readonly canvas: Canvas;
  private readonly changed = changeDetector();

  constructor(private readonly model: Model) {
    this.canvas = new Canvas({
      label: 'Petri net. Arrows move, Enter fires, plus and minus zoom, zero fits.',
      viewpoint: model.choices.viewpoints.net,
      onViewpoint: (net) => model.remember({ viewpoints: { ...model.choices.viewpoints, net } }),
      onActivate: ({ place, transition }) => {
        if (place !== undefined) return model.reveal('place', place);
        const { state } = model.game!.net.transitions.find(({ name }) => name === transition) ?? {};
        if (state === 'enabled') model.fire(transition!);
        model.reveal('transition', transition!);
      },
    });
    this.element = h('section', { class: 'net' }, this.canvas.element);
  }

  update(frame: Size): void {
    const { game, cursor, choices } = this.model;
    if (!this.changed(game, cursor, choices.selection, choices.tab) || !game) return;
    const { places, transitions } = game.net;
    this.canvas.caption.textContent = `${amount(places.length, 'place')}, ${amount(transitions.length, 'transition')}`;
    const lit = [...cursor, ...(choices.selection?.kind === 'transition' ? [choices.selection] : [])];
    const names = (kind: string): Set<string> => new Set(lit.flatMap((each) => (each.kind === kind ? each.name : [])));
    const highlights = { playing: true, places: names('place'), transitions: names('transition') };
    this.canvas.show({ scene: choices.tab, frame, figure: (palette) => netFigure(game.net, palette, highlights) });
  }

  exportDot(): string | undefined {
    return this.model.game && netDot(this.model.game.net);
  }
}
