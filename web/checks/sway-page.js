/* global document */
// The part of sway.js that runs in the browser.

import * as THREE from "three";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";

/**
 * The pixels that a level covers, those that it covers at only one of two times, and how far its foot moves.
 * @typedef {{ name: string, covered: number, moved: number, movedAtFoot: number }} Level
 */

const SIDE = 640;

/**
 * @param {string} base64
 * @returns {Promise<Level[]>}
 */
export async function play(base64) {
  const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  const file = await new GLTFLoader().parseAsync(bytes.buffer, "");
  const renderer = new THREE.WebGLRenderer({ alpha: true, antialias: true });
  renderer.setSize(SIDE, SIDE);
  const box = new THREE.Box3().setFromObject(file.scene, true);
  const [middle, size] = [box.getCenter(new THREE.Vector3()), box.getSize(new THREE.Vector3())];
  const half = 0.54 * Math.max(size.x, size.y);
  const camera = new THREE.OrthographicCamera(-half, half, half, -half, -9 * half, 9 * half);
  camera.position.copy(middle);
  document.body.style.cssText = `margin: 0; background: #cfdfee; width: ${SIDE * file.scenes.length}px`;

  return file.scenes.map((plant, level) => {
    const sun = new THREE.DirectionalLight("white", 2);
    sun.position.set(-1, 1.5, 1);
    const scene = new THREE.Scene().add(plant, sun, new THREE.HemisphereLight("white", "#665", 1.2));
    const mixer = new THREE.AnimationMixer(plant);
    mixer.clipAction(file.animations[level]).play();
    const canvas = Object.assign(document.createElement("canvas"), { width: SIDE, height: SIDE });
    const context = document.body.appendChild(canvas).getContext("2d", { willReadFrequently: true });
    assertContext(context);
    const stems = plant.children.filter((child) => child instanceof THREE.Mesh).filter((mesh) => mesh.name.startsWith("stems"))[0];
    /** @type {THREE.Vector3[]} */
    const feet = [];
    const [first, second] = [0.2, 1.5].map((seconds) => {
      mixer.setTime(seconds);
      feet.push(stems.getVertexPosition(0, new THREE.Vector3()));
      renderer.render(scene, camera);
      context.clearRect(0, 0, SIDE, SIDE);
      context.drawImage(renderer.domElement, 0, 0);
      return context.getImageData(0, 0, SIDE, SIDE).data.filter((_, index) => index % 4 === 3);
    });
    const moved = first.filter((alpha, at) => Math.abs(alpha - second[at]) > 128).length;
    const covered = first.reduce((sum, alpha) => sum + alpha / 255, 0);
    return { name: plant.name, covered, moved, movedAtFoot: feet[0].distanceTo(feet[1]) };
  });
}

/**
 * @param {CanvasRenderingContext2D | null} context
 * @returns {asserts context}
 */
function assertContext(context) {
  if (!context) throw new Error("there is no canvas");
}
