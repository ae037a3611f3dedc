// What the language server adds to the editor: mistakes and their fixes, completion, hover and formatting.

/** @import { Action, Diagnostic } from "@codemirror/lint" */
/** @import { CompletionContext } from "@codemirror/autocomplete" */
/** @import { EditorView } from "@codemirror/view" */
/** @import { Edit, Language, Mistake } from "./language.js" */
import { autocompletion } from "@codemirror/autocomplete";
import { linter } from "@codemirror/lint";
import { activateHover, hoverTooltip, keymap } from "@codemirror/view";
import { element, make } from "#viewer/dom.js";
import { changesOf, offsetOf, positionOf, spanOf } from "./language.js";
import { showNotice } from "./notice.js";

/** Fixes are fetched for this many mistakes, and this many of them are offered under the editor. */
const MOST_FIXED = 20;
const MOST_OFFERED = 3;

/**
 * @param {Language} language
 * @param {EditorView} view
 * @param {Mistake} mistake
 * @returns {Promise<Action[]>}
 */
async function fixesOf(language, { state: { doc } }, mistake) {
  /** @type {{ title: string, edit: { changes: Record<string, Edit[]> } }[]} */
  const fixes = (await language.ask(doc, "codeAction", { range: mistake.range, context: { diagnostics: [mistake] } })) ?? [];
  return fixes.map(({ title, edit }) => ({
    name: title,
    apply(view) {
      if (view.state.doc === doc) view.dispatch({ changes: changesOf(doc, Object.values(edit.changes).flat()) });
      view.focus();
    },
  }));
}

/**
 * Finds the mistakes. Their fixes are also offered as buttons, since a finger cannot hover.
 * @param {Language} language
 * @param {EditorView} view
 * @returns {Promise<Diagnostic[]>}
 */
async function diagnose(language, view) {
  const { doc } = view.state;
  const mistakes = await language.mistakes(doc);
  if (doc !== view.state.doc) return [];
  const fixes = await Promise.all(mistakes.slice(0, MOST_FIXED).map((mistake) => fixesOf(language, view, mistake)));
  const offered = [...new Map(fixes.flat().map((fix) => [fix.name, fix])).values()].slice(0, MOST_OFFERED);
  const button = (/** @type {Action} */ fix) => make("button", { onclick: () => fix.apply(view, 0, 0) }, "Fix: ", ...withCode(fix.name));
  if (doc === view.state.doc) element("fixes", HTMLElement).replaceChildren(...offered.map(button));
  return mistakes.map(({ range, severity, message }, index) => ({
    ...spanOf(doc, range),
    severity: severity === 1 ? "error" : "warning",
    message,
    renderMessage: () => make("span", {}, ...withCode(message)),
    actions: fixes[index],
  }));
}

/**
 * Text in which what stands between backticks is set as code.
 * @param {string} text
 */
function withCode(text) {
  return text.split(/`([^`]+)`/).map((piece, index) => (index % 2 ? make("code", {}, piece) : piece));
}

/**
 * @param {Language} language
 * @param {CompletionContext} context
 */
async function complete(language, context) {
  const { pos, state, explicit } = context;
  const from = context.matchBefore(/[\p{L}\p{N}_]+/u)?.from ?? pos;
  // Most symbols are one letter, and a list at each of them would be in the way.
  if (!explicit && pos - from < 2 && !context.matchBefore(/[\p{L})]\.\p{L}?/u)) return null;
  /** @type {{ label: string, detail?: string, documentation?: string }[]} */
  const items = (await language.ask(state.doc, "completion", { position: positionOf(state.doc, pos) })) ?? [];
  const typed = state.sliceDoc(from, pos);
  // Enter after a whole word must start a new line.
  if (!explicit && items.some(({ label }) => label === typed)) return null;
  const info = (/** @type {string} */ words) => () => make("span", {}, ...withCode(words));
  return { from, options: items.map(({ label, detail, documentation }) => ({ label, detail, info: documentation ? info(documentation) : undefined })) };
}

/**
 * @param {Language} language
 * @param {EditorView} view
 * @param {number} offset
 */
async function describe(language, { state: { doc } }, offset) {
  const hover = await language.ask(doc, "hover", { position: positionOf(doc, offset) });
  const [, , code, words] = String(hover?.contents.value).match(/^(`+)frac\n(.*?)\n\1\s*(.*)$/s) ?? [];
  if (code === undefined) return null;
  const { from, to } = spanOf(doc, hover.range);
  const dom = make("div", { className: "hover" }, make("pre", {}, code), ...withCode(words));
  return { pos: from, end: to, above: true, create: () => ({ dom }) };
}

/**
 * Lays the program out as `frac2rs fmt` does.
 * @param {Language} language
 * @param {EditorView} view
 */
export async function format(language, view) {
  const { doc, selection } = view.state;
  const edits = await language.ask(doc, "formatting", { options: { tabSize: 4, insertSpaces: true } });
  if (!edits) return showNotice(language.extension === "frac" ? "Correct the program's syntax, and then it can be formatted." : "Only FRAC can be formatted.");
  if (doc !== view.state.doc) return;
  const changes = view.state.changes(changesOf(doc, edits));
  view.dispatch({ changes, selection: { anchor: offsetOf(changes.apply(doc), positionOf(doc, selection.main.head)) } });
}

/** @param {Language} language */
export function assistance(language) {
  return [
    linter((view) => diagnose(language, view), { delay: 400 }),
    autocompletion({ override: [(context) => complete(language, context)], icons: false }),
    hoverTooltip((view, offset) => describe(language, view, offset), { hideOnChange: true }),
    keymap.of([
      { key: "Mod-i", run: (view) => (activateHover(view, view.state.selection.main.head, 1), true) },
      { key: "Shift-Alt-f", run: (view) => (void format(language, view), true) },
    ]),
  ];
}
