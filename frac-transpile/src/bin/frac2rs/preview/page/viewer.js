// Keeps the picture in step with the program, the controls and the camera. The page around it says when
// the program changes, and how to run it.

/** @import { Drawing, Growth, Run, State } from "./answers.js" */
/** @import { CloseUp } from "./camera.js" */
/** @import { View } from "./view.js" */
import { Camera, WHOLE } from "./camera.js";
import { Controls, element, showText } from "./controls.js";
import { LONGEST_SIDE, flagsOfFile, saveFile } from "./downloads.js";
import { Pace, REST } from "./pace.js";
import { Timeline } from "./timeline.js";

const stage = element("stage", HTMLElement);
const picture = element("picture", HTMLImageElement);
const command = element("command", HTMLTextAreaElement);
const pace = new Pace();
const camera = new Camera(redraw);
const timeline = new Timeline(redraw);
const controls = new Controls(redraw, () => {
  growth = timeline.paused = undefined;
  camera.reset();
});

/** Requests with one of these numbers overtake one another. Growth has the next. */
const tab = 2 * Math.floor(Math.random() * 1e9);

/** @type {State | undefined} */
let state;
/** @type {Run | undefined} */
let lastRun;
/** @type {Growth | undefined} */
let growth;
/** The close-up that the picture on show was made for. */
let drawn = WHOLE;
/** The number of changes so far, and of the one whose picture is on show. */
let changes = 0;
let shown = 0;
/** @type {{ change: number, began: number, scale: number } | undefined} The still that is being drawn. */
let drawing;
/** Why no program can be run just now. It is empty if all is well. */
let trouble = "";
/** @type {(query: string[][]) => Promise<Run | null>} */
let run;
let viewChanged = () => {};
/** The last program that the user's depth, seed and view have been found to suit. */
let suited = 0;
/** @type {Drawing | undefined} The figure that those are for. */
let subject;
/** @type {{ key: string, run: Run } | undefined} The last animation, so that it can go on at once after a pause. */
let animation;

const keyOfView = () => JSON.stringify([state?.program, flags()]);
const sides = () => [stage.clientWidth, stage.clientHeight];
/** The pixels of a full picture for each of the page's. */
const fullDensity = () => Math.min(devicePixelRatio, LONGEST_SIDE / Math.max(...sides()));

/** The flags of the present view. */
function flags(density = fullDensity()) {
  const all = [["size", sides().map((side) => Math.max(1, Math.round(side * density))).join("x")]];
  if (controls.pick > 1 || (lastRun?.drawings.length ?? 0) > 1) all.push(["only", String(controls.pick)]);

  // The depth follows the zoom. A curve such as the dragon turns at each level, which is undone.
  const { x, y, zoom } = camera.closeUp;
  const steps = growth ? Math.max(0, Math.round(Math.log(zoom) / Math.log(growth.shrink))) : 0;
  const depth = controls.depth ?? lastRun?.drawings.at(controls.pick - 1)?.depth;
  controls.addedDepth = steps * (growth?.levels ?? 0);
  if (depth !== undefined && (steps > 0 || controls.depth !== undefined)) {
    all.push(["depth", String(Math.max(0, depth + controls.addedDepth))]);
  }
  const turn = Number(((-steps * (growth?.turn ?? 0)) % 360).toFixed(11));
  if (turn) all.push(["turn", String(turn)]);

  if (controls.seed !== undefined) all.push(["seed", String(controls.seed)]);
  for (const [name, value] of controls.values) all.push(["set", `${name}=${value}`]);
  if (camera.view) all.push(["view", camera.view.join()]);
  if (camera.closeUp !== WHOLE) all.push(["close-up", [x, y, zoom].join()]);
  return all;
}

/**
 * Runs the program on these flags. It gives null if that is overtaken, or cannot be carried out.
 * @param {string[][]} query
 */
