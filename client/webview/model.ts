import { boxesAround } from '../../drawing/net/scene.js';
import { UNPLACED, withPositions, type Placement, type Position } from '../../drawing/sidecar.js';
import type { MarkingId } from '../../drawing/subjects.js';
import type {
  Focus,
  GameState,
  GraphPage,
  MarkingDetails,
  TransitionDetails,
  ViewAnswer,
  ViewQuery,
} from '../../server/lsp/protocol.js';
import type { Element, Status } from '../view/protocol.js';
import { firstChoices, type Choices, type Selection } from './choices.js';
import type { Host, Notification } from './host.js';

/** A page, with what it was asked for. Pages of one scene share a zoom. */
export interface Shown {
  readonly page: GraphPage;
  readonly scene: string;
}

type AnswerTo<Kind> = Extract<ViewAnswer, { kind: Kind }>;
type Topic = 'graph' | 'game' | 'details' | 'initial';

/** The user's choices, the server's answers to them, and what can be done next. It knows nothing of the DOM. */
export class Model {
  choices: Choices;
  status: Status = { state: 'running', summary: '' };
  cursor: readonly Element[] = [];
  placement: Placement = UNPLACED;
  /** Each answer stays until the server has another, so a broken file keeps its last picture. */
  graph: Shown | undefined;
  game: GameState | undefined;
  details: MarkingDetails | TransitionDetails | undefined;
  /** When there is no controller: the initial marking, with the reason. */
  initial: MarkingDetails | undefined;
  /** The answers are about an earlier net. */
  outdated = false;
  findError: string | undefined;

  /** Rises whenever the server may have a new result. */
  private revision = 0;
  private explained: Selection | undefined;
  private readonly asked = new Map<Topic, string>();
  /** The panel has not shown this net before, so it opens around the cursor's transition. */
  private firstVisit: boolean;
  private opened = false;

  constructor(
    readonly host: Host,
    private readonly onChange: () => void,
  ) {
    const saved = host.saved();
    const own = saved.find(({ uri }) => uri === host.uri);
    this.firstVisit = !own;
    this.choices = { ...firstChoices(host.uri, saved[0]?.tab), ...own };
  }

  /** Of a family, the first instance. */
  get cursorTransition(): string | undefined {
    return this.cursor.find(({ kind }) => kind === 'transition')?.name;
  }

  start(): void {
    this.host.listen((notification) => this.receive(notification));
    this.onChange();
  }

  choose(changes: Partial<Choices>): void {
    this.remember(changes);
    if (this.opened) this.refresh();
    this.onChange();
  }

  /** For choices that change nothing else on the page. */
  remember(changes: Partial<Choices>): void {
    this.choices = { ...this.choices, ...changes };
    this.host.save(this.choices);
  }

  reveal(kind: Element['kind'], name: string): void {
    this.host.send({ type: 'reveal', element: { kind, name } });
  }

  move(positions: readonly Position[]): void {
    this.placement = withPositions(this.placement, positions);
    this.host.send({ type: 'move', positions });
    this.onChange();
  }

  unfold(names: readonly string[], unfolded: boolean): void {
    const { folds } = this.choices;
    const boxes = new Map([...(folds.boxes ?? []), ...names.map((name) => [name, unfolded] as const)]);
    this.choose({ folds: { ...folds, boxes: [...boxes] } });
  }

  /** Shows exactly this, even in a small graph. */
  focusOn(focus: Focus): void {
    this.choose({ focus, wholeIfSmall: false, expanded: [] });
  }

  expand(id: MarkingId): void {
    this.choose({ expanded: [...this.choices.expanded, id] });
  }

  selectMarking(id: MarkingId): void {
    const onPage = this.graph?.page.graph.nodes.some((node) => node.id === id);
    this.choose({ selection: { kind: 'marking', id }, ...(!onPage && this.bringing({ kind: 'marking', id })) });
  }

  /** With `travel`, a partial graph moves to the transition's critical and sound markings. */
  selectTransition(name: string, travel = false): void {
    const controllable = this.game?.net.transitions.find((transition) => transition.name === name)?.controllable;
    const move = travel && controllable && this.bringing({ kind: 'cuts', transition: name });
    this.choose({ selection: { kind: 'transition', name }, ...move });
  }

  find(text: string): void {
    const find = text.trim();
    const leaving = this.choices.focus.kind === 'matches' && this.bringing({ kind: 'initial' });
    this.choose({ find, ...(find ? this.bringing({ kind: 'matches' }) : leaving) });
  }

  /** Firing the step that comes next anyway keeps the rest of the trace. */
  fire(name: string): void {
    const { trace, position } = this.choices;
    this.play(trace[position] === name ? trace : [...trace.slice(0, position), name], position + 1);
  }

