// Setting the staff password, and signing in to the booth.
import type { ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { MIN_PASSWORD_LENGTH, sessionSchema } from "../protocol/booth-wire";
import { requestJson } from "../protocol/request";
import { stationSecret } from "../protocol/station-database";
import { type Filled, Form, Labelled, Outcome } from "./controls";
import { explain, SIGNED_OUT, send, useAction } from "./calls";

const RETRY_MS = 3000;

/** Shows its children to staff, and the way in to everyone else. */
export function StaffOnly({ children, title = "Glypt booth" }: { children: ComponentChildren; title?: string }) {
  const [session, setSession] = useState<{ signedIn: boolean; needsPassword: boolean }>();
  const [error, setError] = useState("");
  const action = useAction();
  const latestCheck = useRef(0);
  const check = async () => {
    const thisCheck = ++latestCheck.current;
    try {
      const answer = await requestJson(sessionSchema, "GET", "/api/public/session");
      // A late answer from before the sign-in would bring the form back.
      if (thisCheck === latestCheck.current) setSession(answer);
    } catch (failure) {
      setError(explain(failure));
      setTimeout(check, RETRY_MS);
    }
  };
  useEffect(() => {
    void check();
    // A one-time link pasted into an open booth changes only the hash.
    const events = [SIGNED_OUT, "hashchange"];
    for (const event of events) addEventListener(event, check);
    return () => events.forEach((event) => removeEventListener(event, check));
  }, []);
  if (!session) return <Outcome of={{ error }} />;
  if (session.signedIn) return <>{children}</>;

  const token = /^#setup=(\w+)/.exec(location.hash)?.[1];
  const signIn = async ({ text }: Filled) => {
    await send("POST", "/api/public/session", { password: text("password") });
    await check();
  };
  const setUp = async ({ text }: Filled) => {
    if (text("password") !== text("again")) throw new Error("The two passwords differ.");
    // This pairs the browser as a headset too. One that stores nothing can still be the booth.
    const secret = await stationSecret().catch(() => undefined);
    await send("POST", "/api/public/setup", { token, password: text("password"), secret });
    history.replaceState(null, "", "#find");
    await check();
  };
  return (
    <main class="card narrow">
      <h1>{session.needsPassword ? "Welcome to Glypt" : title}</h1>
      {!session.needsPassword ? (
        <Form action={action} submit={signIn}>
          <Labelled label="Staff password">
            <input name="password" type="password" autocomplete="current-password" required autofocus />
          </Labelled>
          <button class="main">Sign in</button>
          <small>
            Forgotten? Run <code>npx glypt reset-password</code> on the venue's computer.
          </small>
        </Form>
      ) : token ? (
        <Form action={action} submit={setUp}>
          <Labelled label="Choose the staff password" hint={`At least ${MIN_PASSWORD_LENGTH} characters.`}>
            <input
              name="password"
              type="password"
              autocomplete="new-password"
              minLength={MIN_PASSWORD_LENGTH}
              required
              autofocus
            />
          </Labelled>
          <Labelled label="Type it again">
            <input name="again" type="password" autocomplete="new-password" required />
          </Labelled>
          <button class="main">Open the booth</button>
        </Form>
      ) : (
        <p>There is no staff password yet. Open the one-time link that Glypt printed when it started.</p>
      )}
    </main>
  );
}
