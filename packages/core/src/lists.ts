/** As `flatMap`, skipping what is absent. The built-in takes several times as long, which shows in a small solve and a large fleet. */
export function gather<Owner, Item>(
  owners: readonly Owner[],
  listOf: (owner: Owner) => readonly Item[] | undefined,
): Item[] {
  const items: Item[] = [];
  for (const owner of owners) {
    const list = listOf(owner);
    if (list) for (const item of list) items.push(item);
  }
  return items;
}

export function inner(left: Float64Array, right: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < left.length; at++) sum += left[at] * right[at];
  return sum;
}
