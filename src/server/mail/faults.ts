// Tells whose fault a failed mail is, and says it in plain words.
import type { Smtp } from "../../protocol/booth-wire";

/** What nodemailer adds to an error. */
export interface SmtpError extends Error {
  code?: string;
  command?: string;
  response?: string;
  responseCode?: number;
}

export interface Fault {
  /**
   * `refused`: this mail will never go. `deferred`: it may go later.
   * `account` and `connection`: no mail can go, so the whole queue waits.
   */
  kind: "refused" | "deferred" | "account" | "connection";
  text: string;
}

const LONGEST_QUOTE = 200;
const LOGIN_CODES = [454, 530, 534, 535, 538];
/** Status codes and words by which servers say that the sender has sent too much. */
const OVER_LIMIT = /\b[45]\.(4\.5|1\.90|7\.28|7\.233)\b|(daily|hourly|sending|submission|rate|relay) ?(quota|limit)/i;
/** And those by which they turn the sender away, whoever the mail is for. */
const SENDER_REFUSED = /\b5\.(1\.[78]|7\.(0|8|57|60|708))\b|relay|authenticat|send ?as|sender/i;
/** These name the recipient, whatever words follow. */
const BAD_RECIPIENT = /\b5\.1\.(1|2|3|10)\b/;

export function faultOf(error: SmtpError, smtp: Smtp): Fault {
  const { code, command, responseCode = 0, response = "" } = error;
  const quote = `(${(response || error.message).replace(/\s+/g, " ").trim().slice(0, LONGEST_QUOTE)})`;
  // A server may repeat the address, whose letters must not be taken for its verdict.
  const verdict = response.replace(/\S+@\S+/g, "");
  const account = (text: string): Fault => ({ kind: "account", text: `${text} ${quote}` });

  if (code === "EAUTH" || code === "EOAUTH2" || (LOGIN_CODES.includes(responseCode) && command !== "STARTTLS")) {
    if (/STARTTLS/i.test(verdict)) return account("The mail server insists on encryption. Set Security to STARTTLS.");
    const secret = smtp.oauth ? "the OAuth 2 settings" : "the password";
    return account(`The mail server did not accept the sign-in. Check the user and ${secret}.`);
  }
  if (OVER_LIMIT.test(verdict)) return account("The mail account has reached its sending limit.");
  const isAboutMail = (code === "EENVELOPE" || code === "EMESSAGE") && responseCode !== 421;
  if (!isAboutMail) return { kind: "connection", text: explainConnection(error, smtp, quote) };
  const isSenderRefused = responseCode >= 500 && SENDER_REFUSED.test(verdict) && !BAD_RECIPIENT.test(verdict);
  if (command === "MAIL FROM" || isSenderRefused)
    return account("The mail server does not let this account send. Check the user and the sender's address.");
  if (responseCode >= 400 && responseCode < 500)
    return { kind: "deferred", text: `The mail server asks to try again later. ${quote}` };
  return { kind: "refused", text: `The mail server refused this mail. Check its address. ${quote}` };
}

function explainConnection(
  { message, command, code }: SmtpError,
  { host, port, security }: Smtp,
  quote: string,
): string {
  if (security === "tls" && /wrong version number|packet length too long|unknown protocol/i.test(message))
    return `Port ${port} does not begin with TLS. Set Security to STARTTLS, or use the server's TLS port, usually 465.`;
  if (security !== "tls" && /greeting never received/i.test(message))
    return `Port ${port} sends no greeting, so it probably expects TLS. Set Security to TLS, or use port 587.`;
  if (/certificate/i.test(message))
    return `The mail server's certificate is not trusted. Check the host's name, and this computer's date. ${quote}`;
  if (code === "ETLS" && command === "STARTTLS")
    return `The mail server does not offer STARTTLS on port ${port}. Check the port and Security. ${quote}`;
  return `The mail server ${host} cannot be reached on port ${port}. Check both, and the internet connection. ${quote}`;
}
