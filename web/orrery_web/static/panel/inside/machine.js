// The gear train, kept turning with a date that arrives a few times a second.

import { clamp, element, reducedMotion } from "../page.js";
import { sameDay } from "../showing.js";
import { GearTrain } from "./gear-train.js";
import { Settings, shaftAngles } from "./motion.js";

const LONGEST_RUN_DAYS = 400;
const RUN_UP_DAYS = 20; // of a longer jump only the end is shown, since the rest would be a blur
const GLIDE_MS = { least: 120, most: 900 };

function loadStyles() {
  const link = element("link", { rel: "stylesheet", href: new URL("gear-train.css", import.meta.url) });
  document.head.append(link);
  return new Promise((resolve) => (link.onload = link.onerror = resolve));
}

export class Machine {
  goal = null; // { jd, model }
  shownJd = null;
  leg = null;
  frame = null;

  /** `drawing` is what /wheels/parts.json gives. */
  static async load(svg, drawing) {
    await loadStyles();
    return new Machine(svg, drawing);
  }

  constructor(svg, drawing) {
    this.drawing = drawing;
    this.train = new GearTrain(svg, drawing.parts);
    this.settings = new Settings(() => {
      this.train.mesh(this.settings.current.first_teeth);
      this.rest();
      this.draw(this.shownJd ?? this.goal.jd);
      this.turnTo(this.goal);
    });
    new ResizeObserver(() => this.train.measure()).observe(svg.parentNode);
  }

  /** Glides there, taking as long as this date took to come. */
  turnTo({ jd, model }, atOnce = false, running = false) {
    this.goal = { jd, model };
    if (!this.settings.ready(jd, model) || this.leg?.toJd === jd) return;
    const [startMs, far] = [performance.now(), Math.abs(jd - this.shownJd) > LONGEST_RUN_DAYS];
    const fromJd = far ? jd - Math.sign(jd - this.shownJd) * RUN_UP_DAYS : this.shownJd;
    const ms = clamp(startMs - (this.leg?.startMs ?? -Infinity), GLIDE_MS.least, GLIDE_MS.most);
    this.rest();
    this.leg = { fromJd, toJd: jd, startMs, ms };
    if (atOnce || reducedMotion.matches || sameDay(fromJd, jd)) this.draw(jd, running);
    else this.frame = requestAnimationFrame(() => this.glide());
  }

  glide() {
    const { fromJd, toJd, startMs, ms } = this.leg;
    const left = Math.max(0, 1 - (performance.now() - startMs) / ms);
    this.draw(toJd - left * (toJd - fromJd), left > 0);
    if (left) this.frame = requestAnimationFrame(() => this.glide());
  }

  rest() {
    cancelAnimationFrame(this.frame);
    this.leg = null;
  }

  draw(jd, running = false) {
    this.shownJd = jd;
    this.train.draw(shaftAngles(this.drawing.drives, this.settings.current, jd), running);
    this.train.svg.dataset.jd = jd;
  }
}
