// Handles the secrets among the mail server's settings.
import type { OAuth, Smtp } from "../../protocol/booth-wire";

/** The mail server's settings, as they are stored. */
export interface MailAccount extends Smtp {
  /** Set in a backup, which leaves the secrets out. Staff must enter them again after a restore. */
  lacksSecrets?: boolean;
}

export function withoutSecrets({ password, oauth, ...account }: MailAccount): MailAccount {
  return {
    ...account,
    oauth: oauth && { ...oauth, clientSecret: undefined, refreshToken: undefined },
    lacksSecrets: account.lacksSecrets || Boolean(password || oauth?.clientSecret || oauth?.refreshToken),
  };
}

/** Fills in the secrets that staff left unchanged. A stored one never goes to another server than it was typed for. */
export function withStoredSecrets(entered: Smtp, stored: MailAccount | undefined): MailAccount {
  const old = stored?.host === entered.host ? stored : undefined;
  if (!entered.oauth) return { ...entered, password: entered.password ?? old?.password };
  const { tokenUrl, clientId, clientSecret, refreshToken } = entered.oauth;
  const isSameApplication = old?.oauth?.tokenUrl === tokenUrl && old.oauth.clientId === clientId;
  const kept: Partial<OAuth> = (isSameApplication && old.oauth) || {};
  const oauth = {
    ...entered.oauth,
    clientSecret: clientSecret ?? kept.clientSecret,
    refreshToken: refreshToken ?? kept.refreshToken,
  };
  return { ...entered, password: undefined, oauth };
}
