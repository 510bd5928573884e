import type { FastifyRequest } from "fastify";
import { HttpError } from "./http-error";
import type { StationRow } from "./store/stations";
import type { Venue } from "./venue";

export const SESSION_COOKIE = "glypt_staff";

export type Audience = "anyone" | "headset" | "staff";

/** Whatever is not named here is for staff, so a new route is closed until someone opens it. */
export function audienceOf(path: string): Audience {
  if (!/^\/+api(\/|$)/i.test(path) || /^\/api\/(health$|openapi\.json$|public\/)/.test(path)) return "anyone";
  return path.startsWith("/api/station/") ? "headset" : "staff";
}

/** Runs before a request's body or parameters are looked at. Where it comes from grants nothing. */
export function admit(venue: Venue, request: FastifyRequest): void {
  const pattern = request.routeOptions.url;
  // The matched route decides, since the router decodes paths. A wildcard says nothing of the path.
  const audience = audienceOf(pattern && !pattern.endsWith("*") ? pattern : request.url.split("?")[0]);
  if (audience !== "anyone") {
    const is = { headset: stationOf(venue, request) !== undefined, staff: venue.staff.isSignedIn(sessionOf(request)) };
    if (!is.headset && !is.staff) throw new HttpError(401, "Sign in, or pair this headset, first.");
    // A browser may be both, and a revoked headset must hear that it is unknown.
    if (!is[audience])
      throw new HttpError(
        audience === "staff" ? 403 : 401,
        `This is for ${audience === "staff" ? "staff" : "paired headsets"} only.`,
      );
  }
  const isSafe = request.method === "GET" || request.method === "HEAD";
  if ((!isSafe || audience !== "anyone") && isCrossSite(request)) {
    throw new HttpError(403, "A request from another site is refused.");
  }
}

export function stationOf(venue: Venue, request: FastifyRequest): StationRow | undefined {
  const secret = /^Bearer (\w+)$/i.exec(request.headers.authorization ?? "")?.[1];
  return secret ? venue.stations.bySecret(secret) : undefined;
}

export function sessionOf(request: FastifyRequest): string | undefined {
  return request.server.parseCookie(request.headers.cookie ?? "")[SESSION_COOKIE];
}

/** SameSite cookies alone would let in another port of the same host. */
function isCrossSite({ headers, host }: FastifyRequest): boolean {
  const site = headers["sec-fetch-site"];
  if (site) return site !== "same-origin" && site !== "none";
  return headers.origin !== undefined && headers.origin.replace(/^https?:\/\//, "") !== host;
}
