const byId = (id) => document.getElementById(id);
const body = byId("rows").tBodies[0], rows = [...body.rows];

// Search: keep the rows that hold every word typed.
const texts = rows.map((row) => [...row.cells].map((cell) => cell.textContent).join(" ").toLowerCase());
byId("search").addEventListener("input", ({ target }) => {
  const words = target.value.toLowerCase().split(/\s+/);
  rows.forEach((row, i) => { row.hidden = !words.every((word) => texts[i].includes(word)); });
  byId("found").value = `${rows.filter((row) => !row.hidden).length} of ${rows.length} rows.`;
});

// Sort: numbers by value, text in the reader's language, and empty cells last.
const collator = new Intl.Collator(undefined, { numeric: true });
const headings = [...byId("rows").tHead.rows[0].cells];
headings.forEach((heading, j) => heading.addEventListener("click", () => {
  const sign = heading.ariaSort === "ascending" ? -1 : 1;
  headings.forEach((other) => { other.ariaSort = null; });
  heading.ariaSort = sign > 0 ? "ascending" : "descending";
  const compare = (a, b) => (a === "") - (b === "") || sign * (isNaN(a - b) ? collator.compare(a, b) : a - b);
  body.append(...[...rows].sort((a, b) => compare(a.cells[j].textContent.trim(), b.cells[j].textContent.trim())));
}));

// The map: name the dot that is nearest to the pointer, which a finger could not hit.
const dots = [...document.querySelectorAll("#map circle")];
for (const type of ["pointermove", "pointerdown"]) byId("map")?.addEventListener(type, (event) => {
  const at = new DOMPoint(event.clientX, event.clientY).matrixTransform(byId("map").getScreenCTM().inverse());
  const distance = (dot) => Math.hypot(dot.cx.baseVal.value - at.x, dot.cy.baseVal.value - at.y);
  const nearest = dots.reduce((a, b) => (distance(b) < distance(a) ? b : a));
  document.querySelector("circle.pointed")?.classList.remove("pointed");
  nearest.classList.add("pointed");
  byId("pointed").value = nearest.textContent;
});

addEventListener("beforeprint", () => document.querySelectorAll("details").forEach((x) => { x.open = true; }));
