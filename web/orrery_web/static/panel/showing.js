// Reads the exhibit's state as a person would: which date is on show, and under what caption.

import { dateOf, dayText } from "./calendar.js";
import { facts } from "./page.js";

const LONGEST_CRANK_DAYS = 800; // the exhibit jumps to anything farther

export const sameDay = (jd, otherJd) => Math.abs(jd - otherJd) < 0.02;

/** In a crank the date runs with the pointers. In a jump they pass no dates, so the goal is named. */
export function onShow(state, previous) {
  const far = Math.abs(state.target_jd - state.jd) > LONGEST_CRANK_DAYS;
  const standing = previous?.status === "moving" && previous.jd === state.jd;
  const running = state.status === "moving" && !far && !standing;
  const today = state.now_jd !== null && sameDay(state.target_jd, state.now_jd);
  return { jd: running ? state.jd : state.target_jd, model: state.model, running, today };
}

/** Dates are in UT, but today is the day that it is in the gallery. */
export const dayOnShow = ({ jd, today }) => dayText(dateOf(jd + (today ? facts.utcOffsetDays : 0)));

export function captionOf({ caption }) {
  const tag = document.documentElement.lang.toLowerCase();
  const own = caption[tag] ?? caption[tag.split("-")[0]];
  return own ?? facts.captions[caption.en] ?? caption.en ?? Object.values(caption)[0] ?? "";
}
