// Sorts a table by a click on a heading, and filters it by the search box above it.
(() => {
  if (window.tbnbTables) return;
  window.tbnbTables = true;

  function sort(heading) {
    const body = heading.closest("table").tBodies[0];
    const numeric = heading.classList.contains("number");
    const was = heading.getAttribute("aria-sort");
    const descending = was ? was === "ascending" : numeric;
    const collator = new Intl.Collator(document.documentElement.lang || "en", { numeric: true });
    const key = cell => (numeric ? parseFloat(cell.dataset.value ?? cell.textContent.replaceAll(",", "")) : cell.textContent);
    const rows = [...body.rows].map(row => ({ row, key: key(row.cells[heading.cellIndex]) }));
    const sign = descending ? -1 : 1;
    rows.sort((a, b) => (numeric ? isNaN(a.key) - isNaN(b.key) || sign * (a.key - b.key) || 0 : sign * collator.compare(a.key, b.key)));
    body.replaceChildren();
    rows.forEach(({ row }) => body.append(row));
    for (const other of heading.parentNode.cells) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", descending ? "descending" : "ascending");
  }

  function press(event) {
    const heading = event.target.closest?.(".tbnb-sortable th");
    if (heading && (event.type === "click" || event.key === "Enter")) sort(heading);
  }

  const fold = text => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

  document.addEventListener("click", press);
  document.addEventListener("keydown", press);
  document.addEventListener("input", ({ target }) => {
    if (!target.matches(".tbnb-search")) return;
    const wanted = fold(target.value.trim());
    for (const row of target.nextElementSibling.querySelector("tbody").rows) {
      row.hidden = ![...row.cells].some(cell => !cell.classList.contains("number") && fold(cell.textContent).includes(wanted));
    }
  });
})();
