import { randomUUID, X509Certificate } from "node:crypto";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { connect } from "node:tls";
import { generate } from "selfsigned";
import { badgeWords } from "../../src/visit/badge";
import { glypt, scratchFolder } from "../command";
import { closeVenues, PASSWORD, TestVenue } from "../venue";

afterEach(closeVenues);

async function routesOf(venue) {
  const { paths } = (await venue.call("GET", "/api/openapi.json")).body;
  return Object.entries(paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => [method.toUpperCase(), path.replace(/\{\w+\}/g, randomUUID())]),
  );
}

const isOpen = ([, path]) => /^\/api\/(health|openapi\.json|public\/)/.test(path);

test("the OpenAPI document lists every route", async () => {
  const sources = readdirSync("src/server/routes").map((name) => readFileSync(`src/server/routes/${name}`, "utf8"));
  const declared = sources.join().match(/api\.(get|put|post|patch|delete)\(\s*"\/api\//g);
  // A path that is a template is declared in a loop over two.
  const twice = sources.join().match(/api\.(get|put|post|patch|delete)\(\s*`/g);
  expect(await routesOf(await TestVenue.open())).toHaveLength(declared.length + 2 * twice.length);
});

test("without a credential every closed route answers 401, before it reads the request", async () => {
  const venue = await TestVenue.open();
  const odd = ["/api/unknown", "/%61pi/pieces", "/api/pieces/%zz", "/api/pieces/"].map((path) => ["GET", path]);
  for (const [method, path] of [...(await routesOf(venue)).filter((route) => !isOpen(route)), ...odd]) {
    const junk = method === "GET" ? undefined : Buffer.from("junk");
    const { status } = await venue.call(method, path, junk, { cookie: "glypt_staff=1", authorization: "Bearer 1" });
    expect([method, path, status]).toEqual([method, path, 401]);
  }
});

test("a headset can do nothing of staff's, and nothing at all once revoked", async () => {
  const venue = await TestVenue.open();
  const headset = await venue.headset();
  for (const route of await routesOf(venue)) {
    if (isOpen(route) || route[1].startsWith("/api/station/")) continue;
    expect([route, (await headset.call(...route)).status]).toEqual([route, 403]);
  }
  expect((await headset.report()).status).toBe(200);
  await venue.staff("DELETE", `/api/stations/${(await venue.get("/api/stations")).stations[0].id}`);
  expect((await headset.upload()).status).toBe(401);
});

test("there is no password until the link sets one, and the link works once", async () => {
  const venue = await new TestVenue().start();
  expect((await venue.call("POST", "/api/public/session", { password: "" })).status).toBe(401);
  expect((await venue.setUp("#setup=guess")).status).toBe(403);
  expect((await venue.setUp(venue.setupLink, "short")).body.error).toMatch(/password/);
  expect((await venue.setUp()).headers.get("set-cookie")).toMatch(/HttpOnly; SameSite=Strict/);
  expect((await venue.setUp(venue.setupLink, "another password")).status).toBe(403);
  await venue.stop();
  expect(readFileSync(join(venue.data, "glypt.db")).includes(PASSWORD)).toBe(false);
  expect((await venue.start()).setupLink).toBeUndefined();
});

test("reset-password signs staff out and prints a working link", async () => {
  const venue = await TestVenue.open();
  const link = /\S+#setup=\w+/.exec(glypt("reset-password", "--data", venue.data).stdout)[0];
  expect(link).toContain(venue.address);
  expect((await venue.staff("GET", "/api/pieces")).status).toBe(401);
  await venue.setUp(link, "a new password");
  expect((await venue.call("POST", "/api/public/session", { password: "a new password" })).status).toBe(200);
});

test("guessing the password is limited, whatever address the caller claims", async () => {
  const venue = await TestVenue.open();
  const signIn = (password, i) =>
    venue.call("POST", "/api/public/session", { password }, { "x-forwarded-for": `10.0.0.${i}` });
  for (let i = 0; i < 8; i++) expect((await signIn("wrong", i)).status).toBe(401);
  expect((await signIn(PASSWORD, 9)).status).toBe(429);
});

test("the visitor's page tells nothing but the piece, and limits guessing", async () => {
  const venue = await TestVenue.open();
  const { badge } = (await (await venue.headset()).upload()).body;
  const visit = (number) => venue.call("GET", `/api/public/pieces/${badgeWords(number)}`);
  expect((await visit(badge)).body).toEqual({ badge, mode: "free", stone: "marble", language: "en", isEmpty: false });
  for (let i = 1; i < 10; i++) expect((await visit(badge ^ i)).status).toBe(404);
  expect((await visit(badge ^ 10)).status).toBe(429);
  expect((await visit(badge)).status).toBe(200);
});

test("a request from another site is refused, and pages carry a content security policy", async () => {
  const venue = await TestVenue.open();
  const put = (headers) => venue.call("PUT", "/api/settings", {}, { cookie: venue.cookie, ...headers });
  expect((await put({ origin: "http://127.0.0.1:1" })).status).toBe(403);
  expect((await put({ "sec-fetch-site": "same-site" })).status).toBe(403);
  expect((await put({ origin: venue.address })).status).toBe(200);
  expect((await venue.call("GET", "/booth")).headers.get("content-security-policy")).toMatch(/^default-src 'self'/);
});

async function fingerprintOf({ port }) {
  const socket = connect({ host: "127.0.0.1", port, rejectUnauthorized: false });
  await once(socket, "secureConnect");
  const { fingerprint256 } = socket.getPeerCertificate();
  socket.write("GET /api/health HTTP/1.1\r\nhost: localhost\r\n\r\n");
  expect(String((await once(socket, "data"))[0])).toMatch(/200 OK/);
  socket.destroy();
  return fingerprint256;
}

test("one port serves HTTPS with a certificate that is kept, and plain HTTP on localhost", async () => {
  const venue = await TestVenue.open([]);
  const first = await fingerprintOf(venue);
  expect(await venue.stop()).toBe(0);
  expect(await fingerprintOf(await venue.start())).toBe(first);
});

test("the venue's own certificate is used", async () => {
  const [made, folder] = [
    await generate([{ name: "commonName", value: "museum" }], { algorithm: "sha256" }),
    scratchFolder(),
  ];
  writeFileSync(join(folder, "cert"), made.cert);
  writeFileSync(join(folder, "key"), made.private);
  const venue = await new TestVenue(["--cert", join(folder, "cert"), "--key", join(folder, "key")]).start();
  expect(await fingerprintOf(venue)).toBe(new X509Certificate(made.cert).fingerprint256);
});
