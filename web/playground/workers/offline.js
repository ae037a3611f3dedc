// The service worker, which keeps the playground's files for use with no network.
//
// Each file is named by its content, and the page that names them is a part of this script. So files from two
// builds never meet. A visit finds a newer build, and the visit after that runs it.

/** The site's build puts its page, its list of files and a hash of them all in place of this name. */
const { page, files, hash } = SITE;

/** A page that is still open may need a file of its own build, so this many builds are kept. */
const BUILDS = 3;

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;
/** One host may have several playgrounds, each at its own path. */
const prefix = `frac ${scope} `;

async function fetchAll() {
  // A build that has come back is filed as the newest again.
  await caches.delete(prefix + hash);
  const cache = await caches.open(prefix + hash);
  try {
    await cache.addAll(files.map(([file, integrity]) => new Request(file, { integrity })));
  } catch (failure) {
    await caches.delete(prefix + hash);
    throw failure;
  }
  await worker.skipWaiting();
}

async function dropOlder() {
  const older = (await caches.keys()).filter((name) => name.startsWith(prefix)).slice(0, -BUILDS);
  await Promise.all(older.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {Request} request */
async function serve(request) {
  const url = request.url.replace(/[?#].*/s, "");
  if ([scope, `${scope}index.html`].includes(url)) return new Response(page, { headers: { "content-type": "text/html; charset=utf-8" } });
  return (await caches.match(url)) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(fetchAll()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOlder()));
worker.addEventListener("fetch", (event) => event.respondWith(serve(event.request)));
