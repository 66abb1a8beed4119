import { setMaxListeners } from "node:events";
import type { Socket } from "node:net";
import type { HttpBindings } from "@hono/node-server";

/** An answer that is queued behind another on its connection hears nothing when that closes, so the socket is watched. */
const unanswered = new WeakMap<Socket, Set<AbortController>>();

function unansweredOn(socket: Socket): Set<AbortController> {
  const known = unanswered.get(socket);
  if (known) return known;
  const requests = new Set<AbortController>();
  unanswered.set(socket, requests);
  socket.once("close", () => {
    for (const request of requests) request.abort("the client hung up");
  });
  return requests;
}

/** Fires when the whole answer has been sent, which for a stream is long after its handler, or when the client leaves. */
export function endOf({ incoming: { socket }, outgoing }: HttpBindings): AbortSignal {
  if (socket.destroyed) return AbortSignal.abort();
  const [request, requests] = [new AbortController(), unansweredOn(socket)];
  // Each of a page's reads listens.
  setMaxListeners(0, request.signal);
  requests.add(request);
  outgoing.once("close", () => {
    requests.delete(request);
    request.abort("the answer has ended");
  });
  return request.signal;
}
