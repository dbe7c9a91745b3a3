import type { Case } from '../../case/schema.js';
import type { FieldIssue } from '../../errors.js';

export const usedBy = ({ units }: Case): boolean => units.some((unit) => unit.storage);

export function openEnded(dispatchCase: Case): Case {
  const units = dispatchCase.units.map((unit) =>
    unit.storage ? { ...unit, storage: { ...unit.storage, energyEnd: 0 } } : unit,
  );
  return { ...dispatchCase, units };
}

export function issues({ units }: Case): FieldIssue[] {
  return units.flatMap(({ storage }, index) => {
    if (!storage) return [];
    const { energyMax, energyMin = 0, energy0 } = storage;
    const path = `units[${index}].storage`;
    const found = (['energyMin', 'energy0', 'energyEnd'] as const)
      .filter((key) => (storage[key] ?? 0) > energyMax)
      .map((key) => ({
        path: `${path}.${key}`,
        message: `must be at most energyMax (${energyMax}), received ${storage[key]}`,
      }));
    if (energy0 < energyMin)
      found.push({
        path: `${path}.energy0`,
        message: `must be at least energyMin (${energyMin}), received ${energy0}`,
      });
    return found;
  });
}
