// Keeps the picture in step with the program, the controls and the camera. The page around it says when
// the program changes, and how to run it.

/** @import { Query, Run, Runner, Source } from "./answers.js" */
/** @import { LightMesh } from "./light-mesh.js" */
/** @import { Message } from "./state.js" */
/** @import { View } from "./view.js" */
import { Camera, WHOLE } from "./camera.js";
import { Controls } from "./controls.js";
import { element, showText } from "./dom.js";
import { download } from "./downloads.js";
import { deepening, enlarged, flagsOfView, shaping } from "./flags.js";
import { withProgress } from "./jobs.js";
import { showStatus } from "./messages.js";
import { Orbit } from "./orbit.js";
import { Pace, REST } from "./pace.js";
import { Picture, Stage, sides } from "./stage.js";
import { emptyState } from "./state.js";
import { Timeline } from "./timeline.js";

/** A light mesh is too coarse to stand for a close-up of more than this. */
const CLOSEST_MESH = 6;

const command = element("command", HTMLTextAreaElement);

export class Viewer {
  #state = emptyState(0);
  #pace = new Pace();
  #orbit = new Orbit();
  #camera = new Camera(
    () => this.#redraw(),
    (closeUp, from, to) => this.#mesh?.turned(closeUp, from, to) ?? closeUp,
  );
  #stage = new Stage(this.#camera, () => this.#redraw());
  #timeline = new Timeline(() => this.#redraw());
  #controls = new Controls(
    () => this.#redraw(),
    () => {
      this.#state.growth = this.#timeline.paused = undefined;
      this.#camera.reset();
    },
  );
  /** A request stops the one before it of its own kind. A probe draws no picture. */
  #requests = { picture: new AbortController(), probe: new AbortController(), mesh: new AbortController() };

  /**
   * @param {Runner} run
   * @param {() => void} viewChanged It is called when the view may have changed.
   */
  constructor(run, viewChanged = () => {}) {
    this.run = run;
    this.viewChanged = viewChanged;
    element("copy", HTMLElement).addEventListener("click", () => {
      command.select();
      void navigator.clipboard?.writeText(command.value).catch(() => {});
    });
    for (const button of element("downloads", HTMLElement).querySelectorAll("button")) {
      button.addEventListener("click", () => {
        const frame = this.#timeline.paused && button.value !== "gif" ? this.#timeline.flags() : [];
        void download(run, [...this.#flags(), ...frame], this.#state.source?.stem ?? "", button.value);
      });
    }
  }

  /** @param {Message} message */
  tell(message) {
    if (message.kind === "edited") this.#take(message.source);
    else if (message.kind === "opened") this.#open(message.view, message.keepsPicture);
    else this.#state.trouble = message.why;
    showStatus(this.#state);
  }

  /** @returns {View} */
  get view() {
    const { closeUp, view: orbit } = this.#camera;
    const { values, pick, depth, seed } = this.#controls;
    return {
      sliders: values.size > 0 ? [...values] : undefined,
      drawing: pick > 1 ? pick : undefined,
      depth,
      seed,
      closeUp: closeUp === WHOLE ? undefined : [closeUp.x, closeUp.y, closeUp.zoom],
      orbit,
      frame: this.#timeline.paused,
    };
  }

  /** @param {Source} source */
  #take(source) {
    const isNew = source.program !== this.#state.source?.program || this.#state.trouble !== undefined;
    Object.assign(this.#state, { source, trouble: undefined });
    showText("name", source.name);
    if (source.program) this.#controls.setSliders(source.sliders);
    if (isNew) void this.#adopt();
  }

  /**
   * @param {View} view
   * @param {boolean} keepsPicture
   */
  #open({ sliders, drawing, depth, seed, closeUp, orbit, frame }, keepsPicture) {
    this.#stopRequests();
    this.#state = emptyState(this.#state.changes + 1);
    this.#orbit.hide();
    command.value = "";
    this.#controls.restore(new Map(sliders), drawing ?? 1, depth, seed);
    this.#timeline.show(undefined, false);
    this.#timeline.paused = frame;
    this.#camera.restore(closeUp ? { x: closeUp[0], y: closeUp[1], zoom: closeUp[2] } : WHOLE, orbit);
    if (keepsPicture) this.#stage.follow();
    else this.#stage.show();
  }

  /** Draws a new program. A depth, a seed and a view that were chosen for another figure are dropped first. */
  async #adopt() {
    const [state, controls] = [this.#state, this.#controls];
    const { subject, source } = state;
    // What was to follow the last picture is now out of date, and must not stop the survey with a probe of its own.
    state.changes += 1;
    this.#stopRequests();
    if (subject && (this.#camera.hasMoved || controls.depth !== undefined || controls.seed !== undefined)) {
      const survey = await this.#ask("probe", [...shaping(this.#flags()), ["survey", ""]]);
      if (source?.program !== this.#state.source?.program) return;
      const next = survey?.drawings.at(controls.pick - 1);
      if (next && (next.shape !== subject.shape || next.depth !== subject.depth)) {
        controls.dropOverrides();
        state.growth = undefined;
        this.#camera.reset();
      }
    }
    state.suited = source?.program;
    this.#redraw();
  }

  #flags(closeUp = this.#camera.closeUp) {
    return flagsOfView(this.#state, this.#controls, this.#camera, closeUp);
  }

  /** The flags that a light mesh depends on. */
  get #flagsOfMesh() {
    return this.#flags().filter(([flag]) => flag !== "view" && flag !== "close-up");
  }

  get #keyOfMesh() {
    return JSON.stringify([this.#state.source?.program, this.#flagsOfMesh.slice(1)]);
  }

  /** @returns {LightMesh | undefined} */
  get #mesh() {
    return this.#orbit.meshOf(this.#keyOfMesh);
  }

  /** Whether the light mesh stands in for the picture, which was drawn from another side. */
  get #isTurned() {
    const isTurned = this.#orbit.isShown || String(this.#camera.view) !== this.#state.angles;
    return isTurned && this.#mesh !== undefined && this.#camera.closeUp.zoom <= CLOSEST_MESH;
  }

  get #keyOfView() {
    return JSON.stringify([this.#state.source?.program, this.#flags()]);
  }

  /**
   * @param {"picture" | "probe" | "mesh"} kind
   * @param {Query} query
   * @param {(done: number) => void} [progress]
   */
  #ask(kind, query, progress) {
    this.#requests[kind].abort();
    const { signal } = (this.#requests[kind] = new AbortController());
    return this.run([...query, ["program", String(this.#state.source?.program)]], signal, progress);
  }

  #stopRequests() {
    for (const request of Object.values(this.#requests)) request.abort();
    this.#state.drawing = undefined;
  }

  /** Moves the old picture at once, and asks for a sharp one. */
  #redraw() {
    this.#state.changes += 1;
    this.#pace.changed();
    this.#camera.steer(this.#stage.latest, sides());
    this.#stage.follow();
    this.#controls.addedDepth = deepening(this.#state, this.#camera.closeUp.zoom).levels;
    if (this.#isTurned && this.#camera.angles) this.#orbit.show(this.#camera.angles, this.#camera.closeUp);
    this.#drawWhenFree();
    this.viewChanged();
  }

  #drawWhenFree() {
    const { suited, source, drawing, changes, animation } = this.#state;
    if (!suited || suited !== source?.program || drawing?.change === changes) return;
    if (this.#isTurned && this.#pace.stillFor < REST) {
      return void setTimeout(() => changes === this.#state.changes && this.#drawWhenFree(), REST + 1 - this.#pace.stillFor);
    }
    if (animation?.key === this.#keyOfView && this.#timeline.flags().length === 0) {
      this.#state.drawing = undefined;
      return void this.#showAnimation(animation.run, changes);
    }
    const wait = drawing ? drawing.began + this.#pace.patience(drawing.scale) - performance.now() : 0;
    if (wait > 0) setTimeout(() => this.#state.drawing && this.#drawWhenFree(), wait);
    else void this.#drawStill();
  }

  async #drawStill() {
    const [state, pace, camera] = [this.#state, this.#pace, this.#camera];
    if (state.drawing) pace.ended(state.drawing.scale, performance.now() - state.drawing.began, false);
    const own = (state.drawing = { change: state.changes, began: performance.now(), scale: pace.scale });
    const closeUp = camera.nextStop(this.#stage.latest);
    const [frame, angles] = [this.#timeline.flags(), String(camera.view)];
    const query = [...this.#flags(closeUp), ...frame];
    setTimeout(() => showStatus(this.#state), REST);
    const still = await this.#ask("picture", enlarged(query, own.scale));
    const picture = still?.bytes.size ? await Picture.of(still.bytes, closeUp) : undefined;
    const hasMissed = picture && camera.hasMissed(this.#stage.latest, picture);
    const isGrowing = still?.drawings.at(this.#controls.pick - 1)?.reached !== undefined;
    if (hasMissed) picture.release();
    else if (still) this.#show(own.scale < 1 || isGrowing ? { ...still, command: command.value } : still, own.change, picture, angles);

    if (this.#state.drawing !== own) return;
    state.drawing = undefined;
    if (still) pace.ended(own.scale, performance.now() - own.began, true);
    showStatus(state);
    if (own.change !== state.changes) return this.#drawWhenFree();
    if (!still || still.hasFailed) return;
    if (isGrowing) return this.#drawWhenFree();
    // Only now may it be known that there are several pictures, of which the command must pick one.
    const mustPick = still.drawings.length > 1 && !query.some(([flag]) => flag === "only");
    if (mustPick || (picture && !camera.arrives(this.#stage.latest, sides()))) return this.#redraw();

    const later = (/** @type {() => void} */ act, /** @type {number} */ wait) => void setTimeout(() => own.change === this.#state.changes && act(), wait);
    if (frame.length > 0 && !this.#timeline.paused) return later(() => this.#redraw(), own.began + this.#timeline.delay - performance.now());
    // That was a draft. The full picture follows once the hand rests.
    if (own.scale < 1) return later(() => this.#drawWhenFree(), pace.untilRest + 1);
    await this.#fetchMesh();
    if (own.change !== this.#state.changes) return;
    await this.#followGrowth();
    if (this.#timeline.count > 1 && !this.#timeline.paused) later(() => void this.#drawAnimation(still), REST);
  }

  /** @param {Run} still */
  async #drawAnimation({ drawings }) {
    const [state, key] = [this.#state, this.#keyOfView];
    const change = state.changes;
    const query = [...this.#flags(), ["format", "gif"]];
    const moving = await withProgress("Drawing the animation", () => this.#timeline.pause(), (progress) => this.#ask("picture", query, progress));
    if (!moving || change !== this.#state.changes) return;
    state.animation = { key, run: { ...moving, drawings } };
    await this.#showAnimation(state.animation.run, change);
  }

  /**
   * @param {Run} run
   * @param {number} change
   */
  async #showAnimation(run, change) {
    this.#show(run, change, await Picture.of(run.bytes, this.#camera.closeUp));
  }

  /** Gets a light mesh of a still in 3D, before the hand needs it. */
  async #fetchMesh() {
    const [state, key] = [this.#state, this.#keyOfMesh];
    if (key === state.meshed || !this.#camera.angles || this.#timeline.count > 1 || !this.#orbit.isPossible) return;
    state.meshed = key;
    const answer = await this.#ask("mesh", [...this.#flagsOfMesh, ["mesh", ""]]);
    const bytes = await answer?.bytes.arrayBuffer();
    if (!bytes?.byteLength || key !== this.#state.meshed || !this.#camera.angles) return;
    this.#orbit.load(key, bytes, this.#camera.angles, this.#camera.closeUp);
  }

  /** Finds how the figure grows with its depth, unless that is known for these sliders. */
  async #followGrowth() {
    const [state, figure] = [this.#state, shaping(this.#flags())];
    const key = JSON.stringify([state.source?.program, figure]);
    if (key === state.measured) return;
    state.measured = key;
    const answer = await this.#ask("probe", [...figure, ["growth", ""]]);
    if (!answer || key !== this.#state.measured) return;
    const before = this.#keyOfView;
    state.growth = answer.drawings.at(this.#controls.pick - 1)?.growth;
    if (this.#keyOfView !== before) this.#redraw();
  }

  /**
   * Shows what a run gave, unless a later one is on show already.
   * @param {Run} run
   * @param {number} change
   * @param {Picture | undefined} picture
   * @param {string} angles The orbit that it was drawn for.
   */
  #show(run, change, picture, angles = String(this.#camera.view)) {
    const [state, controls] = [this.#state, this.#controls];
    if (change < state.shown) return picture?.release();
    Object.assign(state, { shown: change, angles });
    if (change === state.changes || !this.#isTurned) this.#orbit.hide();
    state.lastRun = { ...run, drawings: run.hasFailed ? (state.lastRun?.drawings ?? run.drawings) : run.drawings };
    const own = run.drawings.at(controls.pick - 1);
    state.subject = own ?? state.subject;
    if (own?.extent && picture) {
      this.#camera.learn(own.extent.map((side) => (side * sides()[0]) / picture.image.naturalWidth), own.view);
      this.#stage.show(picture);
      command.value = run.command;
    } else if (!run.hasFailed) {
      this.#stage.show();
    }
    if (!own && !run.hasFailed && controls.pick > 1) {
      controls.pick = 1;
      this.#redraw();
    }
    controls.show(state.lastRun.drawings);
    if (!run.hasFailed) this.#timeline.show(own?.frames, run === state.animation?.run);
    showStatus(state);
  }
}
