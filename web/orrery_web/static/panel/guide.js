// A guide has the visitors' page, with staff's routes behind it and a bar for the tour and the lock.

import { post } from "./api.js";
import { byId, say, write } from "./page.js";

export const isGuide = byId("guide") !== null;

export const ROUTES = isGuide
  ? { goto: "/api/staff/goto", crank: "/api/staff/crank", model: "/api/staff/show-model" }
  : { goto: "/api/goto", crank: "/api/crank", model: "/api/model" };

/** The lock is not for the guide, and it is always their turn. */
export function asGuide(state) {
  const locked = state.unavailable === "locked";
  const turn = { ...state.turn, yours: true, place: 0, seconds_left: null };
  return { ...state, turn, locked, unavailable: locked ? null : state.unavailable };
}

/** `act(request)` carries a request out and reports a refusal. Returns a function that shows a state. */
export function guideBar(act) {
  let number = 0; // kept through a detour to another date
  let total = 0;

  const step = (by) => {
    number = by > 0 ? (number % total) + 1 : number > 1 ? number - 1 : total;
    act(() => post("/api/staff/show-stop", { number }));
  };
  const lock = (locked) => post("/api/staff/lock", { locked, for_a_guide: true });
  byId("stop-back").onclick = () => step(-1);
  byId("stop-next").onclick = () => step(1);
  byId("guide-lock").onclick = () => act(() => lock(true));
  byId("guide-end").onclick = () => act(() => lock(false).then(() => location.assign("/staff")));

  return ({ guided, locked, unavailable, tour_stop, tour_stops }) => {
    total = tour_stops;
    if (guided && !number) number = tour_stop ?? 0; // the page was opened again
    write(byId("stop-number"), number ? say("stopOf", { number, total }) : say("stops"));
    byId("stop-back").disabled = byId("stop-next").disabled = !total;
    byId("guide-lock").hidden = locked || unavailable !== null;
  };
}
