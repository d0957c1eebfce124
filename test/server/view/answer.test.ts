import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { plainText, tokenWords } from '../../../drawing/marking-label.js';
import { comparePlace } from '../../../language/model/condition.js';
import { Analyser } from '../../../server/engine/analyser.js';
import { DEFAULT_OPTIONS } from '../../../server/engine/options.js';
import { answerUnsolved, answerViewQuery } from '../../../server/view/answer.js';
import { PAGE_LIMIT } from '../../../server/view/graph-page.js';
import { markingId, markingOf } from '../../../server/view/marking-id.js';
import { predecessorsOf } from '../../../server/view/predecessors.js';
import { wholeGraph } from '../../../server/view/whole-graph.js';
import { modelNet, modelText, netOf } from '../../support/models.js';
import { randomComposedNet, randomNet, seeded, withRandomGuards } from '../../support/random-net.js';
import { enabled, evaluate, keyOf, replay, solve } from '../../support/reference.js';

const ENGINES = ['explicit', 'symbolic'];
const GRAPH = { kind: 'graph', system: 'plant', focus: { kind: 'initial' }, wholeIfSmall: false, expanded: [] };
const notation = ({ tokens }) => plainText(tokenWords(tokens));

/** Answers come through JSON, as they do between processes. */
function solved(net, engine = 'auto') {
  const analyser = new Analyser();
  const options = { ...DEFAULT_OPTIONS, method: 'paper', engine };
  const context = { net, synthesis: analyser.synthesize(net, options), behaviour: analyser.behaviour(net, options) };
  const ask = (query) => JSON.parse(JSON.stringify(answerViewQuery(query, context)));
  return { ...context, ask, page: (changes) => ask({ ...GRAPH, ...changes }) };
}

describe.each(ENGINES)('with the %s engine', (engine) => {
  it.each([
    ['plain', randomNet],
    ['composed', randomComposedNet],
  ])('graphs, hidden neighbours and traces of %s nets agree with the naive reference', (_, nets) => {
    const property = fc.property(nets, (net) => {
      const reference = solve(net, 150);
      fc.pre(reference !== undefined);
      const { page, ask, behaviour } = solved(net, engine);
      const key = ({ id }) => keyOf(markingOf(net, id));
      const admissible = new Set(reference.admissible.map(({ marking }) => keyOf(marking)));
      const edges = reference.explored.flatMap(({ marking, edges }) =>
        edges.map(({ transition, to }) => {
          const [from, target] = [keyOf(marking), keyOf(to.marking)];
          return {
            from,
            name: net.transitions[transition].name,
            to: target,
            cut: admissible.has(from) && !admissible.has(target),
          };
        }),
      );
      const border = new Set(edges.filter(({ cut }) => cut).map(({ to }) => to));
      const kindOf = (marking) => (admissible.has(marking) ? 'admissible' : border.has(marking) ? 'border' : 'other');

      for (const system of admissible.size > 0 ? ['plant', 'controlled'] : ['plant']) {
        const inside = (marking) => system === 'plant' || admissible.has(marking);
        const expected = edges.filter(({ from, to }) => inside(from) && inside(to));
        const { graph } = page({ system, focus: { kind: 'whole' } });
        const markings = reference.explored.map(({ marking }) => keyOf(marking)).filter(inside);
        expect(graph.nodes.map((node) => [key(node), node.kind]).sort()).toEqual(
          markings.map((each) => [each, kindOf(each)]).sort(),
        );
        const drawn = graph.edges.map(({ from, to, transition, kind }) => [
          key(graph.nodes[from]),
          transition,
          key(graph.nodes[to]),
          kind === 'cut',
        ]);
        expect(drawn.sort()).toEqual(expected.map(Object.values).sort());

        const within = (most) => wholeGraph(net, behaviour, system, { markings: markings.length, edges: most }).past;
        expect([within(expected.length), within(expected.length - 1)]).toEqual([undefined, 'edges']);

        const last = graph.nodes.at(-1);
        const part = page({ system, focus: { kind: 'marking', id: last.id } }).graph.nodes;
        const shown = new Set(part.map(key));
        for (const node of part) {
          const around = expected.flatMap(({ from, to }) => (from === key(node) ? to : to === key(node) ? from : []));
          expect(node.hidden).toBe(new Set(around.filter((each) => !shown.has(each))).size);
        }

        const details = ask({ kind: 'marking', id: last.id });
        const trace = details.trace.map((name) => net.transitions.findIndex((each) => each.name === name));
        expect(keyOf(replay(net, trace))).toBe(key(last));
        expect(details.loss === undefined).toBe(reference.good.has(key(last)));
      }
    });
    fc.assert(property, seeded(60));
  });

  it("gives section 7.2's Table 2 and its dual", () => {
    const details = solved(modelNet('buffer'), engine).ask({ kind: 'transition', name: 't1' });
    expect(details).toMatchObject({ critical: '2', sound: '4' });
    const [forbidding, enabling] = details.tables;
    expect(forbidding.columns.map(notation).sort()).toEqual(['P1 P4^2 P5', 'P1 P4^2 P6']);
    expect(forbidding.rows).toEqual([{ overState: [['P4', 2]], covers: [true, true], chosen: true }]);
    expect(enabling.rows.map((row) => row.overState)).toEqual([[['P3', 1]]]);
  });
});

