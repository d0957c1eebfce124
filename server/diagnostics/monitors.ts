/** What there is to say about a search for monitor places. */
import { MAX_WEIGHT_SUM } from '../../language/model/condition.js';
import { MAX_TOKENS, type Net } from '../../language/model/net.js';
import { printName } from '../../language/printing/print.js';
import { grouped } from '../../language/problem.js';
import type { MonitorObstacle } from '../engine/monitors/design.js';
import { counted, markingPhrase, quoted, tracePhrase } from './wording.js';

const MOST_MARKINGS_SHOWN = 4;
const USE_GUARDS = "Use guards instead: 'pnguard synth' finds them.";

export function obstacleMessage(net: Net, obstacle: MonitorObstacle): string {
  return [...obstacleLines(net, obstacle), USE_GUARDS].join('\n');
}

function obstacleLines(net: Net, obstacle: MonitorObstacle): string[] {
  switch (obstacle.status) {
    case 'inseparable': {
      const { marking, trace, between } = obstacle;
      const shown = between.slice(0, MOST_MARKINGS_SHOWN).map((each) => markingPhrase(net, each));
      if (between.length > shown.length) shown.push(`and ${grouped(between.length - shown.length)} more`);
      return [
        'No monitor places can control this net without holding back more than they must.',
        `Marking that must be kept out: ${markingPhrase(net, marking)}`,
        `Trace: ${tracePhrase(net, trace)}`,
        `It is a weighted mean of ${counted(between.length, 'admissible marking')}: ${shown.join('; ')}`,
        'So any linear constraint that allows those allows it too.',
      ];
    }
    case 'too-heavy':
      return [
        'No monitor places were found whose numbers a net can hold.',
        `The weights of one may sum to ${grouped(MAX_WEIGHT_SUM)}, and it may hold ${counted(MAX_TOKENS, 'token')}.`,
      ];
    case 'too-many-changes':
      return [
        `The alternatives of ${quoted(net.transitions[obstacle.transition])} combine in more ways than a monitor place can follow.`,
      ];
  }
}

export function droppedGuardMessage(net: Net, transition: number): string {
  const dropped = net.transitions[transition];
  return [
    `The guard of ${quoted(dropped)} holds back safe firings, so the net with monitors goes without it.`,
    `To keep such a rule for good, write 'forbid ${printName(dropped)} unless ...'.`,
  ].join('\n');
}
