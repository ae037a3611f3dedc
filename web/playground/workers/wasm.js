// Calls the engine, which is the Rust in ../engine.

/**
 * @typedef {object} Exports
 * @property {WebAssembly.Memory} memory
 * @property {(length: number) => number} frac_reserve
 * @property {() => number} frac_answer
 * @property {() => number} frac_output
 *
 * @typedef {object} Suspension What a browser has if its wasm can wait for a promise.
 * @property {new (pause: (done: number) => Promise<void>) => Function} [Suspending]
 * @property {(call: () => number) => () => Promise<number>} [promising]
 */

/**
 * Starts an instance. It gives the function that answers a request, which takes one at a time.
 * @param {WebAssembly.Module} module
 * @param {(done: number) => Promise<void>} [pause] A long run calls this now and then, with its progress, and waits for it where the browser can.
 */
export async function instantiate(module, pause) {
  const { Suspending, promising } = /** @type {Suspension} */ (/** @type {unknown} */ (WebAssembly));
  const canPause = pause && Suspending && promising;
  const clock = { now: () => performance.now(), pause: canPause ? new Suspending(pause) : (pause ?? (() => {})) };
  const instance = await WebAssembly.instantiate(module, { clock });
  const { memory, frac_reserve, frac_answer, frac_output } = /** @type {Exports} */ (instance.exports);
  const answer = canPause ? promising(frac_answer) : frac_answer;
  // An address of 2 GiB or more comes out of wasm as a negative number.
  const bytesAt = (/** @type {number} */ address, /** @type {number} */ length) => new Uint8Array(memory.buffer, address >>> 0, length >>> 0);

  return async (/** @type {object} */ request) => {
    const text = new TextEncoder().encode(JSON.stringify(request, (_, value) => (typeof value === "string" ? value.toWellFormed() : value)));
    bytesAt(frac_reserve(text.length), text.length).set(text);
    const length = await answer();
    return { bytes: bytesAt(frac_output(), length).slice(), memory: memory.buffer.byteLength };
  };
}
