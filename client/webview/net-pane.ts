import { netDot } from '../../drawing/dot.js';
import { netFigure } from '../../drawing/net/net-figure.js';
import { positionsAfterMove, sceneOf, type NetScene } from '../../drawing/net/scene.js';
import { Canvas } from './canvas.js';
import { amount, changeDetector, h, iconButton } from './dom.js';
import type { Model } from './model.js';

/** The net, in the marking of the token game. */
export class NetPane {
  readonly element: HTMLElement;
  readonly canvas: Canvas;
  private readonly changed = changeDetector();
  private readonly folding = [
    iconButton('unfold', 'Unfold all', () => this.model.choose({ folds: { unfolded: true } })),
    iconButton('fold', 'Fold all', () => this.model.choose({ folds: { unfolded: false } })),
  ];
  private readonly arrange = iconButton('arrange', 'Lay out afresh', () =>
    this.model.host.send({ type: 'forgetPositions' }),
  );
  private scene: NetScene | undefined;

  constructor(private readonly model: Model) {
    this.canvas = new Canvas({
      label: 'Petri net. Arrows move, Enter fires or folds, Control and arrows drag, plus and minus zoom, zero fits.',
      tools: [this.arrange, ...this.folding],
      viewpoint: model.choices.viewpoints.net,
      onViewpoint: (net) => model.remember({ viewpoints: { ...model.choices.viewpoints, net } }),
      onActivate: (target) => this.activate(target),
    });
    this.element = h('section', { class: 'net' }, this.canvas.element);
  }

  update(): void {
    const { game, cursor, choices, placement } = this.model;
    const { selection, folds } = choices;
    if (!this.changed(game, cursor, selection, folds, placement)) return;
    const scene = (this.scene = game && sceneOf(game.net, placement, folds));
    for (const button of this.folding) button.hidden = !scene?.shown.some(({ box }) => box);
    this.arrange.hidden = placement.positions.length === 0;
    if (!scene) return;
    const { places, transitions } = scene.net;
    this.canvas.caption.textContent = `${amount(places.length, 'place')}, ${amount(transitions.length, 'transition')}`;
    const chosen = [...cursor, ...(selection?.kind === 'transition' ? [selection] : [])];
    this.canvas.show({
      scene: String(folds.unfolded),
      figure: (palette) => netFigure(scene, palette, { playing: true, chosen }),
      move: (layout, node, by) => this.model.move(positionsAfterMove(scene, layout, node, by)),
    });
  }

  exportDot(): string | undefined {
    return this.scene && netDot(this.scene.net);
  }

  private activate({ box, place, transition }: DOMStringMap): void {
    const { model } = this;
    const { net, shown } = this.scene!;
    if (box !== undefined)
      return model.unfold(
        [box],
        shown.some((each) => each.box === 'folded' && each.member.name === box),
      );
    if (place !== undefined) return model.reveal('place', place);
    if (net.transitions.some(({ name, state }) => name === transition && state === 'enabled')) model.fire(transition!);
    model.reveal('transition', transition!);
  }
}
