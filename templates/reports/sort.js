const collator = new Intl.Collator('en', { numeric: true });

function compare(a, b) {
  const difference = a - b;
  return Number.isNaN(difference) ? collator.compare(a, b) : difference;
}

for (const head of document.querySelectorAll('.sortable th')) {
  head.addEventListener('click', () => {
    const sign = head.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
    for (const other of head.parentNode.cells) other.removeAttribute('aria-sort');
    head.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
    const [body] = head.closest('table').tBodies;
    const keyed = [...body.rows].map((row) => ({ row, key: row.cells[head.cellIndex].dataset.key }));
    // Empty cells come last in either direction.
    keyed.sort((a, b) => (a.key === '') - (b.key === '') || sign * compare(a.key, b.key));
    body.append(...keyed.map(({ row }) => row));
  });
}
