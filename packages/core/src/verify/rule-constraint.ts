import type { Case } from '../case/schema.js';
import type { Checkpoint } from '../checkpoint.js';
import type { Constraint } from '../problem/contracts.js';
import type { Rule } from '../rules/contract.js';
import { scheduleOf, toSchedule } from './schedule.js';
import { violationsIn } from './verify.js';

/** A rule's own check, as a constraint on a point. */
export function ruleConstraint(rule: Rule, dispatchCase: Case, checkpoint: Checkpoint): Constraint {
  return {
    name: rule.name,
    violations(point, tolerance) {
      const schedule = scheduleOf(dispatchCase, toSchedule(point, dispatchCase.units.length), {
        tolerance,
        checkpoint,
      });
      return violationsIn(schedule, rule.check(schedule));
    },
  };
}
