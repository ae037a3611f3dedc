// The service worker, which keeps the playground's files for use with no network.
//
// A build of the site is fetched whole before it is used, so files from two builds never meet. A visit
// finds a newer build, and the visit after that runs it.

/** The site's build puts its own list and a hash of those files in place of this name. */
const { files, hash } = SITE;

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
/** One host may have several playgrounds, each at its own path. */
const prefix = `frac ${worker.registration.scope} `;

async function fetchAll() {
  const cache = await caches.open(prefix + hash);
  await cache.addAll(files.map((file) => new Request(file, { cache: "no-cache" })));
  await worker.skipWaiting();
}

async function dropOlder() {
  const older = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== prefix + hash);
  await Promise.all(older.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {Request} request */
async function serve(request) {
  const url = request.url.replace(/[?#].*/s, "").replace(/\/index\.html$/, "/");
  return (await caches.match(url, { cacheName: prefix + hash })) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(fetchAll()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOlder()));
worker.addEventListener("fetch", (event) => event.respondWith(serve(event.request)));
