// Colours the program by the language server's semantic tokens.

/** @import { DecorationSet, ViewUpdate } from "@codemirror/view" */
/** @import { Language } from "./language.js" */
import { RangeSetBuilder, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, ViewPlugin } from "@codemirror/view";
import { offsetOf } from "./language.js";

/** @type {import("@codemirror/state").StateEffectType<DecorationSet>} */
const recolor = StateEffect.define();

/** Until the server answers, the old colours move with the text. */
const marks = StateField.define({
  create: () => Decoration.none,
  update: (old, { effects, changes }) => effects.find((effect) => effect.is(recolor))?.value ?? old.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

/** @param {Language} language */
export function colors(language) {
  const follower = ViewPlugin.define((view) => {
    let isAsking = false;
    const ask = async () => {
      isAsking = true;
      const { doc } = view.state;
      /** @type {number[]} Five numbers for each token. Its place is given from the token before. */
      const data = (await language.ask(doc, "semanticTokens/full"))?.data ?? [];
      if (doc !== view.state.doc) return ask();
      isAsking = false;
      const kinds = language.legend.map((kind) => Decoration.mark({ class: `token-${kind}` }));
      /** @type {RangeSetBuilder<Decoration>} */
      const all = new RangeSetBuilder();
      for (let at = 0, line = 0, character = 0; at < data.length; at += 5) {
        line += data[at];
        character = data[at + 1] + (data[at] ? 0 : character);
        const from = offsetOf(doc, { line, character });
        all.add(from, from + data[at + 2], kinds[data[at + 3]]);
      }
      view.dispatch({ effects: recolor.of(all.finish()) });
    };
    void ask();
    return { update: (/** @type {ViewUpdate} */ { docChanged }) => void (docChanged && !isAsking && ask()) };
  });
  return [marks, follower];
}
