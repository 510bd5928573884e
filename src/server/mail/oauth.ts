// The OAuth 2 client for mail servers that accept no password.
import { z } from "zod";
import type { OAuth } from "../../protocol/booth-wire";

const TIMEOUT_MS = 20_000;
const answerSchema = z.object({
  access_token: z.string().optional(),
  expires_in: z.coerce.number().default(300),
  refresh_token: z.string().optional(),
  error: z.string().optional(),
  error_description: z.string().optional(),
});

export interface Token {
  accessToken: string;
  expiresAt: number;
  /** Some providers replace the refresh token each time, and let the old one lapse. */
  refreshToken?: string;
}

/**
 * Gets an access token for nodemailer's XOAUTH2. Nodemailer can fetch one itself, but it drops a replaced refresh
 * token, and it lacks the client credentials grant by which Microsoft 365 lets an application send.
 */
export async function fetchToken({ tokenUrl, clientId, clientSecret, refreshToken, scope }: OAuth): Promise<Token> {
  const fields = {
    grant_type: refreshToken ? "refresh_token" : "client_credentials",
    client_id: clientId,
    client_secret: clientSecret,
    refresh_token: refreshToken,
    scope,
  };
  const body = new URLSearchParams(Object.entries(fields).filter((field): field is [string, string] => !!field[1]));
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  const response = await fetch(tokenUrl, { method: "POST", body, redirect: "error", signal }).catch(() => {
    throw new Error(`the token address at ${new URL(tokenUrl).host} cannot be reached`);
  });
  const answer = answerSchema.safeParse(await response.json().catch(() => undefined)).data;
  if (!answer?.access_token) {
    const cause = answer?.error_description ?? answer?.error ?? `status ${response.status}`;
    throw new Error(`the token address gave no token: ${cause}`);
  }
  return {
    accessToken: answer.access_token,
    expiresAt: Date.now() + 1000 * answer.expires_in,
    refreshToken: refreshToken && answer.refresh_token,
  };
}
