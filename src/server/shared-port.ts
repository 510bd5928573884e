// Lets HTTP and HTTPS share the server's one port.
import type { Socket } from "node:net";
import { createServer, type Server, TLSSocket } from "node:tls";
import type { Certificate, Certificates } from "./certificate";
import type { Api } from "./routes/api";

const TLS_HANDSHAKE = 22;
const FIRST_BYTE_MS = 30_000;

/**
 * Serves HTTPS and plain HTTP on one port, told apart by the first byte. Plain HTTP from another machine is only
 * sent on to HTTPS, so an address typed into a headset without "https://" still works.
 */
export function shareOnePort(app: Api, certificates: Certificates): void {
  const { server } = app;
  const listeners = server.listeners("connection");
  const handleHttp = (socket: Socket) => listeners.forEach((listener) => listener.call(server, socket));
  const tlsServers = new Map<Certificate, Server>();
  const handleTls = (socket: Socket) => {
    const certificate = certificates.forAddress(socket.localAddress);
    const tls = tlsServers.get(certificate) ?? createServer(certificate).on("secureConnection", handleHttp);
    tlsServers.set(certificate, tls);
    tls.emit("connection", socket);
  };
  server.removeAllListeners("connection").on("connection", (socket: Socket) => {
    const timer = setTimeout(() => socket.destroy(), FIRST_BYTE_MS).unref();
    socket.on("error", () => socket.destroy());
    socket.once("data", (first: Buffer) => {
      clearTimeout(timer);
      socket.pause().unshift(first);
      if (first[0] === TLS_HANDSHAKE) return handleTls(socket);
      handleHttp(socket);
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
