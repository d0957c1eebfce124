/** Commands that go out after the plant has moved on: a PLC reads its inputs first, and writes its outputs later. */
import { fire } from '../../../language/model/firing.js';
import type { Finding } from '../results.js';
import { Routes } from '../spaces/routes.js';
import { controllableTransitions, refusalOf, uncontrollableTransitions } from '../supervisor/requirements.js';
import type { ControlledPlant } from './controlled-plant.js';

/** One finding for each transition whose grant uncontrollable firings can turn into a harmful command. */
export function* findRaces(plant: ControlledPlant): Generator<Finding> {
  const uncontrollable = uncontrollableTransitions(plant.net);
  for (const transition of controllableTransitions(plant.net)) {
    const race = plant.space.scope(() => raceOf(plant, transition, uncontrollable));
    if (race) yield race;
  }
}

function raceOf(plant: ControlledPlant, transition: number, uncontrollable: readonly number[]): Finding | undefined {
  const { net, space } = plant;
  const harmful = plant.harmfulIn(transition);
  if (space.isEmpty(harmful)) return undefined;
  const exposed = space.coreach(harmful, plant.reachable, uncontrollable);
  const granted = space.where(exposed, plant.allows(transition));
  if (space.isEmpty(granted)) return undefined;

  const witness = plant.witnessIn(granted);
  const meanwhile = new Routes(net, space, witness.marking, exposed, uncontrollable).nearest(harmful)!;
  const race = { code: 'scan-race', transition, witness, meanwhile } as const;
  const refusal = refusalOf(net, transition, meanwhile.marking);
  if (refusal) return { ...race, refusal };
  return { ...race, loss: plant.lossFrom(fire(net, net.transitions[transition], meanwhile.marking)) };
}
