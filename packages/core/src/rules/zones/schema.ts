import type { Case } from '../../case/schema.js';
import type { FieldIssue } from '../../errors.js';

export function issues({ units }: Case): FieldIssue[] {
  const found: FieldIssue[] = [];
  units.forEach((unit, index) =>
    unit.zones?.forEach(([from, to], zone) => {
      if (from <= to) return;
      const message = `starts at ${from}, above its end ${to}; write it as [from, to]`;
      found.push({ path: `units[${index}].zones[${zone}]`, message });
    }),
  );
  return found;
}
