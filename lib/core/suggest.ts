function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const next = [i];
    for (let j = 1; j <= b.length; j++) {
      next[j] = Math.min(row[j] + 1, next[j - 1] + 1, row[j - 1] + Number(a[i - 1] !== b[j - 1]));
    }
    row = next;
  }
  return row[b.length];
}

/** A sentence that offers the nearest of the known names, or all of them when none is near. */
export function suggestion(given: string, known: readonly string[]): string {
  const typed = given.slice(0, 60).toLowerCase();
  const near = known
    .map((name) => ({ name, distance: editDistance(typed, name.toLowerCase()) }))
    .filter(({ name, distance }) => distance <= Math.min(2, name.length / 2))
    .sort((a, b) => a.distance - b.distance);
  const ambiguous = near.length > 1 && near[0].distance === near[1].distance;
  return near.length > 0 && !ambiguous ? `Did you mean "${near[0].name}"?` : `Choose from: ${known.join(', ')}.`;
}
