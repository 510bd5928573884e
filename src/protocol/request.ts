// HTTP calls to the server, for the headset and the booth alike.
import type { z } from "zod";
import { errorSchema } from "./wire";

/** An answer of the server's that is not a success. Its message is fit to show. */
export class ServerError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export interface RequestOptions {
  /** Bytes go as they are, anything else as JSON. */
  body?: unknown;
  secret?: string;
  timeoutMs?: number;
}

/** Calls the server that served the page. */
export async function request(method: string, path: string, options: RequestOptions = {}): Promise<Response> {
  const { body, secret, timeoutMs = 60_000 } = options;
  const isBytes = body instanceof Uint8Array || body instanceof Blob;
  const headers = new Headers();
  if (body !== undefined) headers.set("content-type", isBytes ? "application/octet-stream" : "application/json");
  if (secret) headers.set("authorization", `Bearer ${secret}`);
  const response = await fetch(path, {
    method,
    headers,
    body: isBytes ? (body as BodyInit) : JSON.stringify(body),
    signal: AbortSignal.timeout(timeoutMs),
  });
  if (response.ok) return response;
  const answer = errorSchema.safeParse(await response.json().catch(() => undefined));
  throw new ServerError(response.status, answer.data?.error ?? `The server answered ${response.status}.`);
}

export async function requestJson<Schema extends z.ZodType>(
  schema: Schema,
  method: string,
  path: string,
  options?: RequestOptions,
): Promise<z.output<Schema>> {
  return schema.parse(await (await request(method, path, options)).json());
}
