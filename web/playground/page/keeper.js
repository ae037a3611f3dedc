// Keeps the address and the stored draft in step with the work on the page.

/** @import { Draft } from "./drafts.js" */
/** @import { Work } from "./link.js" */
import { drafts, readDraft, saveDraft } from "./drafts.js";
import { readLink, writeLink } from "./link.js";
import { showNotice } from "./notice.js";

/** The least milliseconds between changes of the address. Safari allows a hundred in thirty seconds. */
const GAP = 320;

/**
 * @typedef {object} Origin Where the work on the page is from. Each entry of the history has one.
 * @property {Draft} [draft]
 * @property {number} [step] The index of the tutorial's step.
 */

/**
 * A reload that comes right after an edit may get the history as it was before that. So the key of the draft
 * that is being edited is also left in the tab's own storage. This replaces it, and gives the one before.
 * @param {string} key
 */
function swapEditedKey(key) {
  try {
    const before = sessionStorage.getItem("frac-edited");
    sessionStorage.setItem("frac-edited", key);
    return before;
  } catch {
    return null;
  }
}

const isReload = performance.getEntriesByType("navigation").some((it) => "type" in it && it.type === "reload");

export class Keeper {
  /** @type {Origin} */
  origin = {};
  /** The JSON of the work that the address holds. */
  #written = "";
  #isResting = false;
  #hasWarned = false;
  /** The draft that was being edited when the page was reloaded. It is wanted only once. */
  #interrupted = isReload ? swapEditedKey("") : null;

  /** @param {() => Work | undefined} current */
  constructor(current) {
    this.current = current;
    addEventListener("pagehide", () => this.origin.draft && this.#store());
  }

  /**
   * What the address asks for: its draft after a reload, or else its link, or else the newest draft.
   * @returns {Promise<{ work?: Work, origin: Origin, complaint?: string }>}
   */
  async find() {
    const key = this.#interrupted || history.state?.key;
    const step = history.state?.step;
    this.#interrupted = null;
    const own = key ? readDraft(key) : undefined;
    if (own) return { work: own.work, origin: { draft: own, step } };
    const linked = location.hash.length > 1 ? await readLink(location.hash) : undefined;
    if (typeof linked === "object") return { work: linked, origin: { step } };
    const [newest] = drafts();
    return { work: newest?.work, origin: { draft: newest }, complaint: linked };
  }

  /**
   * Starts to follow work that has just been opened.
   * @param {Origin} origin
   * @param {"push" | "replace" | "keep"} entry What becomes of the address. One that could not be opened
   *   is kept until the next change, so that it can be tried again.
   */
  follow(origin, entry) {
    this.origin = origin;
    swapEditedKey("");
    this.#written = entry === "keep" ? JSON.stringify(this.current()) : "";
    if (entry === "push") history.pushState(this.#entry, "");
    this.changed();
  }

  /** An edit is stored at once, so that not even a crash loses it. */
  edited() {
    const key = this.origin.draft?.key;
    this.#store();
    swapEditedKey(this.origin.draft?.key ?? "");
    if (this.origin.draft?.key !== key) history.replaceState(this.#entry, "");
    this.changed();
  }

  /** The view or the text may have changed. */
  changed() {
    if (!this.#isResting) void this.#write();
  }

  get #entry() {
    return { key: this.origin.draft?.key, step: this.origin.step };
  }

  async #write() {
    const work = this.current();
    const json = JSON.stringify(work);
    if (!work || json === this.#written) return;
    this.#isResting = true;
    const [origin, before] = [this.origin, location.hash];
    if (origin.draft) this.#store();
    try {
      const fragment = await writeLink(work);
      if (origin !== this.origin || before !== location.hash) return;
      this.#written = json;
      history.replaceState(this.#entry, "", fragment);
    } catch {
      showNotice("This program is too long for the address, so a link will not hold it.");
    } finally {
      setTimeout(() => {
        this.#isResting = false;
        this.changed();
      }, GAP);
    }
  }

  #store() {
    const work = this.current();
    if (!work || JSON.stringify(work) === JSON.stringify(this.origin.draft?.work)) return;
    try {
      this.origin.draft = saveDraft(work, this.origin.draft);
      this.#hasWarned = false;
    } catch {
      // A reload must now take the address, which is newer than the draft.
      this.origin.draft = undefined;
      if (!this.#hasWarned) showNotice("The browser will not store your work. Copy the link, or save the file, to keep it.");
      this.#hasWarned = true;
    }
  }
}
