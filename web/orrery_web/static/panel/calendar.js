// Just enough calendar to count days on screen. Years are astronomical: 0 is 1 BC.

import { facts, say } from "./page.js";

const FIRST_GREGORIAN_DAY = 2299161;
const { floor } = Math;

/** Richards's algorithm: Julian until 4 October 1582, Gregorian from the next day. */
export function dateOf(jd) {
  const number = floor(jd + 0.5);
  const julian = number < FIRST_GREGORIAN_DAY;
  const droppedDays = julian ? 0 : floor((floor((4 * number + 274277) / 146097) * 3) / 4) - 38;
  const quarterDays = 4 * (number + 1401 + droppedDays) + 3;
  const fifthDays = 5 * floor((quarterDays % 1461) / 4) + 2;
  const month = ((floor(fifthDays / 153) + 2) % 12) + 1;
  const year = floor(quarterDays / 1461) - 4716 + (month < 3 ? 1 : 0);
  return { year, month, day: floor((fifthDays % 153) / 5) + 1, julian };
}

export function daysOf(year, month) {
  const leap = year % 4 === 0 && (year <= 1582 || year % 100 !== 0 || year % 400 === 0);
  const length = [31, leap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1];
  const days = Array.from({ length }, (_, index) => index + 1);
  return year === 1582 && month === 10 ? days.filter((day) => day < 5 || day > 14) : days;
}

export const yearText = (year) => (year > 0 ? say("yearAD", { year }) : say("yearBC", { year: 1 - year }));

export const dayText = ({ year, month, day }) =>
  say("day", { day, month: facts.months.inDate[month - 1], year: yearText(year) });

export function isoText({ year, month, day }) {
  const padded = (number, digits) => String(Math.abs(number)).padStart(digits, "0");
  return `${year < 0 ? "-" : ""}${padded(year, 4)}-${padded(month, 2)}-${padded(day, 2)}`;
}
