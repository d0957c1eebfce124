import type { Controller, ControllerPlace, ControllerTransition } from '../controller.js';
import { block, indent, wrapStatement } from '../lines.js';
import type { LoadCheck } from '../load-checks.js';
import { Scratch, StatementWriter, type Syntax } from '../statements.js';
import type { CNames } from './names.js';

const SYNTAX: Syntax = {
  and: '&&',
  or: '||',
  true: 'true',
  false: 'false',
  relations: {},
  assign: (variable, value) => wrapStatement(`${variable} = ${value};`),
  add: (variable, amount) => `${variable} ${amount < 0 ? '-' : '+'}= ${Math.abs(amount)};`,
  when: (condition, statements) => [...wrapStatement(`if (${condition}) {`), ...indent(statements), '}'],
};

/** The body of a function that has the marking in `m`, with the working variables that it needs. */
function bodyOver(names: CNames, write: (writer: StatementWriter) => string[]): string {
  const scratch = new Scratch();
  const statements = write(new StatementWriter(SYNTAX, (place) => `m[${names.place(place)}]`, scratch));
  const types = { test: 'bool', sum: names.tokens, taken: 'int32_t' };
  return block([...scratch.variables.map(({ name, kind }) => `${types[kind]} ${name};`), '(void)m;', ...statements]);
}

export function definitions(controller: Controller, names: CNames): string {
  const { places, transitions, arbiter, loadChecks } = controller;
  const { lower, upper, tokens } = names;
  const fair = arbiter === 'fair';
  const label = (transition: ControllerTransition): string => `case ${names.transition(transition)}:`;
  const select = (cases: string[], otherwise: string): string[] => [
    'switch (t) {',
    ...cases,
    'default:',
    ...indent([otherwise]),
    '}',
  ];
  const controllable = transitions.filter((transition) => transition.controllable).map(label);
  const isControllable = select(controllable.length > 0 ? [...controllable, '    return true;'] : [], 'return false;');
  const mayFire = bodyOver(names, (writer) => {
    const cases = transitions.flatMap((transition) => [
      `${label(transition)} /* ${transition.comment} */`,
      ...indent(writer.using(transition.mayFire, (expression) => wrapStatement(`return ${expression};`))),
    ]);
    return select(cases, 'return false;');
  });
  const fire = bodyOver(names, (writer) => {
    const cases = transitions.flatMap((t) => [label(t), ...indent([...writer.fire(t.effect), 'break;'])]);
    return select(cases, 'break;');
  });
  const initial = places.map((each, index) => `c->marking[${names.place(index)}] = ${each.initial};`);
  return `#ifndef ${upper}_INTERFACE_ONLY

static bool ${lower}_is_controllable(${lower}_transition t)
{
${block(isControllable)}}

/* Whether t is enabled and its guard holds. */
static bool ${lower}_may_fire(const ${tokens} *m, ${lower}_transition t)
{
${mayFire}}

static void ${lower}_fire(${tokens} *m, ${lower}_transition t)
{
${fire}}

static bool ${lower}_latch(${lower}_controller *c, ${lower}_fault fault, ${lower}_transition t)
{
    c->granted = ${upper}_NO_TRANSITION;
    c->fault = fault;
    c->fault_transition = t;
    return false;
}

static void ${lower}_restart(${lower}_controller *c)
{
    c->granted = ${upper}_NO_TRANSITION;
    c->fault = ${upper}_NO_FAULT;
    c->fault_transition = ${upper}_NO_TRANSITION;
${block(fair ? [`for (int t = 0; t < ${upper}_REQUESTS; t++) c->waits[t] = 0;`] : [])}}

void ${lower}_init(${lower}_controller *c)
{
${block(initial)}    ${lower}_restart(c);
}
${loadChecks ? loadFunction(loadChecks, places, names) : ''}
bool ${lower}_allowed(const ${lower}_controller *c, ${lower}_transition t)
{
    return c->fault == ${upper}_NO_FAULT && ${lower}_is_controllable(t) && ${lower}_may_fire(c->marking, t);
}

bool ${lower}_request(${lower}_controller *c, ${lower}_transition t)
{
    if (c->granted != ${upper}_NO_TRANSITION && c->granted != t) return false;
    if (!${lower}_allowed(c, t)) return false;
    c->granted = t;
    return true;
}
${fair ? chooseFunction(names) : ''}
void ${lower}_cancel(${lower}_controller *c)
{
    c->granted = ${upper}_NO_TRANSITION;
}

bool ${lower}_report(${lower}_controller *c, ${lower}_transition t)
{
    if (c->fault != ${upper}_NO_FAULT) return false;
    if (${lower}_is_controllable(t) && c->granted != t) return ${lower}_latch(c, ${upper}_FAULT_UNGRANTED, t);
    if (!${lower}_may_fire(c->marking, t)) return ${lower}_latch(c, ${upper}_FAULT_IMPOSSIBLE, t);
    ${lower}_fire(c->marking, t);
    if (c->granted == t || !${lower}_allowed(c, c->granted)) ${lower}_cancel(c);
    return true;
}

#endif
`;
}

function loadFunction(checks: readonly LoadCheck[], places: readonly ControllerPlace[], names: CNames): string {
  const { lower, upper, tokens } = names;
  const refusal = bodyOver(names, (writer) => [
    ...checks.flatMap(({ fault, refuses }) => writer.when(refuses, [`return ${upper}_FAULT_${fault.name};`])),
    `return ${upper}_NO_FAULT;`,
  ]);
  const copy = places.length > 0 ? [`for (int p = 0; p < ${upper}_PLACES; p++) c->marking[p] = marking[p];`] : [];
  return `
static ${lower}_fault ${lower}_refusal(const ${tokens} *m)
{
${refusal}}

bool ${lower}_load(${lower}_controller *c, const ${tokens} *marking)
{
    ${lower}_fault fault = ${lower}_refusal(marking);
    ${lower}_restart(c);
    if (fault != ${upper}_NO_FAULT) return ${lower}_latch(c, fault, ${upper}_NO_TRANSITION);
${block(copy)}    return true;
}
`;
}

function chooseFunction({ lower, upper }: CNames): string {
  return `
${lower}_transition ${lower}_choose(${lower}_controller *c, const bool requested[${upper}_REQUESTS])
{
    int32_t longest_wait = 0;
    if (c->granted != ${upper}_NO_TRANSITION && requested[c->granted]) return c->granted;
    c->granted = ${upper}_NO_TRANSITION;
    for (int t = 1; t < ${upper}_REQUESTS; t++) {
        if (!requested[t] || !${lower}_allowed(c, (${lower}_transition)t)) continue;
        c->waits[t]++;
        if (c->waits[t] > longest_wait) {
            longest_wait = c->waits[t];
            c->granted = (${lower}_transition)t;
        }
    }
    c->waits[c->granted] = 0;
    return c->granted;
}
`;
}
