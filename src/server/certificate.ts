import { hostname, networkInterfaces } from "node:os";
import { generate } from "selfsigned";
import type { Database } from "./store/database";

const VALID_DAYS = 3650;

export interface Certificate {
  cert: string;
  key: string;
}

export function lanAddresses(): string[] {
  const all = Object.values(networkInterfaces()).flatMap((list) => list ?? []);
  return all.filter(({ family, internal }) => family === "IPv4" && !internal).map(({ address }) => address);
}

/** Made once and kept in the database, so that neither a restart nor a restore makes every headset ask again. */
export async function ownCertificate(db: Database): Promise<Certificate> {
  const kept = db.kept<Certificate>("certificate");
  if (kept) return kept;
  const altNames = [
    ...["localhost", hostname()].map((value) => ({ type: 2 as const, value })),
    ...["127.0.0.1", ...lanAddresses()].map((ip) => ({ type: 7 as const, ip })),
  ];
  const made = await generate([{ name: "commonName", value: "Glypt" }], {
    algorithm: "sha256",
    keySize: 2048,
    notAfterDate: new Date(Date.now() + VALID_DAYS * 24 * 3600 * 1000),
    extensions: [
      { name: "subjectAltName", altNames },
      { name: "extKeyUsage", serverAuth: true },
    ],
  });
  return db.keep("certificate", { cert: made.cert, key: made.private });
}