function ask(query) {
  return run([...query, ["program", String(state?.program)]]).catch(() => null);
}

/** Moves the old picture at once, and asks for a sharp one. */
function redraw() {
  changes += 1;
  pace.changed();
  picture.style.transform = camera.transformFrom(drawn);
  const { zoom } = camera.closeUp;
  showText("zoom", `${zoom < 1e4 ? Number(zoom.toPrecision(3)) : zoom.toExponential(1).replace("+", "")}×`);
  element("reset", HTMLElement).classList.toggle("overridden", camera.hasMoved);
  drawWhenFree();
  viewChanged();
}

/** Draws a new program. A depth, a seed and a view that were chosen for another figure are dropped first. */
async function adopt() {
  const program = state?.program;
  if (subject && (camera.hasMoved || controls.depth !== undefined || controls.seed !== undefined)) {
    const survey = await ask([...shaping(flags()), ["survey", ""], ["tab", String(tab + 1)]]);
    if (program !== state?.program) return;
    const next = survey?.drawings.at(controls.pick - 1);
    if (next && (next.shape !== subject.shape || next.depth !== subject.depth)) {
      controls.dropOverrides();
      growth = undefined;
      camera.reset();
    }
  }
  suited = program ?? 0;
  redraw();
}

/**
 * The flags that decide which figure is drawn.
 * @param {string[][]} query
 */
function shaping(query) {
  return query.filter(([flag]) => flag === "set" || flag === "only");
}

function drawWhenFree() {
  if (!suited || suited !== state?.program || drawing?.change === changes) return;
  if (animation?.key === keyOfView() && timeline.flags().length === 0) {
    drawing = undefined;
    return void show(animation.run, changes, camera.closeUp);
  }
  const wait = drawing ? drawing.began + pace.patience(drawing.scale) - performance.now() : 0;
  if (wait > 0) setTimeout(() => drawing && drawWhenFree(), wait);
  else void drawStill();
}

async function drawStill() {
  if (drawing) pace.ended(drawing.scale, performance.now() - drawing.began, false);
  const own = (drawing = { change: changes, began: performance.now(), scale: pace.scale });
  const { closeUp } = camera;
  const density = fullDensity() * own.scale;
  const frame = timeline.flags();
  const query = [...flags(density), ...frame];
  const aim = camera.aim ? [["aim", camera.aim.about.map((pixels) => pixels * density).join()]] : [];
  setTimeout(showStatus, REST);
  const still = await ask([...query, ...aim, ["tab", String(tab)]]);
  const nearest = still?.drawings.at(controls.pick - 1)?.nearest?.map((pixels) => pixels / density);
  // A picture that has missed the figure is not shown, since a better one is on its way.
  const hasMissed = nearest && camera.steer(closeUp, nearest, sides()) && Math.hypot(...nearest) > Math.min(...sides()) / 2;
  if (still && !hasMissed) await show(own.scale < 1 ? { ...still, command: command.value } : still, own.change, closeUp);
  if (own.change === changes) camera.aim = undefined;
  if (drawing !== own) return;
  drawing = undefined;
  if (still) pace.ended(own.scale, performance.now() - own.began, true);
  showStatus();
  if (own.change !== changes) return drawWhenFree();
  if (!still || still.hasFailed) return;
  // Only now is it known that there are several pictures, of which the command must pick one.
  if (still.drawings.length > 1 && !query.some(([flag]) => flag === "only")) return redraw();
  if (frame.length > 0 && !timeline.paused) {
    setTimeout(() => own.change === changes && redraw(), own.began + timeline.delay - performance.now());
    return;
  }
  if (own.scale < 1) {
    // That was a draft. The full picture follows once the hand rests.
    setTimeout(() => own.change === changes && drawWhenFree(), pace.untilRest + 1);
    return;
  }

  await followGrowth(query);
  if (timeline.count > 1 && !timeline.paused) await drawAnimation(still, own.change);
}

