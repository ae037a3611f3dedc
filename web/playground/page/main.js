// The playground's page. It joins the editor to the viewer, and opens programs in both.

/** @import { Origin } from "./keeper.js" */
/** @import { Text, Work } from "./link.js" */
import { element } from "#viewer/dom.js";
import { saveFile } from "#viewer/downloads.js";
import { Viewer } from "#viewer/viewer.js";
import { Editor } from "./editor.js";
import { fetchOwn, loaded, messageOf } from "./engine.js";
import { Guide } from "./guide.js";
import { Importer } from "./importer.js";
import { Keeper } from "./keeper.js";
import { readWork, writeLink } from "./link.js";
import { copy, showNotice } from "./notice.js";
import * as runner from "./runner.js";
import { RustTab } from "./rust.js";
import { listDrafts } from "./shelf.js";
import { tabs } from "./tabs.js";

/** Most text is wrong while it is being typed, so a mistake is shown only after this many milliseconds. */
const GRACE = 400;

/** What *New* starts from. */
const UNTITLED = {
  name: "untitled.frac",
  source: `gram figure = {
    angle: 60,
    init: 'F',
    rules: {
        'F' -> 'F+F--F+F',
    },
}

main() { draw(figure, 2); }
`,
};

/** @type {import("./guide.js").Content} */
const content = await (await fetchOwn(FILES.content)).json();
const language = element("language", HTMLSelectElement);
const stem = element("stem", HTMLInputElement);

/** The name of the program's file. It is empty until a program has been opened. */
let name = "";
/** The number of changes to the text so far. */
let changes = 0;
let isChecking = false;

const text = () => ({ name, source: editor.source });
const work = () => ({ ...text(), view: viewer.view });
const extensionOf = (/** @type {string} */ file) => file.slice(file.lastIndexOf(".") + 1);

const viewer = new Viewer(runner.run, () => keeper.changed());
const keeper = new Keeper(() => (name ? work() : undefined), showDrafts);
const editor = new Editor(edited);
const importer = new Importer(openImported);
const guide = new Guide(content, open, showDrafts);
const rust = new RustTab(text);

function showDrafts() {
  guide.edited(keeper.origin);
  listDrafts(keeper.origin.draft?.key, (draft) => open(draft.work, { draft }), (draft) => keeper.remove(draft));
}

/**
 * The program that a grammar was pasted into is left as it was before that.
 * @param {Text} imported
 * @param {string} grammar
 */
async function openImported(imported, grammar) {
  if (editor.pasted.trim() === grammar.trim()) editor.takeBackPaste();
  await keeper.flush();
  open(imported, {});
  keeper.keep();
}

function edited() {
  changes += 1;
  void check(GRACE);
  keeper.edited();
}

/**
 * Gives the newest text to the viewer. Texts that come while one is being checked are skipped.
 * @param {number} grace
 * @returns {Promise<void>}
 */
async function check(grace) {
  if (isChecking) return;
  isChecking = true;
  const [own, checked] = [changes, text()];
  const failure = (/** @type {unknown} */ error) => ({ messages: `error: ${messageOf(error)}`, hasFailed: true, sliders: [] });
  const result = await editor.language.engine.ask({ ask: "check", ...checked }).catch(failure);
  isChecking = false;
  if (result.hasFailed && own === changes) await new Promise((resume) => setTimeout(resume, grace));
  if (own !== changes) return isChecking ? undefined : check(grace);
  viewer.tell({ kind: "edited", source: runner.adopt(checked, result) });
  if (result.hasFailed) void importer.consider(checked, editor.pasted);
  else importer.withdraw();
  void rust.update();
}

/**
 * @param {Text | Work} opened
 * @param {Origin} origin
 * @param {Parameters<Keeper["follow"]>[1]} entry
 */
function open(opened, origin, entry = "push") {
  setName(opened.name);
  showNotice();
  importer.withdraw();
  runner.forget();
  // The tutorial goes from one program to the next as if by edits, so a mistake is shown over the last picture.
  viewer.tell({ kind: "opened", view: "view" in opened ? opened.view : {}, keepsPicture: origin.step !== undefined });
  editor.open(opened.source, language.value);
  guide.opened(origin);
  keeper.follow(origin, entry);
  void check(0);
}

/** @param {string} file */
function setName(file) {
  name = file;
  changes += 1;
  document.title = `${name} · FRAC playground`;
  language.value = extensionOf(name);
  stem.value = name.slice(0, name.lastIndexOf("."));
}

async function openAddress() {
  const { work: found, origin, complaint } = await keeper.find();
  open(found ?? content.gallery[0], origin, complaint ? "keep" : "replace");
  showNotice(complaint);
}

/** An example gives way to one in the new language. The user's own text is read in that language. */
function changeLanguage() {
  const extension = language.value;
  const isExample = [...content.gallery, ...content.steps.map((step) => step.text)].some((it) => it?.name === name && it.source === editor.source);
  const example = content.gallery.find((it) => extensionOf(it.name) === extension);
  if (isExample && example) return open(example, {});
  rename();
}

/** Takes the name and the language that the page shows. */
function rename() {
  const renamed = readWork({ ...work(), name: `${stem.value.trim()}.${language.value}` });
  setName(renamed?.name ?? name);
  showNotice(renamed ? "" : "A name cannot be empty, or have a slash in it.");
  editor.open(editor.source, language.value);
  void check(0);
  keeper.edited();
}

tabs("code-tabs", () => void rust.update());
language.addEventListener("change", changeLanguage);
stem.addEventListener("change", rename);
element("format", HTMLElement).addEventListener("click", () => void editor.format());
element("new", HTMLElement).addEventListener("click", () => open(UNTITLED, {}));
element("save", HTMLElement).addEventListener("click", () => saveFile(new Blob([editor.source]), name));
const share = element("share", HTMLElement);
share.addEventListener("click", () => void copy(share, writeLink(work()).then((fragment) => new URL(fragment, location.href).href)));
addEventListener("popstate", () => void openAddress());
// On a small screen, the picture needs the room.
if (innerWidth < 1100) element("panel", HTMLDetailsElement).open = false;

await openAddress();
loaded.then(
  // A plain http address has no service worker, and then the playground works only online.
  () => navigator.serviceWorker?.register("offline.js").catch(() => {}),
  (error) => showNotice(`The compiler could not be started: ${messageOf(error)}. Try to reload the page.`),
);
