// One visitor's dealings with the machine. The screen mirrors the machine, or shows a date of its own:
// while they wait their turn, when the machine cannot be had, or because they asked to be left alone.

import { get, paced, pause, post } from "./api.js";
import { clamp, facts } from "./page.js";
import { onShow, sameDay } from "./showing.js";

const CRANK_GAP_MS = 170;
const IN_LINE_GAP_MS = 800;
const MAX_LEAD_DAYS = 45; // a finger can outrun the motors; past this the crank slips, so they stop soon after it
const NEAR_DAYS = 500;
// After these, showing the date on this screen alone would not help.
const MERELY_REPORTED = ["bad_date", "bad_request", "offline", "too_fast", "clock_unset"];

export class Visit {
  state = null;
  previous = null;
  own = null; // { jd, model } while the screen does not mirror the machine
  wish = null; // { jd, note, cranked, unanswered }: what this visitor last asked for
  crankedMs = -Infinity;
  alone = false;

  /** `onChange()` redraws the page, `onRefusal(refusal)` reports, and `poll()` fetches the state now. */
  constructor({ onChange, onRefusal, poll }) {
    Object.assign(this, { onChange, onRefusal, poll });
    this.sendCrank = paced(CRANK_GAP_MS, () => this.sendCranked());
  }

  /** What the screen shows, in the form that `onShow` gives. */
  get view() {
    if (this.own) return this.own;
    const { state } = this;
    const jumping = state.turn.yours && state.showing === "visitor" && !this.wish?.cranked;
    return onShow(jumping ? { ...state, status: "idle" } : state, this.previous);
  }

  /** The date from which the crank goes on. The pointers may not have reached it yet. */
  get goalJd() {
    if (this.steering || this.wish?.unanswered) return this.wish.jd;
    return this.state.turn.yours && !this.own ? this.state.target_jd : this.view.jd;
  }

  /** Just after a touch, the wish is fresher than the state. */
  get steering() {
    return performance.now() - this.crankedMs < 1000;
  }

  get showsWish() {
    return this.wish !== null && sameDay(this.view.jd, this.wish.jd);
  }

  take(state) {
    const turnCame = state.turn.yours && this.own && !this.alone && !state.unavailable;
    const { model } = this.own ?? {};
    // A phone that falls asleep in line stops polling, and loses its place. On waking it joins again.
    const dropped = this.state?.turn.place > 0 && state.turn.place === null && !state.unavailable;
    [this.previous, this.state] = [this.state, state];
    if (dropped && this.own && this.wish && !this.alone && !this.steering) {
      this.goTo(`JD ${this.own.jd}`, this.wish.note).catch(this.onRefusal);
    }
    if (!turnCame) return;
    this.own = null;
    if (model !== state.model) this.chooseModel(model);
  }

  /** Follows the server's answer to a command: the machine is ours, or we explore until it is. */
  settle(turn, view) {
    this.own = turn?.yours ? null : { jd: this.view.jd, model: this.view.model, ...view };
    if (turn) this.state = { ...this.state, turn };
    this.onChange();
    if (turn && !this.steering) this.poll();
  }

  refused(refusal) {
    if (!MERELY_REPORTED.includes(refusal.code)) this.settle(null, {});
    this.onRefusal(refusal);
  }

  /** Rejects if the date is no good. If only the machine cannot be had, the screen shows the date. */
  async goTo(date, note = "") {
    const { model } = this.view;
    let refusal = null;
    let answer = null;
    try {
      if (!this.alone) answer = await post("/api/goto", { date, model: this.own?.model });
    } catch (failure) {
      if (MERELY_REPORTED.includes(failure.code)) throw failure;
      refusal = failure;
    }
    const { jd } = answer ?? (await get("/api/story", { date, model }));
    this.wish = { jd, note };
    this.crankedMs = -Infinity;
    if (answer?.turn.yours) this.state = { ...this.state, target_jd: jd, showing: "visitor" };
    this.settle(answer?.turn, { jd });
    if (refusal) this.onRefusal(refusal);
  }

  /** Searches on from the visitor's own date, and otherwise from today. */
  async find(event) {
    const { jd, model } = this.view;
    const found = await get("/api/find", { event, ...(this.showsWish && { model, start: `JD ${jd}` }) });
    await this.goTo(`JD ${found.jd}`, found.note);
  }

  crank(days, byFinger) {
    let jd = this.goalJd + days;
    const machineJd = this.state.jd;
    if (byFinger && !this.own && Math.abs(jd - machineJd) < NEAR_DAYS) {
      jd = clamp(jd, machineJd - MAX_LEAD_DAYS, machineJd + MAX_LEAD_DAYS);
    }
    jd = clamp(jd, facts.firstJd, facts.lastJd);
    const toSend = !this.alone && !this.state.unavailable;
    this.wish = { jd, note: "", cranked: true, unanswered: toSend };
    this.crankedMs = performance.now();
    if (this.own || this.state.unavailable) this.own = { model: this.view.model, jd };
    this.onChange();
    if (toSend) this.sendCrank();
  }

  /** In line, the wish goes as a date: a crank left waiting would set out from some other visitor's. */
  async sendCranked() {
    if (!this.wish?.cranked) return; // overtaken by another request
    const { wish } = this;
    const { jd } = wish;
    const inLine = this.own !== null;
    try {
      const { turn } = await (inLine ? post("/api/goto", { date: `JD ${jd}` }) : post("/api/crank", { jd }));
      if (turn.yours && this.wish === wish) this.state = { ...this.state, target_jd: jd };
      if (this.wish?.cranked) this.settle(turn, { jd: this.wish.jd });
    } catch (refusal) {
      return this.refused(refusal);
    } finally {
      wish.unanswered = false;
    }
    if (this.own && inLine) await pause(IN_LINE_GAP_MS);
    else if (this.own) this.sendCrank();
  }

  async chooseModel(model) {
    if (this.own || this.state.unavailable) return this.settle(null, { model });
    try {
      const { turn } = await post("/api/model", { model });
      if (turn.yours) this.state = { ...this.state, model };
      this.settle(turn, { model });
    } catch (refusal) {
      this.settle(null, { model });
      this.onRefusal(refusal);
    }
  }

  /** Gives up any turn or place, and then stays on this screen's date or goes back to watching. */
  async leave({ alone }) {
    this.alone = alone;
    this.own = alone ? { jd: this.view.jd, model: this.view.model } : null;
    this.wish = null;
    this.crankedMs = -Infinity;
    this.onChange();
    await post("/api/leave").catch(this.onRefusal);
    this.poll();
  }
}
