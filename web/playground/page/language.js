// The client of the language server, which runs in a worker of its own.

/** @import { Text as Doc } from "@codemirror/state" */
import { Engine } from "./engine.js";

/**
 * @typedef {{ line: number, character: number }} Position
 * @typedef {{ start: Position, end: Position }} Range
 * @typedef {{ range: Range, newText: string }} Edit
 * @typedef {{ range: Range, severity: number, message: string }} Mistake
 */

const CAPABILITIES = {
  textDocument: {
    hover: { contentFormat: ["markdown"] },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
  },
};

/** @type {(doc: Doc, offset: number) => Position} */
export const positionOf = (doc, offset) => ({ line: doc.lineAt(offset).number - 1, character: offset - doc.lineAt(offset).from });

/** @type {(doc: Doc, position: Position) => number} */
export const offsetOf = (doc, { line, character }) =>
  line < doc.lines ? Math.min(doc.line(line + 1).from + character, doc.line(line + 1).to) : doc.length;

/** @type {(doc: Doc, range: Range) => { from: number, to: number }} */
export const spanOf = (doc, { start, end }) => ({ from: offsetOf(doc, start), to: offsetOf(doc, end) });

/** @type {(doc: Doc, edits: Edit[]) => { from: number, to: number, insert: string }[]} */
export const changesOf = (doc, edits) => edits.map(({ range, newText }) => ({ ...spanOf(doc, range), insert: newText }));

export class Language {
  /** The extension of the program's file. */
  extension = "frac";
  /** @type {string[]} The kinds of token, by their numbers. */
  legend = [];
  /** @type {Engine | undefined} */
  #engine;
  /** @type {{ doc: Doc, uri: string, mistakes: Promise<Mistake[]> } | undefined} What the server has last been told. */
  #told;

  /** The worker. One that has failed is replaced. */
  get engine() {
    if (this.#engine && !this.#engine.isStopped) return this.#engine;
    this.#told = undefined;
    this.#engine = new Engine();
    this.#send({ id: 0, method: "initialize", params: { capabilities: CAPABILITIES } }).then((reply) => {
      this.legend = reply?.result.capabilities.semanticTokensProvider.legend.tokenTypes ?? [];
    });
    return this.#engine;
  }

  /**
   * A failure gives no reply. The viewer's own check of the text reports it.
   * @param {object} message
   * @returns {Promise<any>}
   */
  #send(message) {
    return this.engine.ask({ ask: "lsp", message }).catch(() => null);
  }

  /** @param {Doc} doc */
  #tell(doc) {
    const uri = `file:///program.${this.extension}`;
    if (this.#told?.doc === doc && this.#told.uri === uri && !this.#engine?.isStopped) return this.#told;
    const textDocument = { uri, languageId: "", version: 0, text: doc.toString() };
    const published = this.#send({ method: "textDocument/didOpen", params: { textDocument } });
    return (this.#told = { doc, uri, mistakes: published.then((reply) => reply?.params.diagnostics ?? []) });
  }

  /**
   * @param {Doc} doc
   * @returns {Promise<Mistake[]>}
   */
  mistakes(doc) {
    return this.#tell(doc).mistakes;
  }

  /**
   * Makes a request of the protocol about this text. It gives the result, if there is one.
   * @param {Doc} doc
   * @param {string} method
   * @param {object} params
   */
  async ask(doc, method, params = {}) {
    const { uri } = this.#tell(doc);
    return (await this.#send({ id: 1, method: `textDocument/${method}`, params: { textDocument: { uri }, ...params } }))?.result;
  }
}
