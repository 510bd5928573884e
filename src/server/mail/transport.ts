// Configures nodemailer from the mail server's settings.
import { createTransport } from "nodemailer";
import type { OAuth, Smtp } from "../../protocol/booth-wire";
import { fetchToken } from "./oauth";

const TIMEOUT_MS = 20_000;

export type Transport = ReturnType<typeof createTransport>;

/** It connects for each mail, and keeps an OAuth 2 access token for as long as that lasts. */
export function transportFor(smtp: Smtp, onRefreshToken: (token: string) => void): Transport {
  const { host, port, security, user, password, oauth } = smtp;
  const passwordAuth = user ? { user, pass: password } : undefined;
  return createTransport({
    host,
    port,
    secure: security === "tls",
    requireTLS: security === "starttls",
    ignoreTLS: security === "none",
    auth: oauth ? oauthFor(user || smtp.from, { ...oauth }, onRefreshToken) : passwordAuth,
    connectionTimeout: TIMEOUT_MS,
    greetingTimeout: TIMEOUT_MS,
    socketTimeout: 3 * TIMEOUT_MS,
    disableFileAccess: true,
    disableUrlAccess: true,
  });
}

function oauthFor(user: string, oauth: OAuth, onRefreshToken: (token: string) => void) {
  const renew = async () => {
    const token = await fetchToken(oauth);
    if (token.refreshToken && token.refreshToken !== oauth.refreshToken) {
      oauth.refreshToken = token.refreshToken;
      onRefreshToken(token.refreshToken);
    }
    return token;
  };
  return {
    type: "OAuth2" as const,
    user,
    provisionCallback(
      _user: string,
      _renew: boolean,
      done: (error: Error | null, token?: string, at?: number) => void,
    ) {
      renew().then(({ accessToken, expiresAt }) => done(null, accessToken, expiresAt), done);
    },
  };
}
