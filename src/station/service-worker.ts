// Keeps one whole build of the exhibit, so that its page loads with no network. A newer build waits until it is told.

/** The server puts this in front of the script. `files` has each file's hash by its path. */
declare const GLYPT_BUILD: { id: string; files: Record<string, string> };

/** TypeScript cannot mix a service worker's types with the DOM's, so here are the few that this file needs. */
interface WorkerEvent extends Event {
  request: Request;
  clientId: string;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
  /** Chromium has it from version 123. */
  addRoutes?(rule: { condition: { urlPattern: string }; source: "network" }): Promise<void>;
}
declare const self: {
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
  skipWaiting(): Promise<void>;
  clients: { claim(): Promise<void>; get(id: string): Promise<{ type: string; url: string } | undefined> };
};

const CACHE_PREFIX = "glypt-build-";
const CACHE = CACHE_PREFIX + GLYPT_BUILD.id;
/** Few enough to leave the connection free for uploads. */
const DOWNLOADS_AT_ONCE = 3;

self.addEventListener("install", (event) => event.waitUntil(Promise.all([bypassForApi(event), download()])));
self.addEventListener("activate", (event) => event.waitUntil(takeOver()));
// The page's only message says that no visit is under way.
self.addEventListener("message", (event) => event.waitUntil(self.skipWaiting()));
self.addEventListener("fetch", (event) => {
  const { method, url } = event.request;
  const { origin, pathname } = new URL(url);
  const isKept = pathname in GLYPT_BUILD.files || pathname.startsWith("/app/");
  if (method === "GET" && origin === location.origin && isKept) event.respondWith(answer(event, pathname));
});

/** A newer worker takes over only while this one is idle. Reports that passed through here could delay that for minutes. */
async function bypassForApi(install: WorkerEvent): Promise<void> {
  await install.addRoutes?.({ condition: { urlPattern: "/api/*" }, source: "network" });
}

/** It fails unless every file is the one that this build names. The next try goes on where it stopped. */
async function download(): Promise<void> {
  const cache = await caches.open(CACHE);
  const waiting = Object.entries(GLYPT_BUILD.files);
  const work = async () => {
    for (let file = waiting.pop(); file; file = waiting.pop()) {
      const [path, integrity] = file;
      if (!(await cache.match(path, { ignoreVary: true }))) await cache.add(new Request(path, { integrity }));
    }
  };
  await Promise.all(Array.from({ length: DOWNLOADS_AT_ONCE }, work));
}

/** The build before this one stays too, since another tab may be in the middle of a visit with it. */
async function takeOver(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX) && name !== CACHE);
  for (const name of older.slice(0, -1)) await caches.delete(name);
  await self.clients.claim();
}

async function answer({ request, clientId }: WorkerEvent, path: string): Promise<Response> {
  // A script's name holds its hash, so any build's copy is right.
  if (path.startsWith("/app/")) return (await caches.match(path, { ignoreVary: true })) ?? fetch(request);
  // The booth comes from the server, and must get the server's assets.
  const client = path === "/" ? undefined : await self.clients.get(clientId);
  if (client?.type === "window" && new URL(client.url).pathname !== "/") return fetch(request);
  return (await caches.match(path, { cacheName: CACHE, ignoreVary: true })) ?? fetch(request);
}

export {};
