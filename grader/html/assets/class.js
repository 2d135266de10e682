// Sorts and searches the class page's tables. Both list the same students in the same order at first.
{
  const tables = [...document.querySelectorAll('table[data-sortable]')];
  const rowsOf = tables.map((table) => [...table.tBodies[0].rows]);
  const collator = new Intl.Collator(undefined, { numeric: true, sensitivity: 'base' });

  // A score's cell has a data-value, which is empty if there is no score. Other cells sort by their text.
  const keyOf = ({ dataset: { value }, textContent }) =>
    value ? Number(value) : (value ?? textContent.trim());
  const compare = (a, b) => (typeof a === 'number' ? a - b : collator.compare(a, b));

  const sort = (table, rows, header) => {
    const direction = header.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
    table.querySelector('[aria-sort]')?.removeAttribute('aria-sort');
    header.setAttribute('aria-sort', direction > 0 ? 'ascending' : 'descending');
    const keyed = rows.map((row) => ({ row, key: keyOf(row.cells[header.cellIndex]) }));
    // Blanks go last either way: "not graded" is not the lowest score.
    keyed.sort(
      (a, b) => (a.key === '') - (b.key === '') || (a.key === '' ? 0 : direction * compare(a.key, b.key)),
    );
    table.tBodies[0].replaceChildren();
    table.tBodies[0].append(...keyed.map(({ row }) => row));
  };

  tables.forEach((table, index) =>
    table.tHead.addEventListener('click', ({ target }) => {
      const header = target.closest('th');
      if (header) sort(table, rowsOf[index], header);
    }),
  );

  const fold = (text) => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  const texts = rowsOf[0]?.map((row) => fold([...row.cells].map((cell) => cell.textContent).join(' ')));
  document.querySelector('.toolbar input')?.addEventListener('input', ({ target }) => {
    const words = fold(target.value).split(/\s+/).filter(Boolean);
    const matches = texts.map((text) => words.every((word) => text.includes(word)));
    for (const rows of rowsOf) rows.forEach((row, student) => (row.hidden = !matches[student]));
    const found = `${matches.filter(Boolean).length} of ${matches.length} match`;
    document.querySelector('[data-matches]').textContent = words.length > 0 ? found : '';
  });
}
