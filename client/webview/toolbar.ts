import type { Choices } from './choices.js';
import { button, changeDetector, h } from './dom.js';
import type { Model } from './model.js';
import type { Focus } from '../../server/lsp/protocol.js';

const FOCUS_NAMES: Readonly<Record<Focus['kind'], string>> = {
  whole: 'Whole graph',
  initial: 'Near the initial marking',
  cuts: 'Near the cut edges',
  firings: 'Near the transition',
  marking: 'Near the chosen marking',
  matches: 'Markings found',
  trace: 'Along the trace',
};

/** A row of buttons of which one is pressed. */
class Switch<Value extends string> {
  readonly element: HTMLElement;
  readonly buttons: Map<Value, HTMLButtonElement>;

  constructor(label: string, names: Record<Value, string>, onChoice: (value: Value) => void) {
    const values = Object.keys(names) as Value[];
    this.buttons = new Map(values.map((value) => [value, button(names[value], () => onChoice(value))]));
    this.element = h('div', { class: 'switch', role: 'group', 'aria-label': label }, ...this.buttons.values());
  }

  show(chosen: Value): void {
    for (const [value, element] of this.buttons) element.setAttribute('aria-pressed', String(value === chosen));
  }
}

/** The controls are made once and updated in place, so that an open list or half-typed text is left alone. */
export class Toolbar {
  readonly element: HTMLElement;
  private readonly tabs: Switch<Choices['tab']>;
  private readonly systems: Switch<Choices['system']>;
  private readonly focus = h('select', { 'aria-label': 'Part of the graph', title: 'Part of the graph' });
  private readonly transition = h('select', { 'aria-label': 'Transition', title: 'Explain a transition' });
  private readonly find = h('input', { type: 'search', 'aria-label': 'Find markings', spellcheck: 'false' });
  private readonly findError = h('p', { class: 'find-error', role: 'alert' });
  private readonly graphRow = h('div', { class: 'row' }, this.focus, this.transition, this.find);
  private readonly transitionsChanged = changeDetector();

  constructor(
    private readonly model: Model,
    onExport: (format: 'svg' | 'dot') => void,
  ) {
    this.tabs = new Switch('Picture', { graph: 'Graph', net: 'Net', both: 'Both' }, (tab) => model.choose({ tab }));
    this.systems = new Switch('System', { plant: 'Plant', controlled: 'Controlled' }, (system) =>
      model.choose({ system }),
    );
    const exports = (['svg', 'dot'] as const).map((format) => {
      const label = `Export as ${format.toUpperCase()}`;
      return button(format.toUpperCase(), () => onExport(format), {
        class: 'quiet',
        title: label,
        'aria-label': label,
      });
    });
    const exporting = h('div', { class: 'exports' }, h('span', { 'aria-hidden': 'true' }, 'Export'), ...exports);
    const top = h('div', { class: 'row' }, this.tabs.element, this.systems.element, exporting);
    this.element = h('header', {}, top, this.graphRow, this.findError);

    this.focus.append(...Object.entries(FOCUS_NAMES).map(([value, name]) => h('option', { value }, name)));
    this.focus.addEventListener('change', () => model.focusOn(this.focusOf(this.focus.value as Focus['kind'])!));
    this.transition.addEventListener('change', () => {
      if (this.transition.selectedIndex === 0) model.choose({ selection: undefined });
      else model.selectTransition(this.transition.value, true);
    });
    this.find.value = model.choices.find;
    this.find.addEventListener('keydown', ({ key }) => key === 'Enter' && model.find(this.find.value));
    this.find.addEventListener('input', () => this.find.value === '' && model.find(''));
  }

  update(): void {
    const { choices, graph, status, findError } = this.model;
    this.tabs.show(choices.tab);
    this.systems.show(graph?.page.system ?? choices.system);
    this.systems.buttons.get('controlled')!.disabled = status.state === 'unsynthesizable';
    this.graphRow.hidden = this.systems.element.hidden = choices.tab === 'net' || !graph;
    for (const option of this.focus.options) option.disabled = !this.focusOf(option.value as Focus['kind']);
    this.focus.value = graph?.page.focus ?? 'initial';
    this.find.setAttribute('aria-invalid', String(findError !== undefined));
    this.findError.textContent = this.graphRow.hidden ? '' : (findError ?? '');
    this.updateTransitions();
  }

  private updateTransitions(): void {
    const { game, choices } = this.model;
    const options = (game?.net.transitions ?? []).map(({ name, guard }) => [name, guard ? `${name} (guard)` : name]);
    if (this.transitionsChanged(JSON.stringify(options))) {
      const listed = options.map(([value, text]) => h('option', { value }, text));
      this.transition.replaceChildren(h('option', { value: '' }, 'Transition…'), ...listed);
    }
    this.transition.value = choices.selection?.kind === 'transition' ? choices.selection.name : '';
    const example = game?.net.places.findLast(({ name }) => /^\w+(\[.*\])?$/.test(name));
    this.find.placeholder = example ? `Find markings: ${example.name} > 0` : 'Find markings';
  }

  /** Undefined when there is nothing of the kind to focus on. */
  private focusOf(kind: Focus['kind']): Focus | undefined {
    const { graph, choices } = this.model;
    const { selection, find, trace } = choices;
    const chosen = selection?.kind === 'transition' ? selection.name : undefined;
    const transition = chosen ?? this.model.cursorTransition;
    switch (kind) {
      case 'whole':
        return graph?.page.fitsWhole ? { kind } : undefined;
      case 'initial':
        return { kind };
      case 'cuts':
        return { kind, transition: chosen };
      case 'firings':
        return transition === undefined ? undefined : { kind, transition };
      case 'marking':
        return selection?.kind === 'marking' ? selection : undefined;
      case 'matches':
        return find ? { kind } : undefined;
      case 'trace':
        return trace.length > 0 ? { kind, trace } : undefined;
    }
  }
}
