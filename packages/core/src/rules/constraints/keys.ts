import { z } from 'zod';
import { byName, figure, label, perPeriod } from '../../case/figures.js';
import { optional, required } from '../../case/key.js';
import { NAMED_LIMITS } from '../../limits.js';

const constraintSchema = z.strictObject({
  name: required(label, { about: 'Text', column: { title: 'Name', also: ['ID'] } }),
  weights: required(byName(figure), {
    about: "What each unit's output is multiplied by, by the unit's name",
    sheet: {
      name: 'Weights',
      about: "A row for each unit in a constraint's sum, with what its output is multiplied by.",
      namedBy: 'Unit',
      entry: 'Weight',
    },
  }),
  min: optional(perPeriod(figure), {
    about: 'The least of the weighted sum',
    column: { title: 'Minimum', byPeriod: 'Constraint minimum' },
  }),
  max: optional(perPeriod(figure), {
    about: 'The most of the weighted sum',
    column: { title: 'Maximum', byPeriod: 'Constraint maximum' },
  }),
});

export type LinearConstraint = z.infer<typeof constraintSchema>;

export const keys = {
  case: {
    constraints: optional(z.array(constraintSchema), {
      about: 'Your own limits on weighted sums of outputs',
      limit: NAMED_LIMITS,
      sheet: {
        name: 'Constraints',
        about: 'A row for each limit of your own on a weighted sum of outputs.',
        thing: 'Constraint',
      },
    }),
  },
};
