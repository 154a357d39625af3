// The visitors' page: joins the controls to the visit, and the visit to the screen.

import { dateOf } from "./calendar.js";
import { watchExhibit } from "./connection.js";
import { crank } from "./crank.js";
import { Faces } from "./faces.js";
import { glider } from "./glide.js";
import { asGuide, guideBar, isGuide } from "./guide.js";
import { Inside } from "./inside.js";
import { offerCard, putCardAway } from "./keepsake.js";
import { moreBelow } from "./more.js";
import { byId, element, facts, say, write } from "./page.js";
import { Picker } from "./picker.js";
import { showStanding } from "./plaque.js";
import { gearsNote } from "./replica.js";
import { captionOf, dayOnShow } from "./showing.js";
import { Stage } from "./stage.js";
import { Storyteller } from "./storyteller.js";
import { tabs } from "./tabs.js";
import { Visit } from "./visit.js";
import { walkOnDesk } from "./walk_desk.js";

const TROUBLE_MS = 5000;
const OWN_JUMP_MS = 900;
const OWN_CRANK_MS = 220;

const faces = new Faces();
const stage = new Stage(faces);
const glideTo = glider((angles) => faces.draw({ angles }));
const teller = new Storyteller(showStory);
const visit = new Visit({ onChange: render, onRefusal: report, poll: () => poll() });
const inside = new Inside(report, (days, byFinger) => visit.crank(days, byFinger));
const picker = new Picker(async (date, isBirthday) => {
  const shown = await ask(() => visit.goTo(date));
  if (shown && isBirthday) await offerCard(date).then(reviewMore, () => report({ code: "offline" }));
});
const reviewMore = moreBelow();
const showGuideBar = isGuide && guideBar(lead);

let modelsOnTheWay = 0; // until a choice is answered, a poll must not tick the old one again
let tab = "date";
let lost = false;
let trouble = { words: "", untilMs: 0 };
let ownStory = null; // the one whose pointers are on screen

function showStory(story) {
  write(byId("warning"), story.warning);
  write(byId("sentence"), story.news_first);
  write(byId("calendar"), say(story.calendar));
  for (const { dial, text, provenance } of story.dials) {
    write(document.querySelector(`dl [data-dial=${dial}] dd`), text);
    write(document.querySelector(`dl [data-dial=${dial}] small`), provenance);
  }
  for (const { body, place, error } of story.bodies) {
    const { cells } = document.querySelector(`[data-row=${body}]`);
    write(cells[1], place);
    write(cells[2], error);
  }
  render();
}

function showDials(view) {
  const { story } = teller;
  const fresh = visit.own && story !== ownStory && (visit.steering || teller.tells(view));
  if (fresh && story) glideTo(story.pointers, visit.steering ? OWN_CRANK_MS : OWN_JUMP_MS);
  if (fresh || !visit.own) ownStory = fresh ? story : null;
  faces.draw({ sky: tab === "sky" && !view.running && teller.tells(view) ? story.sky : null });
}

function render() {
  document.body.classList.toggle("lost", lost);
  showStanding(visit, lost ? say("offline") : performance.now() < trouble.untilMs && trouble.words);
  if (!visit.state) return;

  const { view, state } = visit;
  const day = dayOnShow(view);
  const said = (visit.showsWish && visit.wish.note) || (visit.own ? "" : captionOf(state));
  const moment = !said && !view.running && teller.tells(view) ? teller.story.moment : null;
  const caption = moment?.note ?? said;
  teller.follow(view);
  showDials(view);
  inside.show(view);
  write(byId("date"), day);
  write(byId("read-date"), day);
  write(byId("moment-title"), moment?.title ?? "");
  write(byId("caption"), caption);
  const ofGears = visit.own ? "" : gearsNote(state);
  write(byId("gears-note"), ofGears);
  document.body.classList.toggle("running", Boolean(view.running));
  byId("wheel").setAttribute("aria-valuenow", Math.round(visit.goalJd));
  byId("wheel").setAttribute("aria-valuetext", dayOnShow({ ...view, jd: visit.goalJd }));
  byId("today").hidden = !state.clock_trusted;
  byId("alone").checked = visit.alone;
  const model = byId("models").querySelector(`[value=${view.model}]`);
  if (!modelsOnTheWay) model.checked = true;
  write(byId("model-note"), model.dataset.note);
  for (const note of document.querySelectorAll("[data-for-model]")) note.hidden = note.dataset.forModel !== view.model;
  if (isGuide) showGuideBar(state);
  reviewMore();

  // A screen reader hears the answer to its user's own request, but not every stop of the tour.
  if (visit.answering && teller.tells(view)) {
    visit.answering = false;
    const parts = [day.replace(/\.?$/, "."), moment && `${moment.title}.`, caption, teller.story.sentence, ofGears];
    write(byId("announcer"), parts.filter(Boolean).join(" "));
  }
}

