// The Inside tab's controls: a path, a crank, the layers, a touch on a wheel, and the close-up.

import { dateOf, dayText } from "../calendar.js";
import { byId, clamp, element, facts, say, write } from "../page.js";
import { dayOnShow, sameDay } from "../showing.js";
import { turnable } from "../turnable.js";
import { Zoom } from "../zoom.js";
import { CloseUp } from "./close-up.js";
import { Machine } from "./machine.js";

// Slow enough to follow the teeth of the quickest lit wheel, and quick enough to see the pointer go.
const DAYS_A_SECOND = { all: 4, moon: 3, mercury: 8, otherwise: 20 };
const TAP_SLOP_PX = 8;
const ZOOM_STEP = 1.8;

/** Here a tap chooses a wheel, and does not zoom. */
class TapZoom extends Zoom {
  release(event) {
    if (this.fingers.delete(event.pointerId) && this.travelPx < TAP_SLOP_PX) this.onTap(event);
  }
}

export async function openTab(drawing, handlers) {
  return new Tab(await Machine.load(byId("gear-train"), drawing), handlers);
}

class Tab {
  view = null; // what the rest of the page shows
  playedJd = null; // while the wheels run, or stand, at a date of their own
  playing = false;
  chosen = null;
  near = false;

  constructor(machine, { onRefusal, onCrank }) {
    Object.assign(this, { machine, train: machine.train, closeUp: new CloseUp(onRefusal) });
    this.zoom = new TapZoom(this.train.svg, () => this.zoomed());
    this.zoom.onTap = (event) => this.touch(event);
    byId("paths").onchange = () => this.follow();
    byId("lift").oninput = ({ target }) => this.arrange({ lift: target.valueAsNumber });
    byId("wheels-flip").onclick = () => this.arrange({ facing: -this.train.facing });
    byId("wheels-in").onclick = () => this.zoom.by(ZOOM_STEP);
    byId("wheels-out").onclick = () => {
      this.zoom.reset();
      byId("wheels-in").focus();
    };
    byId("play").onclick = () => (this.near ? this.closeUp.play(!this.closeUp.playing) : this.play(!this.playing));
    byId("close-up").onclick = () => this.goNear(!this.near);
    turnable(byId("small-crank"), machine.drawing.days_a_crank_turn, (days, byFinger) => {
      this.rejoin();
      onCrank(days, byFinger);
    });
    this.follow();
  }

  show(view) {
    const moved = !this.view || !sameDay(view.jd, this.view.jd);
    this.view = view;
    write(byId("no-gears"), view.model === "sky" ? this.machine.drawing.no_gears : "");
    if (moved && !this.playing) this.playedJd = null;
    if (!this.near) this.turn();
    else if (!this.closeUp.request) this.goNear(true); // the tab has been opened again
  }

  close() {
    this.rejoin();
    this.closeUp.close();
    this.machine.rest();
  }

  rejoin() {
    this.play(false);
    this.playedJd = null;
  }

  turn() {
    const { playedJd, view } = this;
    const day = playedJd === null ? dayOnShow(view) : dayText(dateOf(playedJd));
    this.machine.turnTo({ jd: playedJd ?? view.jd, model: view.model }, playedJd !== null, this.playing);
    write(byId("inside-date"), day);
    if (this.playing) return; // or a screen reader would never stop talking
    byId("small-crank").setAttribute("aria-valuenow", Math.round(view.jd));
    byId("small-crank").setAttribute("aria-valuetext", day);
  }

  /** Runs the wheels on this screen only. */
  play(playing) {
    this.playing = playing;
    write(byId("play"), say(playing ? "pause" : "play"));
    cancelAnimationFrame(this.frame);
    let lastMs = performance.now();
    const step = () => {
      const nowMs = performance.now();
      const days = (Math.min(nowMs - lastMs, 100) / 1000) * (DAYS_A_SECOND[this.train.path] ?? DAYS_A_SECOND.otherwise);
      this.playedJd = clamp((this.playedJd ?? this.view.jd) + days, facts.firstJd, facts.lastJd);
      this.turn();
      lastMs = nowMs;
      this.frame = requestAnimationFrame(step);
    };
    if (playing) this.frame = requestAnimationFrame(step);
  }

  follow() {
    const { value: path, dataset } = byId("paths").querySelector(":checked");
    this.arrange({ path, facing: this.machine.drawing.paths[path].facing, lift: byId("lift").valueAsNumber });
    const lit = this.train.wheels.filter((wheel) => wheel.lit).sort((one, other) => (other.name === "a1") - (one.name === "a1"));
    byId("wheel-list").replaceChildren(...lit.map((wheel) => this.listItem(wheel)));
    byId("close-up").hidden = !("pin" in dataset);
    this.choose(null);
    if (this.near) this.goNear("pin" in dataset);
  }

  listItem(wheel) {
    const { title, why, survival, motion } = wheel.words;
    const button = element("button", { type: "button", onclick: () => this.choose(wheel) }, title);
    return element("li", {}, button, ` ${why} ${survival} ${motion}`);
  }

  arrange(changes) {
    this.zoom.whole = this.train.arrange(changes);
    this.zoom.reset();
    write(byId("wheels-side"), byId("wheels-side").dataset[this.train.facing > 0 ? "front" : "back"]);
  }

  zoomed() {
    byId("wheels-out").hidden = this.zoom.factor === 1;
    byId("whole-train").classList.toggle("zoomed", this.zoom.factor > 1);
    this.train.measure();
  }

  /** Another touch at the same place goes on to the wheel beneath. */
  touch(point) {
    const wheels = this.train.wheelsAt(point);
    const again = this.touched && Math.hypot(point.x - this.touched.x, point.y - this.touched.y) < 2 * TAP_SLOP_PX;
    this.touched = point;
    this.choose(wheels[again ? (wheels.indexOf(this.chosen) + 1) % wheels.length : 0] ?? null);
    byId("wheel-card").scrollIntoView({ block: "nearest" });
  }

  choose(wheel) {
    this.chosen = wheel;
    this.train.highlight(wheel);
    write(byId("wheel-title"), wheel?.words.title ?? "");
    write(byId("inside-words"), wheel ? `${wheel.words.why} ${wheel.words.survival}` : this.machine.drawing.paths[this.train.path].words);
  }

  /** The close-up is the chosen path's pin and slot, beside the circles that it imitates. */
  goNear(near) {
    const jd = this.playedJd ?? this.view.jd;
    this.near = near;
    this.close();
    this.choose(null);
    byId("close-up").setAttribute("aria-pressed", near);
    for (const part of document.querySelectorAll("[data-near]")) part.toggleAttribute("hidden", part.dataset.near !== String(near));
    if (near) this.closeUp.open(this.train.path, { jd, model: this.view.model });
    else this.turn();
  }
}
