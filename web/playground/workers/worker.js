// A worker that runs the engine. Its first message is the compiled module, and each later one is a request.

import { instantiate } from "./wasm.js";

/**
 * Reports the progress, and lets the event loop turn. Chromium ends a busy worker only two seconds after it is told to, and until
 * then an overtaken drawing would slow the new one down. It ends a waiting one at once.
 * @param {number} done
 * @returns {Promise<void>}
 */
function pause(done) {
  self.postMessage({ done });
  return new Promise((resume) => {
    port1.onmessage = () => resume();
    port2.postMessage(null);
  });
}
const { port1, port2 } = new MessageChannel();

self.onmessage = ({ data: module }) => {
  const started = instantiate(module, pause);
  let queue = Promise.resolve();
  self.onmessage = ({ data: request }) => {
    queue = queue.then(async () => {
      try {
        const answer = await (await started)(request);
        self.postMessage(answer, [answer.bytes.buffer]);
      } catch (fault) {
        self.postMessage({ fault: String(fault) });
      }
    });
  };
};