function report({ code, message }) {
  if (code === visit.state?.unavailable) return; // the notice says so already
  trouble = { words: code in facts.phrases ? say(code) : message, untilMs: performance.now() + TROUBLE_MS };
  render();
}

/** Carries out a request for a date, with the whole dial and its sentence in view. True if it could. */
async function ask(request, onMistake = report) {
  await ready;
  trouble.untilMs = 0;
  try {
    await request();
  } catch (refusal) {
    (refusal.code === "bad_date" ? onMistake : report)(refusal);
    return false;
  }
  showMistake({ message: "", answers: [] });
  putCardAway();
  stage.name(null);
  stage.showWhole();
  for (const scrolled of [byId("date-panel"), window]) scrolled.scrollTo({ top: 0 });
  render();
  return true;
}

/** For what only a guide can ask. */
async function lead(request) {
  visit.own = visit.wish = null;
  await request().then(poll, report);
}

function showMistake({ message, answers }) {
  const keys = answers.map(({ label, date }) => element("button", { value: date }, label));
  byId("answers").replaceChildren(...keys);
  write(byId("mistake"), message);
  byId("typed").setAttribute("aria-invalid", Boolean(message));
  if (message) byId(keys.length ? "answers" : "typing").scrollIntoView({ block: "nearest" });
}

/** By the click, which Enter in a field also makes: before iOS 15.4, a submit does not name its button. */
function onSubmit(form, handle) {
  form?.addEventListener("click", (event) => {
    const button = event.target.closest("button");
    if (button?.type !== "submit") return;
    event.preventDefault();
    handle(button);
  });
}

async function selectTab(name) {
  tab = name;
  const looking = name === "inside";
  document.body.classList.toggle("looking", looking);
  for (const id of ["dials", "date"]) byId(id).hidden = looking;
  byId("inside-date").hidden = !looking;
  if (name === "sky") stage.turnTo("front");
  inside.close();
  render();
  await ready;
  if (tab === "inside") inside.open(visit.view);
}

let poll;
const ready = new Promise((resolve) => {
  const onState = (state, msToNext) => {
    lost = false;
    visit.take(isGuide ? asGuide(state) : state);
    if (!visit.own) glideTo(state.pointers, msToNext);
    render();
    resolve();
  };
  poll = watchExhibit(onState, () => {
    lost = true;
    render();
  });
});

tabs(byId("tabs"), selectTab);
walkOnDesk(faces, stage);
crank(
  (days, byFinger) => ready.then(() => visit.crank(days, byFinger)),
  (months) => ready.then(() => visit.stepMonths(months)),
);
for (const id of ["shortcuts", "moments", "answers"]) onSubmit(byId(id), ({ value }) => ask(() => visit.goTo(value)));
onSubmit(byId("searches"), async ({ value }) => {
  // What was found is told in more lines than a small phone has below the shortcuts.
  if (await ask(() => visit.find(value))) byId("date-panel").scrollTo({ top: byId("story").offsetTop });
});
// Blurring puts the phone's keyboard away, which would hide the dial.
onSubmit(byId("typing"), () => ask(() => visit.goTo(byId("typed").value).then(() => byId("typed").blur()), showMistake));

byId("any-date").onclick = () => picker.openForAnyDate();
byId("birthday").onclick = () => {
  const { clock_trusted, now_jd } = visit.state ?? {};
  picker.openForBirthday(clock_trusted ? dateOf(now_jd).year : new Date().getFullYear());
};
byId("models").onchange = async ({ target: { value } }) => {
  modelsOnTheWay++;
  await ready;
  await visit.chooseModel(value);
  modelsOnTheWay--;
  visit.answering = true;
  render();
};
byId("alone").onchange = ({ target: { checked } }) => ready.then(() => visit.leave({ alone: checked }));
byId("rejoin").onclick = () => {
  visit.leave({ alone: false });
  byId(`${tab}-tab`).focus();
};
const leave = () => navigator.sendBeacon("/api/leave");
addEventListener("pagehide", leave);
document.addEventListener("visibilitychange", () => {
  if (document.hidden && visit.state?.turn.place > 0) navigator.sendBeacon("/api/leave", '{"keep_place": true}');
});
byId("languages").onclick = ({ target }) => target.closest("a") && removeEventListener("pagehide", leave);
