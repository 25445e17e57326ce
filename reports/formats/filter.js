// Without this script the forms stay hidden, and every row shows.
for (const form of document.querySelectorAll("form.filter")) {
  const rows = [...form.nextElementSibling.querySelectorAll("tr[data-words]")];
  const update = () => {
    const words = form.querySelector("input").value.toLowerCase().split(/[ .]+/);
    const chosen = [...form.querySelectorAll("select")].filter((menu) => menu.value);
    for (const row of rows) {
      row.hidden = !(
        words.every((word) => row.dataset.words.includes(word)) &&
        chosen.every((menu) => row.dataset[menu.name] === menu.value)
      );
    }
    const shown = rows.filter((row) => !row.hidden).length;
    form.querySelector("output").value = `${shown} of ${rows.length} rows`;
  };
  form.addEventListener("input", update);
  form.addEventListener("change", update);
  form.addEventListener("submit", (event) => event.preventDefault());
  // Going back restores the menus after the script has run.
  addEventListener("pageshow", update);
  form.hidden = false;
  update();
}
