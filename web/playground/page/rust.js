// The tab that shows a program's Rust, and the buttons that take it away.

/** @import { Text } from "./link.js" */
import { rustLanguage } from "@codemirror/lang-rust";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { EditorView, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { strToU8, zipSync } from "fflate";
import { element } from "#viewer/dom.js";
import { saveFile } from "#viewer/downloads.js";
import { fetchOwn, messageOf, withEngine } from "./engine.js";
import { copy, showNotice } from "./notice.js";
import { wrapping } from "./wrapping.js";

const style = HighlightStyle.define([
  { tag: [tags.comment, tags.meta], class: "token-comment" },
  { tag: tags.keyword, class: "token-keyword" },
  { tag: [tags.typeName, tags.namespace], class: "token-type" },
  { tag: [tags.number, tags.bool], class: "token-number" },
  { tag: [tags.string, tags.character], class: "token-string" },
  { tag: [tags.function(tags.variableName), tags.function(tags.propertyName), tags.macroName], class: "token-function" },
]);

export class RustTab {
  #view = new EditorView({
    parent: element("rust-code", HTMLElement),
    extensions: [
      EditorView.contentAttributes.of({ "aria-label": "Rust" }),
      EditorState.readOnly.of(true),
      lineNumbers(),
      wrapping,
      rustLanguage,
      syntaxHighlighting(style),
    ],
  });
  #updates = 0;

  /** @param {() => Text} current */
  constructor(current) {
    this.ask = (/** @type {string} */ ask, more = {}) => withEngine((engine) => engine.ask({ ask, ...current(), ...more }));
    const complain = (/** @type {unknown} */ error) => showNotice(messageOf(error));
    const block = element("copy-block", HTMLElement);
    block.addEventListener("click", () => copy(block, this.ask("block")).catch(complain));
    element("project", HTMLElement).addEventListener("click", () => this.#saveProject().catch(complain));
  }

  /** Translates the program again, if the tab is on show. */
  async update() {
    if (element("rust", HTMLElement).hidden) return;
    const own = ++this.#updates;
    const insert = await this.ask("rust").catch((error) => `// ${messageOf(error).replaceAll("\n", "\n// ")}`);
    if (own === this.#updates) this.#view.dispatch({ changes: { from: 0, to: this.#view.state.doc.length, insert } });
  }

  async #saveProject() {
    const runtime = await (await fetchOwn(FILES.runtime)).json();
    /** @type {{ name: string, files: Record<string, string> }} */
    const { name, files } = await this.ask("project", { runtime });
    const archive = zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [`${name}/${path}`, strToU8(text)])));
    saveFile(new Blob([archive.slice()], { type: "application/zip" }), `${name}.zip`);
  }
}
