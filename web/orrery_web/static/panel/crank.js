// The crank: a wheel to turn with a finger, and the keys and buttons that do the same without dragging.

import { byId } from "./page.js";

const DAYS_A_TURN = 30; // about one turn of the Moon's pointer, so the hand feels what it drives
const DEAD_CENTRE = 0.12; // of the wheel's width; there, a tremor would be half a turn
const KEY_DAYS = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1, PageUp: 30, PageDown: -30 };

/** Calls `onTurn(days, byFinger)`. */
export function crank(onTurn) {
  const wheel = byId("wheel");
  let wheelDeg = 0;
  let finger = null;

  function turn(days, byFinger) {
    wheelDeg += (360 * days) / DAYS_A_TURN;
    wheel.classList.add("tried");
    byId("wheel-turning").style.transform = `rotate(${wheelDeg}deg)`;
    onTurn(days, byFinger);
  }

  function bearingDeg({ x, y }) {
    const box = wheel.getBoundingClientRect();
    const [right, down] = [x - box.x - box.width / 2, y - box.y - box.height / 2];
    const reach = Math.hypot(right, down) / Math.min(box.width, box.height);
    return reach < DEAD_CENTRE ? null : (Math.atan2(down, right) * 180) / Math.PI;
  }

  wheel.onpointerdown = (event) => {
    wheel.setPointerCapture(event.pointerId);
    wheel.classList.add("held");
    finger = { id: event.pointerId, deg: bearingDeg(event) };
  };
  wheel.onpointermove = (event) => {
    if (finger?.id !== event.pointerId) return;
    const [was, now] = [finger.deg, bearingDeg(event)];
    finger.deg = now;
    if (was !== null && now !== null) turn(((((now - was + 540) % 360) - 180) / 360) * DAYS_A_TURN, true);
  };
  wheel.onpointerup = wheel.onpointercancel = () => {
    finger = null;
    wheel.classList.remove("held");
  };
  wheel.onkeydown = (event) => {
    if (!(event.key in KEY_DAYS)) return;
    event.preventDefault();
    turn(KEY_DAYS[event.key], false);
  };
  for (const button of document.querySelectorAll("[data-days]")) {
    button.onclick = () => turn(+button.dataset.days, false);
  }
}