/**
 * Draws the whole animation, once the hand rests.
 * @param {Run} still
 * @param {number} change
 */
async function drawAnimation(still, change) {
  await new Promise((resume) => setTimeout(resume, REST));
  if (change !== changes) return;
  const [key, closeUp] = [keyOfView(), camera.closeUp];
  showText("status", "Drawing the animation…");
  const moving = await ask([...flags(), ["format", "gif"], ["tab", String(tab)]]);
  if (moving) {
    animation = { key, run: { ...moving, drawings: still.drawings } };
    await show(animation.run, change, closeUp);
  }
  showStatus();
}

/** What the growth was last measured for. */
let measured = "";

/**
 * Finds how the figure grows with its depth, unless that is known for these sliders.
 * @param {string[][]} query
 */
async function followGrowth(query) {
  const key = JSON.stringify([state?.program, shaping(query)]);
  if (key === measured) return;
  measured = key;
  const answer = await ask([...shaping(query), ["growth", ""], ["tab", String(tab + 1)]]);
  if (!answer || key !== measured) return;
  const before = JSON.stringify(flags());
  growth = answer.drawings.at(controls.pick - 1)?.growth;
  if (JSON.stringify(flags()) !== before) redraw();
}

/**
 * Shows what a run gave, unless a later one is on show already.
 * @param {Run} result
 * @param {number} change
 * @param {CloseUp} closeUp
 */
async function show(result, change, closeUp) {
  const image = new Image();
  if (result.bytes.size > 0) {
    // It is decoded first, so that the picture and its place change in one frame.
    image.src = URL.createObjectURL(result.bytes);
    await image.decode().catch(() => {});
  }
  if (change < shown) return URL.revokeObjectURL(image.src);
  shown = change;
  lastRun = { ...result, drawings: result.hasFailed ? (lastRun?.drawings ?? result.drawings) : result.drawings };
  const own = result.drawings.at(controls.pick - 1);
  subject = own ?? subject;
  if (own?.framed && image.naturalWidth > 0) {
    const isFirst = !picture.hasAttribute("src");
    URL.revokeObjectURL(picture.src);
    picture.src = image.src;
    camera.extent = own.framed.slice(1).map((side) => (side * stage.clientWidth) / image.naturalWidth);
    camera.ownView = own.view;
    drawn = closeUp;
    picture.style.transform = camera.transformFrom(drawn);
    if (closeUp === WHOLE || isFirst) stage.style.background = pageColor(image);
    command.value = result.command;
  } else if (!result.hasFailed) {
    picture.removeAttribute("src");
  }
  if (!own && !result.hasFailed && controls.pick > 1) {
    controls.pick = 1;
    redraw();
  }
  controls.show(lastRun.drawings);
  if (!result.hasFailed) timeline.show(own, result === animation?.run);
  showText("printed", result.printed, "output");
  showText("hint", camera.ownView ? "Drag or use the arrows to orbit, with Shift to pan. Scroll to zoom." : "Drag or use the arrows to pan. Scroll to zoom.");
  showStatus();
}

/**
 * The colour of a whole picture's corner, which is its page. It is empty for a clear page.
 * @param {HTMLImageElement} image
 */
function pageColor(image) {
  const context = new OffscreenCanvas(1, 1).getContext("2d");
  context?.drawImage(image, 0, 0, 1, 1, 0, 0, 1, 1);
  const [red, green, blue, alpha] = context?.getImageData(0, 0, 1, 1).data ?? [];
  return alpha ? `rgb(${red} ${green} ${blue})` : "";
}

