import { type Mail, mailsSchema, type Overview } from "../visit/booth-wire";
import { send, useAction, useAnswer } from "./calls";
import { Badge, Form, Outcome, when } from "./controls";

export function MailPage({ overview }: { overview: Overview }) {
  const answer = useAnswer(mailsSchema, "/api/mails", 2000);
  return (
    <section class="card">
      <h1>E-mail</h1>
      {!overview.mailIsSetUp && (
        <p class="trouble">
          E-mail is not set up. Enter a mail server under <a href="#settings">Settings</a>.
        </p>
      )}
      <Outcome of={answer} />
      {answer.value?.length === 0 && <p>No mails yet. Find a piece to send one.</p>}
      {answer.value?.map((mail) => (
        <Entry key={mail.id} mail={mail} />
      ))}
    </section>
  );
}

function Entry({ mail }: { mail: Mail }) {
  const action = useAction();
  const path = `/api/mails/${mail.id}`;
  const states = {
    sent: "Sent; the address is erased",
    failed: "Failed",
    queued: mail.error ? "Will try again" : "Sending",
  };
  return (
    <Form class="entry" action={action} submit={({ text }) => send("PATCH", path, { address: text("address") })}>
      <Badge badge={mail.badge} />
      <span class="grows">
        <b>{states[mail.state]}</b> · {when(mail.queuedAt)}
        {mail.error && <p class="trouble">{mail.error}</p>}
      </span>
      {mail.state !== "sent" && (
        <>
          <input name="address" aria-label="Address" defaultValue={mail.address} required />
          <button>Try now</button>
          <button type="button" class="danger" onClick={() => action.run(() => send("DELETE", path))}>
            Cancel
          </button>
        </>
      )}
    </Form>
  );
}
