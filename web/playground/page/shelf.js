// The list of the user's drafts.

/** @import { Draft } from "./drafts.js" */
import { element, make, showText } from "#viewer/dom.js";
import { drafts, readDraft } from "./drafts.js";

/**
 * The line of each draft that the fewest others have, by which a person can tell it from them.
 * @param {Draft[]} all
 */
function telltaleLines(all) {
  const lines = all.map(({ work }) => [...new Set(work.source.split("\n").map((line) => line.trim()))].filter(Boolean));
  /** @type {Map<string, number>} */
  const counts = new Map();
  for (const line of lines.flat()) counts.set(line, (counts.get(line) ?? 0) + 1);
  const countOf = (/** @type {string} */ line) => counts.get(line) ?? Infinity;
  return lines.map((own) => own.reduce((rarest, line) => (countOf(line) < countOf(rarest) ? line : rarest), ""));
}

/**
 * Lists the drafts, if their tab is on show.
 * @param {string | undefined} openKey The one that is in the editor.
 * @param {(draft: Draft) => void} open
 * @param {(draft: Draft) => void} remove
 */
export function listDrafts(openKey, open, remove) {
  if (element("drafts", HTMLElement).hidden) return;
  const all = drafts();
  const lines = telltaleLines(all);
  const rows = all.map((draft, index) => {
    const { name, view } = draft.work;
    const when = new Date(draft.time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "medium" });
    const isOpen = draft.key === openKey;
    const hint = [...(view.sliders ?? []).map((slider) => slider.join(" = ")), lines[index].slice(0, 200)].join(" · ");
    // Another tab may have changed it a moment ago.
    const onclick = () => open(readDraft(draft.key) ?? draft);
    const opener = make("button", { onclick, ariaCurrent: String(isOpen) }, make("b", {}, name), ` ${when}${isOpen ? " · open" : ""}`, make("code", {}, hint));
    const ask = () => confirm(`Delete ${name} of ${when}?`) && remove(draft);
    return make("li", {}, opener, make("button", { onclick: () => void ask(), ariaLabel: `Delete ${name}` }, "Delete"));
  });
  element("draft-list", HTMLElement).replaceChildren(...rows);
  showText("no-drafts", rows.length > 0 ? "" : "Whatever you edit is kept here, in this browser.", "no-drafts");
}
