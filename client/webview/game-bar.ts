import { button, changeDetector, fill, h, iconButton } from './dom.js';
import type { Model } from './model.js';
import type { GameState } from '../../server/lsp/protocol.js';

/** The token game: its trace so far, what can fire next, and what a guard holds back. */
export class GameBar {
  readonly element = h('section', { class: 'game', 'aria-label': 'Token game' });
  private readonly changed = changeDetector();

  constructor(private readonly model: Model) {}

  update(): void {
    const { game, choices } = this.model;
    this.element.hidden = !game || (choices.tab === 'graph' && game.steps.length === 0);
    if (!this.changed(game, this.element.hidden) || !game) return;
    fill(this.element, this.controls(game), this.options(game));
    const steps = this.element.querySelector<HTMLElement>('.steps')!;
    const current = steps.querySelector<HTMLElement>('[aria-current]')!;
    steps.scrollLeft = current.offsetLeft - steps.clientWidth / 2;
  }

  private controls({ steps, position }: GameState): HTMLElement {
    const { model } = this;
    const goTo = (to: number): void => model.play(model.choices.trace, Math.max(0, Math.min(to, steps.length)));
    const guards = h('input', { type: 'checkbox', checked: model.choices.guards, 'aria-label': 'Guards' });
    guards.addEventListener('change', () => model.choose({ guards: guards.checked }));
    const chips = [{ transition: 'initial', held: false }, ...steps].map(({ transition, held }, index) =>
      button(transition, () => goTo(index), {
        class: `chip${held ? ' held' : ''}${index > position ? ' ahead' : ''}`,
        title: held ? 'Its guard would have held it back' : undefined,
        'aria-current': index === position ? 'step' : undefined,
        tabindex: -1,
      }),
    );
    return h(
      'div',
      { class: 'row' },
      iconButton('reset', 'Reset', () => model.play([], 0), steps.length > 0),
      iconButton('back', 'Step back', () => goTo(model.choices.position - 1), position > 0),
      iconButton('forward', 'Step forward', () => goTo(model.choices.position + 1), position < steps.length),
      h('div', { class: 'steps', role: 'group', 'aria-label': 'Trace' }, ...chips),
      h('label', {}, guards, 'Guards'),
    );
  }

  private options({ net, warning }: GameState): HTMLElement {
    const enabled = net.transitions.filter(({ state }) => state === 'enabled');
    const held = net.transitions.filter(({ state }) => state === 'held');
    const firings = enabled.map(({ name }) =>
      button(name, () => this.model.fire(name), { class: 'chip enabled', 'aria-label': `Fire ${name}` }),
    );
    return h(
      'div',
      { class: 'options', role: 'status' },
      h('p', {}, enabled.length > 0 ? 'Fire ' : 'Nothing can fire.', ...firings),
      ...held.map(({ name, guard }) =>
        h('p', { class: 'held', title: guard!.text }, `${name} is held by its guard `, h('code', {}, guard!.text)),
      ),
      warning !== undefined && h('p', { class: 'warning' }, h('strong', {}, 'Not admissible. '), warning),
    );
  }
}
