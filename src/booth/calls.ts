// How the booth's pages call the server: hooks that poll it, actions that change it, and downloads.
import { useCallback, useEffect, useState } from "preact/hooks";
import type { z } from "zod";
import { LEFT_OUT_FILE } from "../protocol/booth-wire";
import { request, requestJson, ServerError } from "../protocol/request";
import { messageOf } from "../core/refusal";

/** Fired when an answer shows that the session has ended, and when something was changed. */
export const SIGNED_OUT = "glypt-signed-out";
const CHANGED = "glypt-changed";
/** For work that takes minutes, such as a backup. */
export const LONG_WAIT_MS = 60 * 60_000;
/** More than a ZIP's directory and its list of what is left out take together. */
const ZIP_END_BYTES = 2 ** 18;

/** An error in words for staff. An error that shows the session has ended also brings up the sign-in form. */
export function explain(error: unknown): string {
  if (error instanceof ServerError && error.status === 401) dispatchEvent(new Event(SIGNED_OUT));
  const isNetwork = error instanceof TypeError || (error instanceof DOMException && error.name === "TimeoutError");
  return isNetwork ? "The server cannot be reached. Is Glypt running, and is the Wi-Fi on?" : messageOf(error);
}

/** Changes something on the server, and has every list look again. */
export async function send(method: string, path: string, body?: unknown, timeoutMs?: number): Promise<Response> {
  const response = await request(method, path, { body, timeoutMs });
  announceChange();
  return response;
}

export function announceChange(): void {
  dispatchEvent(new Event(CHANGED));
}

export function withQuery(path: string, query: Record<string, string | number | boolean | undefined>): string {
  const given = Object.entries(query).filter(([, value]) => value !== undefined && value !== "");
  return `${path}?${new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString()}`;
}

/** The value once it has stopped changing, so that typing does not queue work on the server for every key. */
export function useSettled<T>(value: T, ms = 250): T {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), ms);
    return () => clearTimeout(timer);
  }, [value, ms]);
  return settled;
}

/** The server's latest answer. The last one stays while the next is on its way, or if that fails. */
export function useAnswer<Schema extends z.ZodType>(schema: Schema, path: string, everyMs?: number) {
  const [answer, setAnswer] = useState<{ value?: z.output<Schema>; error: string; path?: string }>({ error: "" });
  useEffect(() => {
    // Only the answer to the latest request counts. An earlier refusal must not end a session that has begun since.
    let latestRequest = 0;
    let timer = 0;
    const ask = async () => {
      latestRequest++;
      const thisRequest = latestRequest;
      clearTimeout(timer);
      const outcome = await requestJson(schema, "GET", path).then(
        (value) => ({ value }),
        (failure: unknown) => ({ failure }),
      );
      if (thisRequest !== latestRequest) return;
      const change = "value" in outcome ? { value: outcome.value, error: "" } : { error: explain(outcome.failure) };
      setAnswer((old) => ({ ...old, ...change, path }));
      if (everyMs) timer = window.setTimeout(ask, everyMs);
    };
    void ask();
    if (everyMs) addEventListener(CHANGED, ask);
    return () => {
      latestRequest++;
      clearTimeout(timer);
      removeEventListener(CHANGED, ask);
    };
  }, [schema, path, everyMs]);
  return { value: answer.value, error: answer.error, isCurrent: answer.path === path };
}

/** How a piece of work that staff started is going. */
export interface Action {
  busy: boolean;
  error: string;
  note: string;
  /** Text that `work` resolves to is shown as its success. */
  run(work: () => Promise<unknown>): void;
}

export function useAction(): Action {
  const [state, setState] = useState({ busy: false, error: "", note: "" });
  const run = useCallback((work: () => Promise<unknown>) => {
    setState({ busy: true, error: "", note: "" });
    work().then(
      (note) => setState({ busy: false, error: "", note: typeof note === "string" ? note : "" }),
      (error: unknown) => setState({ busy: false, error: explain(error), note: "" }),
    );
  }, []);
  return { ...state, run };
}

/** Unlike a link, it shows a refusal as words and not as a broken file. */
export async function download(path: string): Promise<Blob> {
  const response = await request("GET", path, { timeoutMs: LONG_WAIT_MS });
  const name = /filename="(.+)"/.exec(response.headers.get("content-disposition") ?? "")?.[1] ?? "glypt";
  const file = await response.blob();
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  return file;
}

/** The ZIP is saved in any case. It is only known at its end whether something had to be left out. */
export async function downloadZip(path: string): Promise<void> {
  const zip = await download(path);
  // It may be too large to unpack here. The list is its last file, uncompressed, between its name and the next record.
  const end = await zip.slice(-ZIP_END_BYTES).text();
  const leftOut = end.split(LEFT_OUT_FILE).at(1)?.split("PK\x07\x08")[0];
  if (leftOut) throw new Error(`The ZIP is saved, but it lacks what cannot be printed. ${leftOut}`);
}
