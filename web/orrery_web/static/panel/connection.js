// Polls the exhibit's state for as long as the page is looked at, through any loss of connection.

import { get } from "./api.js";

const TURN_MS = 200; // only one phone at a time has the turn
const BUSY_MS = 500;
const REST_MS = 1000;
const RETRY_MS = 1500;
const FAILURES_TO_TELL = 2; // a single lost packet is not news

function interval({ status, turn }) {
  if (status === "moving" && turn.yours) return TURN_MS;
  return status === "moving" || status === "homing" || turn.place !== null ? BUSY_MS : REST_MS;
}

/** Calls `onState(state, msToNext)` and `onLost()`. Returns a function that polls at once. */
export function watchExhibit(onState, onLost) {
  let timer;
  let failures = 0;
  let newest = 0;

  async function poll() {
    clearTimeout(timer);
    if (document.hidden) return;
    const ticket = ++newest;
    const state = await get("/api/state").catch(() => null);
    if (ticket !== newest) return;
    failures = state ? 0 : failures + 1;
    timer = setTimeout(poll, state ? interval(state) : RETRY_MS);
    if (state) onState(state, interval(state));
    else if (failures >= FAILURES_TO_TELL) onLost();
  }

  document.addEventListener("visibilitychange", poll);
  addEventListener("online", poll);
  poll();
  return poll;
}
