// "Find my name". It is a plain script so that a schedule file can carry it inline.
{
  const MOST_OPENED = 3;

  /** Ignores case and accents.
   * @param {string} text
   * @returns {string}
   */
  const fold = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

  /** Shows the people whose names hold every word typed.
   * @param {string} typed
   * @param {HTMLDetailsElement} list
   * @returns {string} What was found, in words.
   */
  const filter = (typed, list) => {
    const words = fold(typed).split(/\s+/).filter(Boolean);
    const people = [...list.querySelectorAll("details")];
    for (const person of people) {
      const name = fold(person.querySelector("b")?.textContent ?? "");
      person.hidden = !words.every((word) => name.includes(word));
    }
    const found = people.filter((person) => !person.hidden);
    list.open = words.length > 0;
    list.classList.toggle("filtered", list.open);
    for (const person of found) person.open = list.open && found.length <= MOST_OPENED;
    if (!list.open) return "";
    if (found.length === 0) return "Nobody has that name. Try fewer letters.";
    return found.length === 1 ? "1 name found" : `${String(found.length)} names found`;
  };

  document.addEventListener("input", ({ target }) => {
    if (!(target instanceof HTMLInputElement) || target.id !== "find-name") return;
    const list = document.getElementById("find-people");
    const count = document.getElementById("find-count");
    if (list instanceof HTMLDetailsElement && count) count.textContent = filter(target.value, list);
  });
}
