// The row of tabs, with the keys that the ARIA pattern promises.

import { byId } from "./page.js";

/** Calls `onSelect(name)` at each change. */
export function tabs(list, onSelect) {
  const all = [...list.querySelectorAll("[role=tab]")];

  function select(chosen) {
    for (const tab of all) {
      tab.setAttribute("aria-selected", tab === chosen);
      tab.tabIndex = tab === chosen ? 0 : -1;
      byId(tab.getAttribute("aria-controls")).hidden = tab !== chosen;
    }
    onSelect(chosen.dataset.name);
  }

  all.forEach((tab, index) => {
    tab.onclick = () => select(tab);
    tab.onkeydown = (event) => {
      const next = { ArrowRight: index + 1, ArrowLeft: index - 1, Home: 0, End: -1 }[event.key];
      if (next === undefined) return;
      event.preventDefault();
      const chosen = all[(next + all.length) % all.length];
      select(chosen);
      chosen.focus();
    };
  });
}
