// What results and verifications have in common.
import {
  resultKeys,
  type PeriodResult,
  type Result,
  type Verification,
  type VerifiedPeriod,
} from '@valvepoint/core';
import type { Period } from '../gen/valvepoint/v1/solve.js';
import type * as wire from '../gen/valvepoint/v1/verify.js';
import { list, listOrEmpty, message, orNull, plain, requiredList, same, typed } from './fields.js';
import { fieldsOf } from './keys.js';

type Legend = Omit<Pick<Result, keyof Result & keyof Verification>, 'cost' | 'periods' | 'notes'>;

const ROW = plain('rule', 'name', 'outage', 'total', 'value');
const BY_UNIT_AND_RULE = {
  dispatch: same,
  unitCosts: same,
  fuels: requiredList(orNull('')),
  ...fieldsOf(resultKeys('period')),
  rows: list(message({ ...ROW, ...plain('min', 'max', 'measure') })),
};

export const legend = typed<Legend, Pick<wire.VerifyResponse, keyof Legend>>(
  message({ ...plain('units', 'periodMinutes'), ...fieldsOf(resultKeys('legend')) }),
);

export const verifiedPeriod = typed<VerifiedPeriod, wire.VerifiedPeriod>(
  message({ ...plain('demand', 'loss', 'surplus', 'cost'), ...BY_UNIT_AND_RULE }),
);

export const solvedPeriod = typed<PeriodResult, Period>(
  message({
    ...plain('demand', 'loss', 'cost', 'price'),
    ...BY_UNIT_AND_RULE,
    binding: listOrEmpty('nothingBinds', message({ ...ROW, ...plain('limit', 'measure', 'price') })),
    ...fieldsOf(resultKeys('solvedPeriod')),
  }),
  { penaltyFactors: [] },
);
