// The staff's page.
import "../core/zod-without-eval";
import { render } from "preact";
import { useEffect, useState } from "preact/hooks";
import { type Overview, overviewSchema } from "../protocol/booth-wire";
import { BackupsPage } from "./backups-page";
import { BinPage } from "./bin-page";
import { SIGNED_OUT, send, useAction, useAnswer } from "./calls";
import { Outcome } from "./controls";
import { FiguresPage } from "./figures-page";
import { FindPage, NO_SEARCH } from "./find-page";
import { MailPage } from "./mail-page";
import { OrdersPage } from "./orders-page";
import { PiecePage } from "./piece-page";
import { PlateSheet } from "./plate-sheet";
import { PrintersPage } from "./printers-page";
import { SettingsPage } from "./settings-page";
import { StaffOnly } from "./sign-in";
import { Slip } from "./slip";
import { StationsPage } from "./stations-page";
import { StatisticsPage } from "./statistics-page";
import { PostcardPage } from "./take-home/postcard-page";
import { PrintRequests } from "./take-home/print-requests";
import { TakeHomePage } from "./take-home/take-home-page";
import { WallPage } from "./wall-page";
import { Warnings } from "./warnings";

/** About a day of pieces. */
const LOW_DISK_MB = 1000;

function Booth() {
  const [hash, setHash] = useState(location.hash);
  // Kept here, so that it is still there on the way back from a piece.
  const [search, setSearch] = useState(NO_SEARCH);
  const overview = useAnswer(overviewSchema, "/api/overview", 3000);
  const action = useAction();
  useEffect(() => {
    const follow = () => {
      setHash(location.hash);
      scrollTo(0, 0);
    };
    // The address may have changed since the first render.
    setHash(location.hash);
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);
  const [page, id = ""] = (hash.slice(1) || "find").split("/");
  const facts = overview.value;
  const tabs: [string, string, number?][] = [
    ["find", "Find a piece"],
    ["orders", "Prints", facts && facts.openOrders + facts.askedPrints],
    ["mail", "E-mail", facts?.troubledMails],
    ["take-home", "Take home"],
    ["headsets", "Headsets", facts && facts.waitingHeadsets + facts.troubledHeadsets.length],
    ["figures", "Figures"],
    ["wall", "Wall", facts?.waitingForWall],
    ["statistics", "Statistics"],
    ["bin", "Bin"],
    ["backups", "Backups"],
    ["settings", "Settings"],
  ];
  const show = (facts: Overview) => {
    if (page === "piece") return <PiecePage key={id} id={encodeURIComponent(id)} overview={facts} />;
    if (page === "orders") return <OrdersPage />;
    if (page === "printers") return <PrintersPage />;
    if (page === "sheet") return <PlateSheet number={Number(id)} />;
    if (page === "slip") return <Slip key={id} number={Number(id)} />;
    if (page === "postcard") return <PostcardPage key={id} id={encodeURIComponent(id)} />;
    if (page === "take-home") return <TakeHomePage overview={facts} />;
    if (page === "mail") return <MailPage overview={facts} />;
    if (page === "headsets") return <StationsPage overview={facts} />;
    if (page === "figures") return <FiguresPage />;
    if (page === "wall") return <WallPage overview={facts} />;
    if (page === "statistics") return <StatisticsPage today={facts.today} />;
    if (page === "bin") return <BinPage />;
    if (page === "backups") return <BackupsPage />;
    if (page === "settings") return <SettingsPage />;
    return <FindPage search={search} onSearch={setSearch} />;
  };
  const signOut = () => send("DELETE", "/api/public/session").then(() => dispatchEvent(new Event(SIGNED_OUT)));
  return (
    <>
      <header>
        <strong>Glypt</strong>
        <nav>
          {tabs.map(([name, label, count]) => (
            <a href={`#${name}`} aria-current={name === page ? "page" : undefined}>
              {label} {count ? <b class="count">{count}</b> : null}
            </a>
          ))}
        </nav>
        <a href="/">Sculpt here</a>
        <button onClick={() => action.run(signOut)}>Sign out</button>
      </header>
      <main>
        <Outcome of={{ error: overview.error || action.error }} />
        {facts && facts.freeMb < LOW_DISK_MB && (
          <p class="trouble">
            {facts.freeMb < 1 ? "The disk is full." : `Only ${Math.floor(facts.freeMb)} MB are left for new pieces.`}{" "}
            Headsets keep what cannot be stored, and send it once there is room. Free some space, or empty the bin.
          </p>
        )}
        {facts && facts.troubledHeadsets.length > 0 && (
          <p class="trouble" role="status">
            <a href="#headsets">A hand is needed</a> at {facts.troubledHeadsets.join(", ")}.
          </p>
        )}
        {facts && <Warnings warnings={facts.warnings} />}
        {page === "orders" && <PrintRequests />}
        {facts && show(facts)}
      </main>
    </>
  );
}

render(
  <StaffOnly>
    <Booth />
  </StaffOnly>,
  document.body,
);
