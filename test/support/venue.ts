import { spawn } from "node:child_process";
import { randomBytes, randomUUID } from "node:crypto";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { databasePath } from "../../src/server/store/data-folder";
import { Database } from "../../src/server/store/database";
import { GLYPT, removeScratchFolders, scratchFolder, until } from "./command";
import { PASSWORD, prepareDataFolder } from "./prepared-folder";

export { PASSWORD };
export const SAMPLE = readFileSync("test/samples/v1.glypt");
export const DAY_MS = 24 * 3600 * 1000;
const running = new Set();

/** A real `glypt serve` on loopback. */
export class TestVenue {
  output = "";
  cookie = "";
  port = 0;
  address;
  child;
  /** How far ahead the server's date is, and how many times as often its timers run. */
  clock = { skewMs: 0, hurry: 1 };
  /** A command that the server's own is handed to. */
  wrapper = [];

  constructor(
    public flags = ["--http"],
    public data = scratchFolder(),
  ) {}

  /** With the password set, but not started yet. */
  static prepared(flags?) {
    const venue = new TestVenue(flags);
    prepareDataFolder(venue.data);
    return venue;
  }

  /** Started, with the password set and staff signed in. */
  static async open(flags?) {
    const venue = TestVenue.prepared(flags);
    await venue.start();
    await venue.signIn();
    return venue;
  }

  async start(command = GLYPT) {
    const { skewMs, hurry } = this.clock;
    const commandLine = [
      ...this.wrapper,
      process.execPath,
      ...(skewMs !== 0 || hurry !== 1 ? ["--require", "./test/support/skewed-clock.js"] : []),
      command,
      "serve",
      "--port",
      String(this.port),
      "--host",
      "127.0.0.1",
      "--data",
      this.data,
      ...this.flags,
    ];
    const [program, ...args] = commandLine;
    this.output = "";
    this.child = spawn(program, args, { env: { ...process.env, SKEW_MS: String(skewMs), HURRY: String(hurry) } });
    running.add(this);
    for (const stream of [this.child.stdout, this.child.stderr]) stream.on("data", (text) => (this.output += text));
    await until(() => this.child.exitCode !== null || /On this computer/.test(this.output));
    if (this.child.exitCode !== null) throw new Error(this.output);
    this.address = /On this computer: +(\S+)\//.exec(this.output)[1];
    this.port = Number(new URL(this.address).port);
    return this;
  }

  get setupLink() {
    return /\S+#setup=\w+/.exec(this.output)?.[0];
  }

  async setUp(link = this.setupLink, password = PASSWORD) {
    const answer = await this.call("POST", "/api/public/setup", { token: link.split("=")[1], password });
    this.cookie = answer.headers.get("set-cookie")?.split(";")[0] ?? this.cookie;
    return answer;
  }

  async signIn(password = PASSWORD) {
    const answer = await this.call("POST", "/api/public/session", { password });
    this.cookie = answer.headers.get("set-cookie")?.split(";")[0] ?? this.cookie;
    return answer;
  }

  /** Starts again with the date so many days from the true one, and staff signed in. */
  async restartOnDay(days) {
    await this.stop();
    this.clock.skewMs = days * DAY_MS;
    await this.start();
    if (!(await this.staff("GET", "/api/public/session")).body.signedIn) await this.signIn();
  }

  /** The booth's warnings, by kind. */
  async warnings() {
    return Object.fromEntries((await this.get("/api/overview")).warnings.map(({ kind, text }) => [kind, text]));
  }

  /** Runs `work` on the data folder's database, as a second process would. */
  withDatabase(work) {
    const db = new Database(databasePath(this.data));
    try {
      return work(db);
    } finally {
      db.close();
    }
  }

  /** Whether any file in the data folder holds these bytes. */
  holds(secret) {
    try {
      const files = readdirSync(this.data, { recursive: true, withFileTypes: true }).filter((file) => file.isFile());
      return files.some(
        (file) => file.name !== "reserve" && readFileSync(join(file.parentPath, file.name)).includes(secret),
      );
    } catch (error) {
      // The server has renamed a file since the listing, as it does with each backup.
      if (error.code === "ENOENT" && existsSync(this.data)) return this.holds(secret);
      throw error;
    }
  }

  async stop(signal = "SIGTERM") {
    running.delete(this);
    if (this.child.exitCode !== null || this.child.signalCode !== null) return this.child.exitCode;
    this.child.kill(signal);
    return (await once(this.child, "exit"))[0];
  }

  async call(method, path, body?, headers = {}) {
    const isBytes = ArrayBuffer.isView(body);
    const type =
      body === undefined ? {} : { "content-type": isBytes ? "application/octet-stream" : "application/json" };
    const response = await fetch(this.address + path, {
      method,
      headers: { ...type, ...headers },
      body: isBytes ? body : JSON.stringify(body),
    });
    const bytes = Buffer.from(await response.arrayBuffer());
    const isJson = response.headers.get("content-type")?.includes("json");
    return { status: response.status, headers: response.headers, bytes, body: isJson && JSON.parse(bytes.toString()) };
  }

  staff(method, path, body?) {
    return this.call(method, path, body, { cookie: this.cookie });
  }

  async get(path) {
    return (await this.staff("GET", path)).body;
  }

  async pieces(query = "") {
    return (await this.get(`/api/pieces?limit=200&${query}`)).pieces;
  }

  /** A paired client that speaks the headset's protocol. */
  async headset(name = "Red") {
    const secret = randomBytes(32).toString("hex");
    const { code } = (await this.call("POST", "/api/public/pairing", { secret })).body;
    await this.staff("POST", "/api/stations", { code, name });
    return this.headsetWith(secret);
  }

  headsetWith(secret) {
    const call = (method, path, body?) => this.call(method, path, body, { authorization: `Bearer ${secret}` });
    return {
      secret,
      call,
      report: (more?) =>
        call("POST", "/api/station/report", {
          phase: "choosing",
          secondsLeft: 0,
          framesPerSecond: 72,
          unsent: 0,
          reserve: 0,
          ...more,
        }),
      borrow: async (wanted, held = []) => (await call("POST", "/api/station/badges", { held, wanted })).body,
      upload: ({ id = randomUUID(), badge = undefined, bytes = SAMPLE, mode = "free" } = {}) =>
        call(
          "PUT",
          `/api/station/pieces/${id}?mode=${mode}&finishedAt=${Date.now()}${badge === undefined ? "" : `&badge=${badge}`}`,
          bytes,
        ),
    };
  }
}

export async function closeVenues() {
  await Promise.all([...running].map((venue) => venue.stop("SIGKILL")));
  await removeScratchFolders();
}