  play(trace: readonly string[], position: number, changes: Partial<Choices> = {}): void {
    this.choose({ trace, position, ...this.bringing({ kind: 'trace', trace }), ...changes });
  }

  replay(trace: readonly string[], position = 0): void {
    this.play(trace, position, { tab: 'both', system: 'plant', selection: undefined });
  }

  /** The choices that bring something into view. A whole graph has it already. */
  private bringing(focus: Focus): Partial<Choices> {
    if (this.choices.focus.kind === 'whole' && this.graph?.page.focus === 'whole') return {};
    return { focus, wholeIfSmall: true, expanded: [] };
  }

  private receive(notification: Notification): void {
    switch (notification.type) {
      case 'open':
        return this.open(notification);
      case 'placement':
        this.placement = notification.placement;
        return this.onChange();
      case 'replay':
        return this.replay(notification.trace);
      case 'cursor':
        this.cursor = notification.elements;
        return this.onChange();
      case 'status':
        this.status = notification.status;
        if (this.status.state !== 'running' && this.status.state !== 'failed') this.revision++;
        return this.choose({});
    }
  }

  private open({ status, cursor, placement }: Extract<Notification, { type: 'open' }>): void {
    this.opened = true;
    this.cursor = cursor;
    this.placement = placement;
    const transition = this.cursorTransition;
    if (this.firstVisit && transition !== undefined) this.remember({ focus: { kind: 'firings', transition } });
    if (status) this.receive({ type: 'status', status });
    else this.choose({});
  }

  private unfoldAtCursor({ net }: GameState): void {
    this.firstVisit = false;
    if (this.cursorTransition !== undefined) this.unfold(boxesAround(net, this.cursorTransition), true);
  }

  private refresh(): void {
    const { system, focus, wholeIfSmall, expanded, find, selection, trace, position, guards } = this.choices;
    const query = { kind: 'graph', system, focus, wholeIfSmall, expanded } as const;
    this.load('graph', [query, find], async () => {
      const parsed = find ? await this.host.request('condition', find) : undefined;
      const page = await this.ask({ ...query, where: parsed && 'condition' in parsed ? parsed.condition : undefined });
      return () => {
        this.findError = parsed && 'error' in parsed ? parsed.error : undefined;
        if (page === null) this.graph = undefined;
        if (!page) return;
        const about = page.focus === 'whole' ? 'whole' : [focus, page.focus === 'matches' && find];
        this.graph = { page, scene: JSON.stringify([page.system, about]) };
      };
    });
    this.load('game', [trace, position, guards], async () => {
      const game = await this.ask({ kind: 'game', trace, position, guards, evenUnsolved: this.game?.unsolved ?? true });
      return () => {
        this.outdated = !game;
        if (!game) return;
        this.game = game;
        // An edit may have made the end of the trace impossible.
        this.remember({ trace: game.steps.map((step) => step.transition), position: game.position });
        if (this.status.state === 'unsynthesizable') this.explainInitial(game.markings[0]);
        if (this.firstVisit) this.unfoldAtCursor(game);
      };
    });
    this.load('details', selection ?? null, async () => {
      const details = selection ? await this.ask(selection) : null;
      return () => {
        if (details !== undefined || selection !== this.explained) this.details = details ?? undefined;
        this.explained = selection;
      };
    });
  }

  private explainInitial(id: MarkingId): void {
    this.load('initial', id, async () => {
      const initial = await this.ask({ kind: 'marking', id });
      return () => (this.initial = initial ?? undefined);
    });
  }

  /** Fetches when the question or the result has changed, and applies the answer unless it was overtaken. */
  private load(topic: Topic, question: unknown, fetch: () => Promise<() => void>): void {
    const key = JSON.stringify([this.revision, question]);
    if (this.asked.get(topic) === key) return;
    this.asked.set(topic, key);
    void fetch().then((apply) => {
      if (this.asked.get(topic) !== key) return;
      apply();
      this.onChange();
    });
  }

  /** Null when there is no such thing; undefined when the server has no result to answer from. */
  private async ask<Query extends ViewQuery>(query: Query): Promise<AnswerTo<Query['kind']> | null | undefined> {
    const { answer, state, summary } = (await this.host.request('view', query)) ?? {};
    // No status is sent for a document that was closed, or when the server answers again after a failure.
    if (state && (this.revision === 0 || this.status.state === 'failed'))
      this.status = { state, summary: summary ?? '' };
    return answer?.kind === 'none' ? null : (answer as AnswerTo<Query['kind']> | undefined);
  }
}
