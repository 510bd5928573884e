import type { AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { messageOf, Refusal } from "../volume/refusal";
import { createApp } from "./app";
import { type Certificate, lanAddresses, ownCertificate } from "./certificate";
import type { Api } from "./routes/api";
import { isLoopback, shareOnePort } from "./shared-port";
import { databasePath, lockFolder } from "./store/data-folder";
import { Database } from "./store/database";
import { Venue } from "./venue";

const MAIL_MS = 1000;
const CHORES_MS = 60_000;
/** Few enough to a round that no request waits long. */
const EXPIRED_PER_CHORE = 50;
/** How long running requests get to finish. A cut upload is sent again by its headset. */
const GRACE_MS = 3000;

export interface ServeOptions {
  port: number;
  host?: string;
  data: string;
  http?: boolean;
  certificate?: Certificate;
  trustProxy?: boolean;
  maxDataMb?: number;
}

export interface Running {
  /** For a browser on this computer. */
  address: string;
  lanAddresses: string[];
  /** The one-time link, while there is no password. */
  setupLink: string | undefined;
  stop(): Promise<void>;
}

export function setupLink(address: string, token: string): string {
  // After the #, so that it reaches no log.
  return `${address}/booth#setup=${token}`;
}

export async function serve(options: ServeOptions): Promise<Running> {
  const lock = lockFolder(options.data);
  const venue = new Venue(new Database(databasePath(options.data)), options.maxDataMb);
  const { app, postman } = await createApp(venue, options.trustProxy ?? false);
  if (!options.http) shareOnePort(app, options.certificate ?? (await ownCertificate(venue.db)));
  const host = options.host ?? (options.http ? "localhost" : "0.0.0.0");
  const port = await listen(app, host, options.port);

  const everywhere = host === "0.0.0.0" || host === "::";
  const origin = (name: string) =>
    `${options.http ? "http" : "https"}://${name.includes(":") ? `[${name}]` : name}:${port}`;
  venue.addresses = (everywhere ? lanAddresses() : isLoopback(host) ? [] : [host]).map(origin);
  const local = everywhere
    ? `http://localhost:${port}`
    : isLoopback(host)
      ? origin(host).replace("https", "http")
      : origin(host);
  if (venue.db.kept("address") !== local) venue.db.keep("address", local);

  const chores = () => {
    try {
      venue.stations.saveLastSeen();
      const pieces = venue.pieces.expire(venue.settings.retentionDays, EXPIRED_PER_CHORE);
      if (pieces > 0) app.log.info({ pieces }, "pieces expired");
    } catch (error) {
      app.log.error({ cause: messageOf(error) }, "chores failed");
    }
  };
  chores();
  const timers = [setInterval(chores, CHORES_MS), setInterval(() => postman.wake(), MAIL_MS)];
  return {
    address: local,
    lanAddresses: venue.addresses,
    setupLink: venue.staff.needsPassword ? setupLink(local, venue.staff.reset()) : undefined,
    async stop() {
      timers.forEach(clearInterval);
      await Promise.race([Promise.all([app.close(), postman.stop()]), sleep(GRACE_MS)]);
      chores();
      await venue.close();
      lock.release();
    },
  };
}

async function listen(app: Api, host: string, port: number): Promise<number> {
  try {
    await app.listen({ host, port });
    return (app.server.address() as AddressInfo).port;
  } catch (error) {
    const isTaken = (error as NodeJS.ErrnoException).code === "EADDRINUSE";
    throw new Refusal(
      `Cannot listen on port ${port}: ${isTaken ? "it is in use. Choose another with --port" : messageOf(error)}.`,
    );
  }
}
