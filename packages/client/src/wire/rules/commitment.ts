import { list, message, plain, same } from '../fields.js';

const switching = message({
  ...plain('minUp', 'minDown', 'initialHours', 'mustRun'),
  startCosts: list(message(plain('afterHours', 'cost'))),
  ...plain('stopCost', 'startLimit', 'stopLimit', 'stopLimitWithReserve'),
});

export const commitment = {
  unit: { commitment: switching },
  legend: { initialHours: list() },
  period: { running: list(), startCost: same },
};
