// The booth's page for the print queue.
import { useState } from "preact/hooks";
import { type Order, ORDER_STATES } from "../protocol/booth-wire";
import { type QueuedOrder, queueSchema } from "../protocol/printing-wire";
import { describeCost, soon } from "./bed-map";
import { downloadZip, send, useAction, useAnswer } from "./calls";
import { Badge, Outcome, when } from "./controls";
import { PlatesSection } from "./plates-section";

/** The print orders, from ordered to collected. */
export function OrdersPage() {
  const answer = useAnswer(queueSchema, "/api/orders", 3000);
  const [ticked, setTicked] = useState<number[]>([]);
  const action = useAction();
  const orders = answer.value ?? [];
  const ordered = orders.filter(({ state }) => state === "ordered").map(({ number }) => number);
  const chosen = orders.map(({ number }) => number).filter((number) => ticked.includes(number));
  const toggle = (number: number) =>
    setTicked(chosen.includes(number) ? chosen.filter((other) => other !== number) : [...chosen, number]);
  const cancel = async ({ number }: Order) => {
    if (confirm(`Cancel order ${number}?`)) await send("DELETE", `/api/orders/${number}`);
  };
  return (
    <>
      <PlatesSection chosen={chosen} onFilled={() => setTicked([])} />
      <section class="card">
        <h1>Prints</h1>
        <div class="line">
          <button disabled={ordered.length === 0} onClick={() => setTicked(ordered)}>
            Select all that are ordered
          </button>
          <button
            class="main"
            disabled={chosen.length === 0 || action.busy}
            onClick={() => action.run(() => downloadZip(`/api/orders/zip?numbers=${chosen.join()}`))}
          >
            Download {chosen.length} as ZIP
          </button>
        </div>
        <Outcome of={{ error: action.error || answer.error }} />
        {answer.value?.length === 0 && <p>No prints are ordered. Find a piece to order one.</p>}
        {orders.map((order) => (
          <div key={order.number} class="entry" role="group" aria-label={`Order ${order.number}`}>
            <label class="tick">
              <input type="checkbox" checked={chosen.includes(order.number)} onChange={() => toggle(order.number)} />
              <b>No. {order.number}</b>
            </label>
            <a href={`#piece/${order.pieceId}`} class="line">
              <img class="thumbnail" src={`/api/pieces/${order.pieceId}/thumbnail`} alt="" loading="lazy" />
              <Badge badge={order.badge} />
            </a>
            <span class="grows">
              {order.print.sizeMm} mm · {when(order.orderedAt)}
              <div>{describePlan(order)}</div>
              {order.note}
              {order.problem && <div class="trouble">{order.problem}</div>}
            </span>
            <span class="steps">
              {ORDER_STATES.map((state) => (
                <button
                  aria-pressed={state === order.state}
                  onClick={() => action.run(() => send("PATCH", `/api/orders/${order.number}`, { state }))}
                >
                  {state}
                </button>
              ))}
            </span>
            <a href={`#slip/${order.number}`}>Slip</a>
            <button class="danger" onClick={() => action.run(() => cancel(order))}>
              Cancel
            </button>
          </div>
        ))}
      </section>
    </>
  );
}

function describePlan({ plate, cost, readyAt }: QueuedOrder): string {
  const making = plate === null ? cost && describeCost(cost) : `Plate ${plate}`;
  return [making, readyAt && `ready by ${soon(readyAt)}`].filter(Boolean).join(" · ");
}