describe('pages', () => {
  it('stay small on 10^23 markings, whatever they are about', () => {
    const { page, ask, net, synthesis } = solved(modelNet('transfer-line-20'));
    const { name } = net.transitions[synthesis.guards[0].transition];
    expect(page({ system: 'controlled', focus: { kind: 'whole' } })).toMatchObject({
      total: '379790104140308604728570',
      focus: 'initial',
      fitsWhole: false,
    });
    const { nodes, edges } = page({ focus: { kind: 'cuts', transition: name } }).graph;
    expect(nodes.length).toBeLessThanOrEqual(12);
    const cut = edges.find((edge) => edge.kind === 'cut' && edge.transition === name);
    expect(ask({ kind: 'marking', id: nodes[cut.to].id }).loss.reason).toMatch(/spec place/);
  });

  it('stop growing at their limit', () => {
    const { page } = solved(modelNet('fms-large'));
    let current = page({});
    while (!current.full) current = page({ expanded: current.graph.nodes.map(({ id }) => id) });
    expect(current.graph.nodes).toHaveLength(PAGE_LIMIT);
  });

  it.each(['t9', 'TU7_reject'])('near %s show it firing', (transition) => {
    const { page } = solved(modelNet(transition === 't9' ? 'fms-small' : 'transfer-line-10'));
    const { graph, focus } = page({ focus: { kind: 'firings', transition } });
    expect([focus, ...graph.edges.map((edge) => edge.transition)]).toEqual(
      expect.arrayContaining(['firings', transition]),
    );
  });

  it.each([
    ['a marking of a lost place', { kind: 'marking', id: '[["gone",1]]' }],
    ['a marking that is not reached', { kind: 'marking', id: '[["P1",9]]' }],
    ['a lost transition', { kind: 'cuts', transition: 'gone' }],
    ['no match', { kind: 'matches' }],
  ])('fall back to the initial marking for %s', (_, focus) => {
    const { graph, ...page } = solved(modelNet('buffer')).page({ focus, where: comparePlace(0, '>', 5) });
    expect([page.focus, page.matches.total, graph.nodes[0].initial]).toEqual(['initial', '0', true]);
  });

  it('know a marking again after its places are reordered', () => {
    const [before, after] = ['place a = 1, b = 2', 'place b = 2, c, a = 1'].map(netOf);
    expect(markingId(after, [2, 0, 1])).toBe(markingId(before, [1, 2]));
  });
});

describe('the token game', () => {
  const FULL = ['t1', 't2', 't1', 't2'];
  const guarded = (guard) => modelText('buffer').replace('P1 -> P2', `P1 -> P2 guard ${guard}`);

  it.each([
    ['the synthesised guard holds', modelText('buffer'), FULL, true, 'held'],
    ['no guard holds when they are off', modelText('buffer'), FULL, false, 'enabled'],
    ['a written guard that is too weak lets through', guarded('P4 < 3'), FULL, true, 'enabled'],
    ['a written guard that is too strong holds', guarded('P4 < 1'), ['t1', 't2'], true, 'held'],
    ['a transition without tokens is not held', guarded('P2 < 1'), ['t1'], true, 'disabled'],
  ])('%s', (_, text, trace, guards, state) => {
    const game = solved(netOf(text)).ask({ kind: 'game', trace, position: trace.length, guards });
    expect(game.net.transitions[0].state).toBe(state);
  });

  it('fires parts and alternatives as the naive reference does, and finds each step back', () => {
    const property = fc.property(
      withRandomGuards(randomComposedNet),
      fc.array(fc.nat(), { minLength: 8 }),
      (net, picks) => {
        const trace = [];
        for (const pick of picks) {
          const marking = replay(net, trace);
          const names = trace.map((index) => net.transitions[index].name);
          const game = answerUnsolved(
            { kind: 'game', trace: names, position: 99, guards: true, evenUnsolved: true },
            net,
          );
          const stateOf = (transition) =>
            !enabled(net, transition, marking)
              ? 'disabled'
              : transition.guard && !evaluate(transition.guard, marking, net)
                ? 'held'
                : 'enabled';
          expect(game.net.places.map(({ tokens }) => tokens)).toEqual(marking);
          expect(game.net.transitions.map(({ state }) => state)).toEqual(net.transitions.map(stateOf));
          const choices = net.transitions.flatMap((transition, index) =>
            enabled(net, transition, marking) ? index : [],
          );
          if (choices.length === 0) return;
          trace.push(choices[pick % choices.length]);
          expect(predecessorsOf(net, net.transitions[trace.at(-1)], replay(net, trace))).toContainEqual(marking);
        }
      },
    );
    fc.assert(property, seeded(150));
  });

  it.each([
    ['P4 < 2', undefined],
    ['P4 < 3', 'unsafe'],
    ['P4 < 1', 'restrictive'],
  ])('marks the guard %s as %s', (guard, fault) => {
    const game = solved(netOf(guarded(guard))).ask({ kind: 'game', trace: [], position: 0, guards: true });
    expect(game.net.transitions[0].guard).toEqual({ text: guard, written: true, fault });
  });

  it('cuts a trace where it cannot go on', () => {
    const game = solved(modelNet('buffer')).ask({ kind: 'game', trace: ['t1', 't4', 't2'], position: 3, guards: true });
    expect(game).toMatchObject({ position: 1, steps: [{ transition: 't1', held: false }] });
  });

  it('goes on without a graph', () => {
    const { ask, page } = solved(netOf('place stock uncontrollable make: -> stock'));
    expect(page({})).toEqual({ kind: 'none' });
    expect(ask({ kind: 'game', trace: ['make', 'make'], position: 2, guards: true }).net.places[0].tokens).toBe(2);
  });
});
