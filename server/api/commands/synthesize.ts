import { conditionSize } from '../../../language/model/condition.js';
import type { Net } from '../../../language/model/net.js';
import { templateSize } from '../../../language/model/template.js';
import { printCondition } from '../../../language/printing/print.js';
import { printLoop, printNameTemplate, printTemplate } from '../../../language/printing/print-template.js';
import { transitionNames } from '../../diagnostics/wording.js';
import { Analyser } from '../../engine/analyser.js';
import type { FamilyInput } from '../../engine/families/family.js';
import type { Monitor } from '../../engine/meter.js';
import type { FamilyGuard, Guard, Stopped, Synthesis } from '../../engine/results.js';
import type * as answers from '../answers.js';
import { engineOptions } from '../engine-options.js';
import { namedReasons, noControllerFields } from '../named-reasons.js';
import { noticesOf, type NetFile } from '../net-file.js';
import type { InputOptions, SynthesizeOptions } from '../options.js';
import type { ReplyFor } from '../reply.js';
import { startHelper } from '../threads/start-helper.js';

export type SynthesisReply = ReplyFor<answers.SynthesizeAnswer> & { readonly synthesis: Synthesis };

/** Give the same `analyser` again for a net that differs only in its guards. */
export async function synthesize(
  input: NetFile,
  options: SynthesizeOptions,
  monitor: Monitor,
  analyser = new Analyser(startHelper),
): Promise<SynthesisReply> {
  const families = await familiesOf(input, options);
  const settings = { ...engineOptions(options), withoutAlternatives: true };
  return synthesisReply(input, analyser.synthesize(input.net, settings, monitor, undefined, families));
}

/** Another tool's file has none, and should not have to load the parser. */
export async function familiesOf(input: NetFile, options: InputOptions): Promise<FamilyInput | undefined> {
  return input.original && (await import('../../families/family-input.js')).familyInputOf(input.parsed, options.const);
}

export function synthesisReply(input: NetFile, synthesis: Synthesis): SynthesisReply {
  const { net } = input;
  const common = { synthesis, notices: noticesOf(input, synthesis) };
  switch (synthesis.status) {
    case 'limit':
      return { ...common, status: 'limit', fields: certainFields(input, synthesis) };
    case 'unsynthesizable':
      return { ...common, status: 'unsynthesizable', fields: noControllerFields(input.parsed, synthesis) };
    case 'ok': {
      const guards = synthesis.guards.map((guard) => namedGuard(input, guard));
      const families = (synthesis.families ?? []).map((family) => namedFamily(net, family));
      return { ...common, status: 'ok', fields: { admissible: String(synthesis.admissible), guards, families } };
    }
  }
}

function certainFields(
  input: NetFile,
  { admissible, provisional }: Stopped,
): Omit<answers.SynthesisStopped, 'status' | 'diagnostics'> {
  if (admissible === undefined) return {};
  return {
    admissible: String(admissible),
    guards: (provisional?.guards ?? []).map((guard) => namedGuard(input, guard)),
    pending: provisional?.pending && transitionNames(input.net, provisional.pending),
  };
}

function namedGuard({ net, parsed }: NetFile, guard: Guard): answers.Guard {
  return {
    transition: net.transitions[guard.transition].name,
    guard: printCondition(guard.condition, net),
    critical: String(guard.critical),
    sound: String(guard.sound),
    size: conditionSize(guard.condition),
    minimalAmong: guard.minimalAmong,
    paperUsesUpperBounds: guard.paperUsesUpperBounds,
    paperTooLong: guard.paperTooLong === true,
    reasons: namedReasons(parsed, guard),
  };
}

function namedFamily(net: Net, family: FamilyGuard): answers.FamilyGuard {
  const { transitions, template, exceptions, statement, alsoExactFor, notExactFor } = family;
  return {
    transitions: transitionNames(net, transitions),
    guard: printTemplate(template),
    size: templateSize(template),
    exceptions: exceptions.map((exception) => ({
      transition: net.transitions[exception.transition].name,
      name: printNameTemplate(exception.name),
      guard: printTemplate(exception.template),
    })),
    loop: statement?.ranges.length ? printLoop(statement.ranges) : undefined,
    alsoExactFor,
    notExactFor,
  };
}