function showStatus() {
  const sources = [state, lastRun];
  showText("alert", trouble || (sources.find((source) => source?.hasFailed)?.messages.trim() ?? ""), "alert");
  const warnings = sources.map((source) => (source?.hasFailed ? "" : source?.messages.trim()));
  showText("warnings", warnings.filter(Boolean).join("\n\n"), "warnings");

  let status = "";
  const isOnlyText = lastRun?.drawings.length === 0 && !lastRun.hasFailed;
  element("settings", HTMLElement).classList.toggle("only-text", isOnlyText);
  if (isOnlyText) status = `The program draws no picture.${lastRun?.printed ? " What it prints is in the panel." : ""}`;
  if (drawing && performance.now() - drawing.began >= REST) status = "Drawing…";
  if (!state) status = "Loading…";
  showText("status", trouble ? "" : status);
}

/** @param {HTMLButtonElement} button */
async function download(button) {
  const frame = timeline.paused && button.value !== "gif" ? timeline.flags() : [];
  const query = flagsOfFile([...flags(), ...frame], button.value);
  if (typeof query === "string") return showText("alert", query, "alert");
  const name = `${state?.stem}.${button.value}`;
  button.ariaBusy = "true";
  showText("status", `Making the ${button.textContent}…`);
  const file = await ask(query);
  button.ariaBusy = null;
  showStatus();
  if (file?.hasFailed) showText("alert", file.messages, "alert");
  else if (file?.messages) showText("warnings", file.messages, "warnings");
  if (file?.bytes.size) saveFile(file.bytes, name);
}

/**
 * Takes the news of an edit.
 * @param {State} news
 */
export function setState(news) {
  const isNew = news.program !== state?.program || trouble !== "";
  state = news;
  trouble = "";
  showText("name", news.name);
  if (news.program) controls.setSliders(news.sliders);
  if (isNew) void adopt();
  showStatus();
}

/** @returns {View} */
export function currentView() {
  const { x, y, zoom } = camera.closeUp;
  return {
    sliders: controls.values.size > 0 ? [...controls.values] : undefined,
    drawing: controls.pick > 1 ? controls.pick : undefined,
    depth: controls.depth,
    seed: controls.seed,
    closeUp: camera.closeUp === WHOLE ? undefined : [x, y, zoom],
    orbit: camera.view,
    frame: timeline.paused,
  };
}

/**
 * Forgets the program on show. The next state is of another, which will be seen in this view.
 * @param {View} view
 */
export function open({ sliders, drawing: pick, depth, seed, closeUp, orbit, frame }) {
  state = lastRun = growth = subject = drawing = animation = undefined;
  shown = ++changes;
  URL.revokeObjectURL(picture.src);
  picture.removeAttribute("src");
  command.value = "";
  showText("printed", "", "output");
  controls.restore(new Map(sliders), pick ?? 1, depth, seed);
  timeline.show(undefined, false);
  timeline.paused = frame;
  camera.closeUp = closeUp ? { x: closeUp[0], y: closeUp[1], zoom: closeUp[2] } : WHOLE;
  camera.view = orbit;
  camera.aim = undefined;
  showStatus();
}

/**
 * Shows why no program can be run, until the next state comes.
 * @param {string} why
 */
export function setTrouble(why) {
  trouble = why;
  showStatus();
}

/**
 * Starts to listen to the user.
 * @param {typeof run} runner It runs the program on a query, and gives null if a newer one overtakes that.
 * @param {() => void} changed It is called when the view may have changed.
 */
export function start(runner, changed = () => {}) {
  run = runner;
  viewChanged = changed;
  camera.listenTo(stage);
  element("in", HTMLElement).addEventListener("click", () => camera.move(2));
  element("out", HTMLElement).addEventListener("click", () => camera.move(0.5));
  element("reset", HTMLElement).addEventListener("click", () => camera.reset());
  element("copy", HTMLElement).addEventListener("click", () => {
    command.select();
    void navigator.clipboard?.writeText(command.value).catch(() => {});
  });
  for (const button of element("downloads", HTMLElement).querySelectorAll("button")) {
    button.addEventListener("click", () => void download(button));
  }
  new ResizeObserver(redraw).observe(stage);
}
