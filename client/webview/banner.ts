import type { Status } from '../view/protocol.js';
import { button, changeDetector, fill, h } from './dom.js';
import type { Model } from './model.js';

const HEADLINES: Readonly<Record<Status['state'], string>> = {
  ok: '',
  running: 'Synthesising…',
  stale: 'Out of date.',
  invalid: 'The file has errors.',
  unsynthesizable: 'No controller exists.',
  stopped: 'Synthesis stopped.',
  failed: 'Synthesis failed.',
};

/** Says plainly when the picture is not that of a controller for the text as it stands. */
export class Banner {
  readonly element = h('div', { class: 'banner', role: 'status' });
  private readonly changed = changeDetector();

  constructor(private readonly model: Model) {}

  update(): void {
    const { status, game, graph, initial } = this.model;
    if (!this.changed(status, game?.unsolved, graph === undefined, initial)) return;
    this.element.hidden = status.state === 'ok';
    this.element.dataset.state = status.state;
    const loss = status.state === 'unsynthesizable' ? initial?.loss : undefined;
    fill(
      this.element,
      h('strong', {}, HEADLINES[status.state]),
      ` ${this.explanation()} `,
      !!loss?.trace.length && button('Replay the trace', () => this.model.replay(loss.trace), { class: 'link' }),
    );
  }

  private explanation(): string {
    const { status, game, initial } = this.model;
    switch (status.state) {
      case 'invalid':
        return game ? 'This is the last picture from before they came.' : 'The Problems panel lists them.';
      case 'stale':
        return game?.unsolved === false
          ? 'The net has changed since this picture.'
          : 'The net as it stands has not been synthesised yet.';
      case 'unsynthesizable':
        return `Control is lost in the initial marking. ${initial?.loss?.reason ?? ''}`;
      default:
        return status.summary && status.summary !== status.state ? `(${status.summary})` : '';
    }
  }
}
