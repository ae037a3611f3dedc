// Draws a light mesh in WebGL, in place of the picture, while a figure in 3D is being turned.

/** @import { CloseUp } from "./camera.js" */
import { element } from "./dom.js";
import { LightMesh, RADIANS, VERTEX_BYTES, axesOf } from "./light-mesh.js";
import { FIGURE, FRAGMENT_SHADER, GROUND, SHADOW, VERTEX_SHADER } from "./shaders.js";
import { sides } from "./stage.js";

/** The canvas has no more pixels than this, so that a browser with no graphics card keeps up. */
const MOST_PIXELS = 700_000;
/** A square for the ground, as a strip of two triangles. */
const SQUARE = new Float32Array([-1, 0, -1, 1, 0, -1, -1, 0, 1, 1, 0, 1]);

const canvas = element("light-mesh", HTMLCanvasElement);

/** @type {(color: number[], amount: number) => number[]} */
const linear = (color, amount) => color.map((level) => amount * level ** 2.2);

/** It is undefined in a browser that has no WebGL. */
function startGl() {
  const gl = canvas.getContext("webgl2", { antialias: false, alpha: false });
  if (!gl) return undefined;
  const program = gl.createProgram();
  for (const [kind, text] of /** @type {const} */ ([[gl.VERTEX_SHADER, VERTEX_SHADER], [gl.FRAGMENT_SHADER, FRAGMENT_SHADER]])) {
    const shader = gl.createShader(kind);
    if (!shader) return undefined;
    gl.shaderSource(shader, text);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  ["place", "normal", "paint"].forEach((name, index) => gl.bindAttribLocation(program, index, name));
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) return undefined;
  gl.useProgram(program);
  gl.enable(gl.DEPTH_TEST);
  gl.depthFunc(gl.LEQUAL);

  const square = gl.createVertexArray();
  gl.bindVertexArray(square);
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, SQUARE, gl.STATIC_DRAW);
  gl.vertexAttribPointer(0, 3, gl.FLOAT, false, 0, 0);
  gl.enableVertexAttribArray(0);

  gl.bindVertexArray(null);
  for (const target of [gl.ARRAY_BUFFER, gl.ELEMENT_ARRAY_BUFFER]) gl.bindBuffer(target, gl.createBuffer());
  gl.vertexAttribPointer(0, 3, gl.FLOAT, false, VERTEX_BYTES, 0);
  gl.vertexAttribPointer(1, 4, gl.BYTE, true, VERTEX_BYTES, 12);
  gl.vertexAttribPointer(2, 4, gl.UNSIGNED_BYTE, true, VERTEX_BYTES, 16);
  for (const index of [0, 1, 2]) gl.enableVertexAttribArray(index);
  return { gl, program, square };
}

export class Orbit {
  /** @type {ReturnType<typeof startGl> | null} It is null until it is first needed. */
  #context = null;
  /** @type {{ key: string, mesh: LightMesh } | undefined} */
  #loaded;
  /** @type {(() => void) | undefined} What is to be drawn at the screen's next frame. */
  #next;

  get isPossible() {
    if (this.#context === null) this.#context = startGl();
    return this.#context !== undefined && !this.#context.gl.isContextLost();
  }

  get isShown() {
    return canvas.classList.contains("shown");
  }

  /** @param {string} key Says which figure is meant. */
  meshOf(key) {
    return this.#loaded?.key === key && this.isPossible ? this.#loaded.mesh : undefined;
  }

  /**
   * Takes a mesh, and draws it once unseen, so that the first frame of a drag is as quick as any.
   * @param {string} key
   * @param {ArrayBuffer} bytes
   * @param {number[]} angles
   * @param {CloseUp} closeUp
   */
  load(key, bytes, angles, closeUp) {
    const [gl, mesh] = [this.#context?.gl, new LightMesh(bytes)];
    if (!gl || mesh.indices.length === 0) return;
    gl.bufferData(gl.ARRAY_BUFFER, mesh.vertices, gl.STATIC_DRAW);
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, mesh.indices, gl.STATIC_DRAW);
    this.#loaded = { key, mesh };
    this.#draw(angles, closeUp);
    // A browser puts off the work for a canvas that is not seen.
    gl.flush();
    canvas.dataset.triangles = String(mesh.indices.length / 3);
  }

  /**
   * @param {number[]} angles
   * @param {CloseUp} closeUp
   */
  show(angles, closeUp) {
    if (!this.#next) requestAnimationFrame(() => this.#next?.());
    this.#next = () => {
      this.#next = undefined;
      this.#draw(angles, closeUp);
      canvas.classList.add("shown");
    };
  }

  hide() {
    this.#next = undefined;
    canvas.classList.remove("shown");
  }

  /**
   * @param {number[]} angles
   * @param {CloseUp} closeUp
   */
  #draw(angles, closeUp) {
    if (!this.#context || !this.#loaded) return;
    const [{ gl, program, square }, { mesh }, stage] = [this.#context, this.#loaded, sides()];
    const density = Math.min(devicePixelRatio, Math.sqrt(MOST_PIXELS / (stage[0] * stage[1])));
    const [width, height] = stage.map((side) => Math.round(side * density));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    gl.viewport(0, 0, width, height);

    const { middle, radius, perDistance, floor, light, groundKind, page, ground, sun, sky } = mesh.scenery;
    const [axes, { centre, scale }] = [axesOf(angles), mesh.frame(angles, closeUp, stage)];
    const [around, above] = light.map((degrees) => degrees * RADIANS);
    const fromEye = [Math.sin(around) * Math.cos(above), Math.sin(above), Math.cos(around) * Math.cos(above)];
    const toSun = [0, 1, 2].map((axis) => fromEye.reduce((sum, share, way) => sum + share * axes[way][axis], 0));
    const dusk = 1 + 1.2 * (1 - Math.max(...linear(sun, 1)));
    const where = (/** @type {string} */ name) => gl.getUniformLocation(program, name);
    for (const [name, value] of Object.entries({ perDistance, level: floor, radius, groundKind })) gl.uniform1f(where(name), value);
    for (const [name, value] of Object.entries({ centre, scale: stage.map((side) => (2 * scale) / side) })) gl.uniform2fv(where(name), value);
    for (const [name, value] of Object.entries({ middle, toSun, page, ground, sun: linear(sun, 0.9), sky: linear(sky, 0.42 * dusk) })) gl.uniform3fv(where(name), value);
    gl.uniformMatrix3fv(where("axes"), false, axes.flat());

    gl.clearColor(page[0], page[1], page[2], 1);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    const drawMesh = (/** @type {number} */ part) => {
      gl.uniform1f(where("part"), part);
      gl.drawElements(gl.TRIANGLES, mesh.indices.length, gl.UNSIGNED_INT, 0);
    };
    if (groundKind > 0 && axes[2][1] + (middle[1] - floor) * perDistance >= 0) {
      gl.uniform1f(where("part"), GROUND);
      gl.bindVertexArray(square);
      gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
      gl.bindVertexArray(null);
      if (toSun[1] > 0.05 && Math.max(...sun) > 0) drawMesh(SHADOW);
    }
    drawMesh(FIGURE);
  }
}
