import { markingTraits } from '../../drawing/marking-label.js';
import { coverTable } from './cover-table.js';
import { amount, button, changeDetector, fill, h, iconButton, notation, type Child } from './dom.js';
import type { Model } from './model.js';
import type { MarkingDetails, TransitionDetails } from '../../server/lsp/protocol.js';

/** Explains the chosen marking or transition. */
export class Details {
  readonly element = h('aside', { class: 'details', 'aria-label': 'Details' });
  private readonly changed = changeDetector();

  constructor(private readonly model: Model) {}

  update(): void {
    const { details, graph, choices } = this.model;
    this.element.hidden = !details || choices.tab === 'net';
    if (!this.changed(details, graph) || !details) return;
    const close = iconButton('close', 'Close', () => this.model.choose({ selection: undefined }));
    fill(this.element, close, ...(details.kind === 'marking' ? this.marking(details) : this.transition(details)));
  }

  private marking({ node, trace, loss }: MarkingDetails): Child[] {
    const { model } = this;
    const link = { class: 'link' };
    const hidden = model.graph?.page.graph.nodes.find(({ id }) => id === node.id)?.hidden ?? 0;
    const tokens = node.tokens.map(([place, count]) =>
      button(`${place} = ${count}`, () => model.reveal('place', place), { class: 'chip' }),
    );
    const transitions = (names: readonly string[]): Child[] =>
      names.map((name) => button(name, () => model.selectTransition(name), { class: 'chip' }));
    const row = (term: string, ...content: Child[]): Child[] => [h('dt', {}, term), h('dd', {}, ...content)];
    const replay = button('Replay', () => model.replay([...trace, ...(loss?.trace ?? [])], trace.length), link);
    return [
      h('h2', {}, notation(node.tokens), h('small', { class: node.kind }, markingTraits(node).join(', '))),
      h(
        'dl',
        {},
        ...(loss ? row('Why', loss.reason) : []),
        ...(!loss && node.kind === 'other' ? row('Why', 'Only markings that must be avoided lead here.') : []),
        ...row('Shortest trace', ...(trace.length > 0 ? [`${trace.join(', ')} `, replay] : ['None is needed.'])),
        ...(node.critical.length > 0 ? row('Must wait here', ...transitions(node.critical)) : []),
        ...(node.sound.length > 0 ? row('May fire here', ...transitions(node.sound)) : []),
        ...row('Tokens', ...tokens),
      ),
      h(
        'p',
        { class: 'actions' },
        hidden > 0 && button(`Show ${amount(hidden, 'more neighbour')}`, () => model.expand(node.id), link),
        button('Show only its neighbourhood', () => model.focusOn({ kind: 'marking', id: node.id }), link),
      ),
    ];
  }

  private transition({ name, controllable, critical, sound, guard, remarks, tables }: TransitionDetails): Child[] {
    const title = button(name, () => this.model.reveal('transition', name), {
      class: 'link',
      title: 'Show in the text',
    });
    const role = controllable ? 'needs no guard' : 'uncontrollable';
    const heading = h('h2', {}, title, guard ? h('code', {}, `guard ${guard}`) : h('small', {}, role));
    if (!controllable)
      return [heading, h('p', {}, 'No guard can stop it, so every marking it may harm is avoided earlier.')];
    return [
      heading,
      h(
        'p',
        {},
        h('strong', { class: 'critical' }, amount(critical, 'critical marking')),
        ', where it must wait, and ',
        h('strong', { class: 'sound' }, amount(sound, 'sound marking')),
        `, where it may fire. ${remarks.join(' ')}`,
      ),
      ...tables.map((table) => coverTable(table, (id) => this.model.selectMarking(id))),
    ];
  }
}
