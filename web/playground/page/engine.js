// The workers that run the compiler. Nothing that a program does happens on the page's own thread.

/** A worker whose memory has grown past this is not used again, since wasm never gives memory back. */
const MOST_MEMORY = 256 << 20;
const MOST_WITH_SCENE = 768 << 20;
const MOST_IDLE = 2;

/** @param {string} file */
export async function fetchOwn(file) {
  const response = await fetch(file);
  if (!response.ok) throw new Error(`${file} could not be loaded; the playground may have been updated, so reload the page`);
  return response;
}

/**
 * The compiled module, which all workers share, and their script. That is held here, so that a worker
 * starts without a request, and is of the same build as the module.
 */
export const loaded = Promise.all([
  // Streaming needs the right media type, which not every host sends.
  WebAssembly.compileStreaming(fetchOwn(FILES.wasm)).catch(async () => WebAssembly.compile(await (await fetchOwn(FILES.wasm)).arrayBuffer())),
  fetchOwn(FILES.worker).then(async (response) => URL.createObjectURL(new Blob([await response.text()], { type: "text/javascript" }))),
]);

/** Why a request has no answer, if it was stopped on purpose. */
export class Overtaken extends Error {}

/** One worker. It answers its requests in order. */
export class Engine {
  /** @type {{ resolve: (bytes: Uint8Array<ArrayBuffer>) => void, reject: (why: Error) => void, progress?: (done: number) => void }[]} */
  #waiting = [];
  isStopped = false;
  /** It has drawn the latest picture, and so has that figure and its generations. */
  hasScene = false;
  memory = 0;

  #worker = loaded.then(([module, script]) => {
    const worker = new Worker(script);
    worker.postMessage(module);
    worker.onerror = (event) => this.#fail(event.message);
    worker.onmessage = ({ data }) => {
      if ("fault" in data) return this.#fail(data.fault);
      if ("done" in data) return this.#waiting[0]?.progress?.(data.done);
      this.memory = data.memory;
      this.#waiting.shift()?.resolve(data.bytes);
    };
    return worker;
  });

  /**
   * @param {object} request
   * @param {(done: number) => void} [progress]
   * @returns {Promise<Uint8Array<ArrayBuffer>>}
   */
  askForBytes(request, progress) {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ resolve, reject, progress });
      this.#worker.then((worker) => worker.postMessage(request), reject);
    });
  }

  /**
   * The answer as JSON. One that has an `error` is thrown.
   * @param {object} request
   */
  async ask(request) {
    const answer = JSON.parse(new TextDecoder().decode(await this.askForBytes(request)));
    if (typeof answer?.error === "string") throw new Error(answer.error);
    return answer;
  }

  stop(why = new Overtaken()) {
    this.isStopped = true;
    this.#worker.then((worker) => worker.terminate(), () => {});
    for (const { reject } of this.#waiting.splice(0)) reject(why);
  }

  /** @param {string} fault */
  #fail(fault) {
    const advice = "`frac2rs run` has more of both";
    this.stop(new Error(`the program needs more memory or deeper calls than this browser allows\n${advice}\n(${fault})`));
  }
}

/** @type {Engine[]} One is always kept ready, since an overtaken worker is thrown away. */
const idle = [new Engine()];

/**
 * Lends a worker for one piece of work, which may stop it.
 * @template T
 * @param {(engine: Engine) => Promise<T>} work
 * @param {boolean} needsScene Such work goes to the worker that last did any, and other work keeps clear of that one.
 */
export async function withEngine(work, needsScene = false) {
  const [engine = new Engine()] = idle.splice(idle.findLastIndex((one) => one.hasScene === needsScene), 1);
  if (needsScene) for (const one of [...idle, engine]) one.hasScene = one === engine;
  if (idle.length === 0) idle.push(new Engine());
  try {
    return await work(engine);
  } finally {
    if (engine.isStopped || engine.memory > (engine.hasScene ? MOST_WITH_SCENE : MOST_MEMORY)) engine.stop();
    else idle.push(engine);
    if (idle.length > MOST_IDLE) idle.splice(idle.findIndex((one) => !one.hasScene), 1)[0].stop();
  }
}

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));
