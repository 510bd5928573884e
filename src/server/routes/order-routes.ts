import { Readable } from "node:stream";
import { Zip, ZipPassThrough } from "fflate";
import { z } from "zod";
import { type Order, ORDER_STATES, orderRequestSchema, orderSchema, ordersSchema } from "../../visit/booth-wire";
import { Refusal } from "../../volume/refusal";
import type { Venue } from "../venue";
import { answersDone, type Api, byId, DONE } from "./api";

const byNumber = z.object({ number: z.coerce.number().int() });
const zipQuery = z.object({
  numbers: z.string().regex(/^\d{1,9}(,\d{1,9}){0,99}$/, "must be 1 to 100 order numbers with commas"),
});

export function addOrderRoutes(api: Api, venue: Venue): void {
  const { orders } = venue;
  api.get("/api/orders", { schema: { summary: "The print queue", response: { 200: ordersSchema } } }, () =>
    orders.list(),
  );
  api.post(
    "/api/pieces/:id/orders",
    { schema: { summary: "Order a print", params: byId, body: orderRequestSchema, response: { 200: orderSchema } } },
    ({ params, body: { note, ...print } }) => orders.add(printable(venue, params.id), venue.printFor(print), note),
  );
  api.patch(
    "/api/orders/:number",
    {
      schema: {
        summary: "Move an order along",
        params: byNumber,
        body: z.object({ state: z.enum(ORDER_STATES) }),
        response: { 200: orderSchema },
      },
    },
    ({ params, body }) => orders.move(params.number, body.state),
  );
  api.delete(
    "/api/orders/:number",
    { schema: { summary: "Cancel an order", params: byNumber, response: answersDone } },
    ({ params }) => (orders.cancel(params.number), DONE),
  );
  api.get(
    "/api/orders/zip",
    { schema: { summary: "The print files of some orders", querystring: zipQuery } },
    ({ query }, reply) => {
      const chosen = [...new Set(query.numbers.split(",").map(Number))].map((number) => orders.byNumber(number));
      return reply
        .type("application/zip")
        .header("content-disposition", 'attachment; filename="glypt-orders.zip"')
        .send(Readable.from(zipOf(venue, chosen), { objectMode: false }));
    },
  );
}

export function printable({ pieces }: Venue, id: string): string {
  if (pieces.byId(id).isEmpty) throw new Refusal("The piece is empty: there is nothing to print.");
  return id;
}

/** One file at a time and uncompressed, so that a long queue costs the request thread neither memory nor time. */
async function* zipOf(venue: Venue, orders: Order[]): AsyncGenerator<Uint8Array> {
  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  for (const { number, pieceId, print } of orders) {
    const { name, bytes } = await venue.printFile(pieceId, print);
    const entry = new ZipPassThrough(`order-${number}-${name}`);
    zip.add(entry);
    entry.push(bytes, true);
    yield* chunks.splice(0);
  }
  zip.end();
  yield* chunks;
}
