// Turns angles that arrive a few times a second into motion at the screen's own rate.

import { reducedMotion } from "./page.js";

const SPIRALS = ["saros", "metonic"]; // their angles are not wrapped, and they have no short way round
const SOFTENING_MS = 80; // rounds off the change of speed at each new sample
const AT_REST_DEG = 0.01;

const shortWay = (deg) => deg - 360 * Math.round(deg / 360);

/** Returns `glideTo(angles, ms)`, which calls `draw(angles)` on each frame until they arrive. */
export function glider(draw) {
  let shown = null;
  let leg = null;
  let lastFrameMs = null;

  function onLeg(name, nowMs) {
    const part = Math.min(1, (nowMs - leg.startMs) / leg.ms);
    return leg.from[name] + part * (leg.to[name] - leg.from[name]);
  }

  function frame() {
    const nowMs = performance.now();
    const pull = 1 - Math.exp((lastFrameMs - nowMs) / SOFTENING_MS);
    for (const name in shown) shown[name] += pull * (onLeg(name, nowMs) - shown[name]);
    const arrived = Object.keys(shown).every((name) => Math.abs(leg.to[name] - shown[name]) < AT_REST_DEG);
    if (arrived) shown = { ...leg.to };
    draw(shown);
    lastFrameMs = arrived ? null : nowMs;
    if (!arrived) requestAnimationFrame(frame);
  }

  return (angles, ms) => {
    const startMs = performance.now();
    const snap = shown === null || reducedMotion.matches;
    const from = {};
    const to = {};
    for (const [name, deg] of Object.entries(angles)) {
      from[name] = snap || !(name in shown) ? deg : onLeg(name, startMs);
      to[name] = SPIRALS.includes(name) ? deg : from[name] + shortWay(deg - from[name]);
    }
    shown = Object.fromEntries(Object.keys(to).map((name) => [name, snap ? to[name] : (shown[name] ?? to[name])]));
    leg = { from, to, startMs, ms };
    if (lastFrameMs === null) {
      lastFrameMs = startMs;
      requestAnimationFrame(frame);
    }
  };
}
