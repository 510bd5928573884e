import { storedSmtpSchema } from "../visit/booth-wire";
import { send, useAction, useAnswer } from "./calls";
import { Choice, type Filled, Form, Labelled, NumberField, Outcome } from "./controls";

export function SmtpForm() {
  const answer = useAnswer(storedSmtpSchema, "/api/smtp");
  const action = useAction();
  if (!answer.value) return <Outcome of={answer} />;
  const { smtp } = answer.value;
  const save = async ({ text }: Filled) => {
    await send("PUT", "/api/smtp", {
      ...Object.fromEntries(["host", "security", "user", "from", "senderName"].map((name) => [name, text(name)])),
      port: Number(text("port")),
      password: text("password") || undefined,
    });
    await send("POST", "/api/smtp/check").catch((error: Error) => {
      throw new Error(`Saved, and mails will wait in the queue. ${error.message}`);
    });
    return "Saved. The mail server accepts us.";
  };
  const forget = () => send("DELETE", "/api/smtp").then(() => "E-mail is turned off.");
  return (
    <Form class="card" action={action} submit={save}>
      <h1>Mail server</h1>
      <div class="line">
        <Labelled label="Host">
          <input name="host" defaultValue={smtp?.host} required />
        </Labelled>
        <NumberField label="Port" name="port" value={smtp?.port ?? 587} min={1} max={65535} />
        <Choice
          label="Security"
          name="security"
          choices={{ starttls: "STARTTLS", tls: "TLS", none: "None" }}
          value={smtp?.security ?? "starttls"}
        />
      </div>
      <div class="line">
        <Labelled label="User">
          <input name="user" defaultValue={smtp?.user} autocomplete="off" />
        </Labelled>
        <Labelled label="Password">
          <input name="password" type="password" autocomplete="new-password" placeholder={smtp ? "Unchanged" : ""} />
        </Labelled>
      </div>
      <div class="line">
        <Labelled label="Sender's address">
          <input name="from" defaultValue={smtp?.from} required />
        </Labelled>
        <Labelled label="Sender's name">
          <input name="senderName" defaultValue={smtp?.senderName ?? "Glypt"} />
        </Labelled>
      </div>
      <div class="line">
        <button class="main">Save and check</button>
        <button type="button" onClick={() => action.run(forget)}>
          Turn e-mail off
        </button>
      </div>
    </Form>
  );
}
