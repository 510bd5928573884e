import { once } from "node:events";
import { buffer } from "node:stream/consumers";
import PostalMime from "postal-mime";
import { SMTPServer } from "smtp-server";

const running = [];

/** A real SMTP server on loopback. Its password is "stamp". Set `refusal` to a code to have it turn mails away. */
export async function startMailServer() {
  const post = { inbox: [], refusal: 0, port: 0 };
  const server = new SMTPServer({
    allowInsecureAuth: true,
    disabledCommands: ["STARTTLS"],
    disableReverseLookup: true,
    closeTimeout: 100,
    onAuth: ({ password }, _, done) =>
      done(password === "stamp" ? null : new Error("Wrong password"), { user: "booth" }),
    onRcptTo: ({ address }, _, done) =>
      done(post.refusal ? Object.assign(new Error(`No ${address}`), { responseCode: post.refusal }) : null),
    onData: async (stream, _, done) => (post.inbox.push(await PostalMime.parse(await buffer(stream))), done()),
  });
  running.push(server.on("error", () => {}));
  await once(server.listen(0, "127.0.0.1"), "listening");
  return Object.assign(post, { port: server.server.address().port });
}

export function stopMailServers() {
  return Promise.all(running.splice(0).map((server) => new Promise((done) => server.close(done))));
}
