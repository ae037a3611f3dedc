// Wraps a long line under its own start, so that the indentation can still be read.

/** @import { ViewUpdate } from "@codemirror/view" */
import { Decoration, EditorView, MatchDecorator, ViewPlugin } from "@codemirror/view";

/** In columns: how much further in the rest of a line stands, and the most that it is indented. */
const HANG = 2;
const DEEPEST = 14;

const indents = new MatchDecorator({
  regexp: /^ *\S/g,
  decorate(add, from, to) {
    const columns = Math.min(to - from - 1 + HANG, DEEPEST);
    add(from, from, Decoration.line({ attributes: { style: `padding-left: calc(6px + ${columns}ch); text-indent: -${columns}ch` } }));
  },
});

class Hanging {
  /** @param {EditorView} view */
  constructor(view) {
    this.lines = indents.createDeco(view);
  }

  /** @param {ViewUpdate} update */
  update({ view, docChanged, viewportChanged }) {
    if (docChanged || viewportChanged) this.lines = indents.createDeco(view);
  }
}

export const wrapping = [EditorView.lineWrapping, ViewPlugin.fromClass(Hanging, { decorations: ({ lines }) => lines })];
