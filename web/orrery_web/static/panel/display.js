// The wall screen: it only watches.

import { watchExhibit } from "./connection.js";
import { Faces } from "./faces.js";
import { glider } from "./glide.js";
import { byId, say, write } from "./page.js";
import { captionOf, dayOnShow, onShow } from "./showing.js";
import { Storyteller } from "./storyteller.js";

const faces = new Faces();
const glideTo = glider((angles) => faces.draw({ angles }));
const teller = new Storyteller((story) => write(byId("sentence"), story.sentence));
let previous = null;

function notify(key) {
  write(byId("notice"), key ? say(key) : "");
  document.body.classList.toggle("lost", key === "offline");
}

function show(state, msToNext) {
  const view = onShow(state, previous);
  previous = state;
  glideTo(state.pointers, msToNext);
  if (!view.running) teller.follow(view);
  document.body.classList.toggle("running", !teller.tells(view));
  write(byId("date"), dayOnShow(view));
  write(byId("caption"), captionOf(state));
  notify(state.unavailable ?? (state.status === "homing" ? "homing" : null));
}

faces.load(byId("front"));
faces.load(byId("back"));
watchExhibit(show, () => notify("offline"));
