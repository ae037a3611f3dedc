// Keeps the address and the stored draft in step with the work on the page.
//
// The address follows every change. A draft is written only when its text, its name or its controls change, and
// never for a look from another side.

/** @import { Draft } from "./drafts.js" */
/** @import { Work } from "./link.js" */
import { drafts, readDraft, removeDraft, saveDraft } from "./drafts.js";
import { readLink, writeLink } from "./link.js";
import { announce, isShownElsewhere } from "./neighbours.js";
import { showNotice } from "./notice.js";
import { recall, remember } from "./session.js";

/** The least milliseconds between changes of the address. Safari allows a hundred in thirty seconds. */
const GAP = 320;

/**
 * @typedef {object} Origin Where the work on the page is from. Each entry of the history has one.
 * @property {Draft} [draft]
 * @property {number} [step] The index of the tutorial's step.
 */

/**
 * All of a piece of work but where it is seen from.
 * @param {Work} work
 */
const contentOf = ({ name, source, view: { sliders, depth, seed } }) => JSON.stringify([name, source, sliders, depth, seed]);

/**
 * The draft that this tab has made of a step of the tutorial.
 * @param {number} step
 */
export const draftOfStep = (step) => readDraft(recall(`step-${step}`) ?? "");

export class Keeper {
  /** @type {Origin} */
  origin = {};
  /** @type {Work | undefined} An example or a link as it was opened, which needs no draft. */
  #given;
  /** The JSON of the work that the address holds. */
  #written = "";
  #isResting = false;
  #hasWarned = false;
  #isReload = performance.getEntriesByType("navigation").some((it) => "type" in it && it.type === "reload");

  /**
   * @param {() => Work | undefined} current
   * @param {() => void} stored It is called when the drafts, or the one that is open, may have changed.
   */
  constructor(current, stored) {
    this.current = current;
    this.stored = stored;
    addEventListener("pagehide", () => this.origin.draft && this.#store());
    addEventListener("storage", stored);
  }

  /**
   * What the address asks for: its draft, or else its link, or else the newest draft.
   * @returns {Promise<{ work?: Work, origin: Origin, complaint?: string }>}
   */
  async find() {
    const isReload = this.#isReload;
    this.#isReload = false;
    const { key, step } = history.state ?? {};
    // A reload that comes right after an edit may get the history as it was before that.
    const own = readDraft((isReload && recall("open")) || key || "");
    const linked = location.hash.length > 1 ? await readLink(location.hash) : undefined;
    if (typeof linked !== "object") {
      const draft = own ?? drafts()[0];
      return { work: draft?.work, origin: { draft, step: own && step }, complaint: own ? undefined : linked };
    }
    if (!own) return { work: linked, origin: { step } };
    // The address also knows where the user has looked since.
    if (contentOf(linked) === contentOf(own.work)) return { work: linked, origin: { draft: own, step } };
    const wasReplaced = isReload && recall("time") !== String(own.time);
    return wasReplaced ? { work: linked, origin: { draft: this.#save(linked, undefined), step } } : { work: own.work, origin: { draft: own, step } };
  }

  /**
   * Starts to follow work that has just been opened.
   * @param {Origin} origin
   * @param {"push" | "replace" | "keep"} entry What becomes of the address. One that could not be opened
   *   is kept until the next change, so that it can be tried again.
   */
  follow(origin, entry) {
    this.origin = origin;
    this.#given = origin.draft ? undefined : this.current();
    this.#written = entry === "keep" ? JSON.stringify(this.current()) : "";
    if (entry === "push") history.pushState(this.#entry, "");
    this.#setDraft(origin.draft);
    this.changed();
  }

  /** An edit is stored at once, so that not even a crash loses it. One that is taken back leaves no draft. */
  edited() {
    const [work, { draft }] = [this.current(), this.origin];
    const isAsGiven = work?.source === this.#given?.source && work?.name === this.#given?.name;
    if (!isAsGiven) this.#store();
    else if (draft && !isShownElsewhere(draft.key) && readDraft(draft.key)?.time === draft.time) this.remove(draft);
    else this.#setDraft(undefined);
    this.changed();
  }

  /** Makes a draft of what has just been opened, since it exists nowhere else. */
  keep() {
    this.#given = undefined;
    this.edited();
  }

  /** @param {Draft} draft */
  remove(draft) {
    removeDraft(draft);
    if (draft.key === this.origin.draft?.key) this.#setDraft(undefined);
    else this.stored();
  }

  /** The view or the text may have changed. */
  changed() {
    if (!this.#isResting) void this.flush();
  }

  /** Brings the address and the draft up to date. */
  async flush() {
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

  get #entry() {
    return { key: this.origin.draft?.key, step: this.origin.step };
  }

  #store() {
    const [work, { draft }] = [this.current(), this.origin];
    if (work && !(draft && contentOf(work) === contentOf(draft.work))) this.#setDraft(this.#save(work, draft));
  }

  /**
   * With no draft, a reload takes the address, which is then the newer.
   * @param {Work} work
   * @param {Draft | undefined} before
   */
  #save(work, before) {
    try {
      const draft = saveDraft(work, before && !isShownElsewhere(before.key) ? before : undefined);
      this.#hasWarned = false;
      return draft;
    } catch {
      if (!this.#hasWarned) showNotice("The browser will not store your work. Copy the link, or save the file, to keep it.");
      this.#hasWarned = true;
    }
  }

  /** @param {Draft | undefined} draft */
  #setDraft(draft) {
    const isAnother = draft?.key !== this.origin.draft?.key;
    this.origin.draft = draft;
    if (isAnother) history.replaceState(this.#entry, "");
    remember("open", draft?.key ?? "");
    remember("time", String(draft?.time));
    if (this.origin.step !== undefined) remember(`step-${this.origin.step}`, draft?.key ?? "");
    announce(draft?.key);
    this.stored();
  }
}
