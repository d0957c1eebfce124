import type { Finding } from '../../engine/results.js';
import { unsynthesizable } from './conflict.js';
import { guardMissing, guardNeedless, guardRestrictive, guardShorter, guardUnsafe } from './guards.js';
import { limit, unbounded } from './limits.js';
import { nameMisleading } from './names.js';
import { forbidUnreachable, goalUnreachable, violated } from './requirements.js';
import type { Rule } from './rule.js';
import { scanOrder, scanRace, scanUnfinished } from './scan.js';
import { transitionBlocked, transitionDead } from './transitions.js';

const RULES: { readonly [Code in Finding['code']]: Rule<Code> } = {
  'guard-missing': guardMissing,
  'guard-unsafe': guardUnsafe,
  'guard-restrictive': guardRestrictive,
  'guard-needless': guardNeedless,
  'guard-shorter': guardShorter,
  unsynthesizable,
  violated,
  'forbid-unreachable': forbidUnreachable,
  'goal-unreachable': goalUnreachable,
  'transition-dead': transitionDead,
  'transition-blocked': transitionBlocked,
  'scan-race': scanRace,
  'scan-order': scanOrder,
  'scan-unfinished': scanUnfinished,
  'name-misleading': nameMisleading,
  unbounded,
  limit,
};

export function ruleFor<Code extends Finding['code']>(code: Code): Rule<Code> {
  return RULES[code];
}
