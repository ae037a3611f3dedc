// Follows the last paste through later edits, so that an import can take it back.

/** @import { EditorState, Transaction } from "@codemirror/state" */
import { StateField } from "@codemirror/state";

/** @typedef {{ from: number, to: number, replaced: string }} Paste Where it now lies, and the text that was there. */

/**
 * Deleting or typing over the whole text counts as a paste too.
 * @param {Paste | undefined} last
 * @param {Transaction} transaction
 */
function follow(last, transaction) {
  const { changes, startState: { doc } } = transaction;
  const isPaste = transaction.isUserEvent("input.paste") || transaction.isUserEvent("input.drop");
  let next = last && { ...last, from: changes.mapPos(last.from, -1), to: changes.mapPos(last.to, 1) };
  changes.iterChangedRanges((start, end, from, to) => {
    if (!isPaste && end - start < doc.length) return;
    // An empty editor is a step on the way, so what was deleted before is what this replaces.
    next = { from, to, replaced: doc.length === 0 && last ? last.replaced : doc.sliceString(start, end) };
  });
  return next;
}

export const pastes = StateField.define({ create: () => /** @type {Paste | undefined} */ (undefined), update: follow });

/** @param {EditorState} state */
export function pastedText(state) {
  const paste = state.field(pastes);
  return paste ? state.sliceDoc(paste.from, paste.to) : "";
}
