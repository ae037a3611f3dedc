// Shows the compiler's messages, and what the viewer is doing.

/** @import { State } from "./state.js" */
import { element, make, showText } from "./dom.js";
import { REST } from "./pace.js";

/** A numbered line of source, and the carets under it. Only in ASCII does a caret stand for one character. */
const MARKED = /^( *\d+ \| [ -~]*)\n( *\| +)(\^+) ?([^\n|]*)$/gm;

/** @type {Map<string, string>} */
const onShow = new Map();

/**
 * Shows a message as the terminal would, but its lines may wrap. So carets become a mark on the source itself.
 * @param {string} id
 * @param {string} text
 */
function showMessage(id, text) {
  if (onShow.get(id) === text) return;
  onShow.set(id, text);
  const pieces = [];
  let at = 0;
  for (const { 0: whole, 1: line, 2: gap, 3: carets, 4: label, index } of text.matchAll(MARKED)) {
    const [from, to] = [gap.length, gap.length + carets.length];
    pieces.push(text.slice(at, index), line.slice(0, from).padEnd(from), make("mark", {}, line.slice(from, to) || " "), line.slice(to));
    if (label) pieces.push(`\n${gap.trimEnd()} ${label}`);
    at = index + whole.length;
  }
  const holder = element(id, HTMLElement);
  holder.replaceChildren(...pieces, text.slice(at));
  holder.hidden = !text;
}

/** @param {State} state */
export function showStatus({ source, lastRun, trouble, drawing }) {
  const reports = [source, lastRun];
  showMessage("alert", trouble ?? reports.find((report) => report?.hasFailed)?.messages.trim() ?? "");
  const warnings = reports.map((report) => (report?.hasFailed ? "" : report?.messages.trim()));
  showMessage("warnings", warnings.filter(Boolean).join("\n\n"));
  showText("printed", lastRun?.printed ?? "", "output");

  let status = "";
  const isOnlyText = lastRun?.drawings.length === 0 && !lastRun.hasFailed;
  element("settings", HTMLElement).classList.toggle("only-text", isOnlyText);
  if (isOnlyText) status = `The program draws no picture.${lastRun?.printed ? " What it prints is in the panel." : ""}`;
  if (drawing && performance.now() - drawing.began >= REST) status = "Drawing…";
  if (!source) status = "Loading…";
  showText("status", trouble ? "" : status);
}
