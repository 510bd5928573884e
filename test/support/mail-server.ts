import { once } from "node:events";
import { buffer } from "node:stream/consumers";
import PostalMime from "postal-mime";
import { SMTPServer } from "smtp-server";

const running = [];

/**
 * A real SMTP server on loopback. Its password is "stamp", and its OAuth 2 tokens begin with "granted". Set `refusal`
 * to a code to have it turn mails away, with `refusalText` if that is set. It takes a mail, and then awaits
 * `beforeAnswer` before it says so.
 */
export async function startMailServer(options = {}) {
  const post = { inbox: [], refusal: 0, refusalText: "", logins: 0, recipients: 0, beforeAnswer: async () => {} };
  const server = new SMTPServer({
    allowInsecureAuth: true,
    authMethods: ["PLAIN", "LOGIN", "XOAUTH2"],
    disabledCommands: ["STARTTLS"],
    disableReverseLookup: true,
    closeTimeout: 100,
    onAuth({ password, accessToken }, _, done) {
      post.logins++;
      const isRight = password === "stamp" || accessToken?.startsWith("granted");
      done(isRight ? null : new Error("Wrong password"), { user: "booth" });
    },
    onRcptTo({ address }, _, done) {
      post.recipients++;
      const refusal = Object.assign(new Error(post.refusalText || `No ${address}`), { responseCode: post.refusal });
      done(post.refusal ? refusal : null);
    },
    async onData(stream, _, done) {
      post.inbox.push(await PostalMime.parse(await buffer(stream)));
      await post.beforeAnswer();
      done();
    },
    ...options,
  });
  running.push(server.on("error", () => {}));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.server.address();
  /** What staff would enter for it. */
  const settings = {
    host: "127.0.0.1",
    port,
    security: "none",
    user: "booth",
    password: "stamp",
    from: "booth@example.org",
  };
  return Object.assign(post, { port, settings });
}

export function stopMailServers() {
  return Promise.all(running.splice(0).map((server) => new Promise((done) => server.close(done))));
}
