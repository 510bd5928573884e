import type { Socket } from "node:net";
import { createServer, type Server, TLSSocket } from "node:tls";
import { messageOf, Refusal } from "../volume/refusal";
import type { Certificate } from "./certificate";
import type { Api } from "./routes/api";

const TLS_HANDSHAKE = 22;
const FIRST_BYTE_MS = 30_000;

/**
 * Serves HTTPS and plain HTTP on one port, told apart by the first byte. Plain HTTP from another machine is only
 * sent on to HTTPS, so an address typed into a headset without "https://" still works.
 */
export function shareOnePort(app: Api, certificate: Certificate): void {
  const { server } = app;
  const listeners = server.listeners("connection");
  const speakHttp = (socket: Socket) => listeners.forEach((listener) => listener.call(server, socket));
  const tls = createTls(certificate).on("secureConnection", speakHttp);
  server.removeAllListeners("connection").on("connection", (socket: Socket) => {
    const timer = setTimeout(() => socket.destroy(), FIRST_BYTE_MS).unref();
    socket.on("error", () => socket.destroy());
    socket.once("data", (first: Buffer) => {
      clearTimeout(timer);
      socket.pause().unshift(first);
      if (first[0] === TLS_HANDSHAKE) return void tls.emit("connection", socket);
      speakHttp(socket);
      socket.resume();
    });
  });
  app.addHook("onRequest", async ({ socket, host, url }, reply) => {
    if (socket instanceof TLSSocket || isLoopback(socket.remoteAddress)) return;
    await reply.redirect(`https://${host}${url}`, 307);
  });
}

export function isLoopback(address = ""): boolean {
  return /^(localhost$|::1$|(::ffff:)?127\.)/.test(address);
}

function createTls(certificate: Certificate): Server {
  try {
    return createServer(certificate);
  } catch (error) {
    throw new Refusal(`The certificate and key cannot be used: ${messageOf(error)}.`);
  }
}
