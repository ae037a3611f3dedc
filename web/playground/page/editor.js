// The editor, as CodeMirror is set up for FRAC and its siblings.

/** @import { Extension } from "@codemirror/state" */
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentService, indentUnit } from "@codemirror/language";
import { lintGutter, lintKeymap } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { element } from "#viewer/controls.js";
import { assistance, format } from "./assistance.js";
import { colors } from "./colors.js";
import { Language } from "./language.js";
import { wrapping } from "./wrapping.js";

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

  /**
   * @param {() => void} edited
   * @param {(text: string) => void} pasted It is called before the text is put in.
   */
  constructor(edited, pasted) {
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
      EditorView.clipboardInputFilter.of((text) => (pasted(text), text)),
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

  /**
   * Shows another program, with a history of its own.
   * @param {string} source
   * @param {string} extension
   */
  open(source, extension) {
    this.language.extension = extension;
    element("fixes", HTMLElement).replaceChildren();
    this.#view.setState(EditorState.create({ doc: source, extensions: this.#extensions }));
  }

  format() {
    return format(this.language, this.#view);
  }
}
