// The editor, as CodeMirror is set up for FRAC and its siblings.

/** @import { Extension } from "@codemirror/state" */
import { defaultKeymap, history, historyKeymap, redoDepth, undoDepth } from "@codemirror/commands";
import { bracketMatching, indentService, indentUnit } from "@codemirror/language";
import { lintGutter, lintKeymap } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { element } from "#viewer/dom.js";
import { assistance, format } from "./assistance.js";
import { colors } from "./colors.js";
import { Language } from "./language.js";
import { pastedText, pastes } from "./pastes.js";
import { wrapping } from "./wrapping.js";

/** So many programs that have been left keep their undo history. */
const MOST_LEFT = 30;

/** A new line is indented as the one before, and further if that opens a block. */
const indentation = indentService.of((context, offset) => {
  const { text, from } = context.lineAt(offset, -1);
  const before = text.slice(0, offset - from);
  const steps = Number(/[{:]\s*$/.test(before)) - Number(/^\s*\}/.test(context.textAfterPos(offset)) && before.trim() !== "");
  return Math.max(0, context.lineIndent(offset, -1) + steps * context.unit);
});

export class Editor {
  language = new Language();
  #view = new EditorView({ parent: element("editor", HTMLElement) });
  /** @type {Extension} */
  #extensions;
  /** @type {EditorState[]} The programs that have been left, with the latest first. */
  #left = [];

  /** @param {() => void} edited */
  constructor(edited) {
    // Tab is left to the browser, so that the keyboard can leave the editor.
    this.#extensions = [
      EditorView.contentAttributes.of({ "aria-label": "Program" }),
      wrapping,
      lineNumbers(),
      lintGutter(),
      history(),
      bracketMatching(),
      indentUnit.of("    "),
      indentation,
      colors(this.language),
      assistance(this.language),
      keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
      pastes,
      EditorView.updateListener.of(({ docChanged }) => {
        if (!docChanged) return;
        element("fixes", HTMLElement).replaceChildren();
        edited();
      }),
    ];
  }

  get source() {
    return this.#view.state.doc.toString();
  }

  get pasted() {
    return pastedText(this.#view.state);
  }

  /** Puts back what the last paste has replaced. */
  takeBackPaste() {
    const paste = this.#view.state.field(pastes);
    if (paste) this.#view.dispatch({ changes: { from: paste.from, to: paste.to, insert: paste.replaced } });
  }

  /**
   * Shows a program. If it was in the editor before, it has its undo history back.
   * @param {string} source
   * @param {string} extension
   */
  open(source, extension) {
    this.language.extension = extension;
    element("fixes", HTMLElement).replaceChildren();
    const { state } = this.#view;
    if (undoDepth(state) + redoDepth(state) > 0) this.#left = [state, ...this.#left.slice(0, MOST_LEFT)];
    this.#view.setState(this.#left.find(({ doc }) => doc.toString() === source) ?? EditorState.create({ doc: source, extensions: this.#extensions }));
  }

  format() {
    return format(this.language, this.#view);
  }
}
