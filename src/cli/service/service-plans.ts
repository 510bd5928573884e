// How each system is told to start the server with the computer. Paths are quoted by each format's own rules.
import { posix, win32 } from "node:path";

export const SYSTEMS = ["linux", "macos", "windows"] as const;
export type System = (typeof SYSTEMS)[number];

export interface ServiceFacts {
  /** The program and its arguments, with whole paths. */
  command: string[];
  data: string;
  /** Whom the server runs as. */
  user: string;
  home: string;
  /** Whether the service may be set up for the whole computer. */
  isRoot: boolean;
}

export interface ServicePlan {
  path: string;
  text: string;
  encoding: "utf8" | "utf16le";
  /** Run after the file is written. */
  install: string[][];
  /** Run before the file is removed. */
  remove: string[][];
  /** What staff should know afterwards. */
  notes: string[];
}

export const SERVICE_PLANS: Record<System, (facts: ServiceFacts) => ServicePlan> = {
  linux: systemdPlan,
  macos: launchdPlan,
  windows: scheduledTaskPlan,
};

function systemdPlan({ command, user, home, isRoot }: ServiceFacts): ServicePlan {
  const systemctl = isRoot ? ["systemctl"] : ["systemctl", "--user"];
  const quoted = (word: string) => `"${word.replace(/[\\"]/g, "\\$&").replaceAll("%", "%%")}"`;
  const lines = [
    "[Unit]",
    "Description=Glypt, a VR sculpting exhibit",
    "After=network.target",
    // It keeps trying, since the data's disk or the network may come late.
    "StartLimitIntervalSec=0",
    "",
    "[Service]",
    // The colon turns the expansion of $NAME off.
    `ExecStart=${[`:${command[0]}`, ...command.slice(1)].map(quoted).join(" ")}`,
    ...(isRoot ? [`User=${user}`] : []),
    "Restart=always",
    "RestartSec=5",
    "",
    "[Install]",
    `WantedBy=${isRoot ? "multi-user.target" : "default.target"}`,
  ];
  return {
    path: posix.join(isRoot ? "/etc/systemd/system" : posix.join(home, ".config/systemd/user"), "glypt.service"),
    text: `${lines.join("\n")}\n`,
    encoding: "utf8",
    install: [
      [...systemctl, "daemon-reload"],
      // Without lingering, a user's services wait for that user to log in.
      ...(isRoot ? [] : [["loginctl", "enable-linger", user]]),
      [...systemctl, "enable", "glypt.service"],
    ],
    remove: [[...systemctl, "disable", "--now", "glypt.service"]],
    notes: [
      `To start it now: ${systemctl.join(" ")} start glypt`,
      `To read its log: journalctl ${isRoot ? "-u" : "--user-unit"} glypt`,
    ],
  };
}

function launchdPlan({ command, data, user, home, isRoot }: ServiceFacts): ServicePlan {
  const path = posix.join(isRoot ? "/Library/LaunchDaemons" : posix.join(home, "Library/LaunchAgents"), "glypt.plist");
  const log = posix.join(data, "glypt.log");
  const entry = (key: string, value: string) => `  <key>${key}</key><string>${escapeXml(value)}</string>`;
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<plist version="1.0"><dict>',
    entry("Label", "glypt"),
    "  <key>ProgramArguments</key><array>",
    ...command.map((word) => `    <string>${escapeXml(word)}</string>`),
    "  </array>",
    ...(isRoot ? [entry("UserName", user)] : []),
    entry("StandardOutPath", log),
    entry("StandardErrorPath", log),
    // Otherwise launchd throttles its processor and disk.
    entry("ProcessType", "Interactive"),
    "  <key>RunAtLoad</key><true/>",
    "  <key>KeepAlive</key><true/>",
    "  <key>ExitTimeOut</key><integer>30</integer>",
    "</dict></plist>",
  ];
  return {
    path,
    text: `${lines.join("\n")}\n`,
    encoding: "utf8",
    // Launchd reads that folder by itself at the next start.
    install: [],
    remove: [["launchctl", "unload", path]],
    notes: [
      ...(isRoot ? [] : [`It starts when ${user} logs in. Run this with sudo to start it before that.`]),
      `Its log is ${log}.`,
      "This has not been tried on macOS. Restart the computer once, and see that the booth opens.",
    ],
  };
}

function scheduledTaskPlan({ command, data, user }: ServiceFacts): ServicePlan {
  const path = win32.join(data, "glypt-task.xml");
  // Backslashes are doubled only before a quote, which is how Windows programs split their command line.
  const quoted = (word: string) => `"${word.replace(/(\\*)("|$)/g, (_, run, end) => run + run + (end && '\\"'))}"`;
  const lines = [
    '<?xml version="1.0" encoding="UTF-16"?>',
    '<Task version="1.2" xmlns="http://schemas.microsoft.com/windows/2004/02/mit/task">',
    "  <Triggers><BootTrigger><Enabled>true</Enabled></BootTrigger></Triggers>",
    // S4U runs it with nobody logged in, and stores no password.
    `  <Principals><Principal id="Glypt"><UserId>${escapeXml(user)}</UserId><LogonType>S4U</LogonType></Principal></Principals>`,
    "  <Settings>",
    // By default a task is ended after three days, and runs neither on a battery nor at normal priority.
    "    <ExecutionTimeLimit>PT0S</ExecutionTimeLimit>",
    "    <DisallowStartIfOnBatteries>false</DisallowStartIfOnBatteries>",
    "    <StopIfGoingOnBatteries>false</StopIfGoingOnBatteries>",
    "    <Priority>5</Priority>",
    "    <RestartOnFailure><Interval>PT1M</Interval><Count>255</Count></RestartOnFailure>",
    "  </Settings>",
    '  <Actions Context="Glypt"><Exec>',
    `    <Command>${escapeXml(quoted(command[0]))}</Command>`,
    `    <Arguments>${escapeXml(command.slice(1).map(quoted).join(" "))}</Arguments>`,
    "  </Exec></Actions>",
    "</Task>",
  ];
  return {
    path,
    text: `${lines.join("\r\n")}\r\n`,
    encoding: "utf16le",
    install: [["schtasks", "/Create", "/TN", "Glypt", "/XML", path, "/F"]],
    remove: [["schtasks", "/Delete", "/TN", "Glypt", "/F"]],
    notes: [
      "To start it now: schtasks /Run /TN Glypt",
      "This has not been tried on Windows. Restart the computer once, and see that the booth opens.",
    ],
  };
}

function escapeXml(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}
