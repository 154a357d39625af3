// Keeps the story of the date on show at hand, while asking the server as little as it can.

import { get, paced } from "./api.js";
import { clamp, facts } from "./page.js";
import { sameDay } from "./showing.js";

const GAP_MS = 200;
const RUNNING_GAP_MS = 2000;

export class Storyteller {
  story = null;
  askedMs = -Infinity;

  constructor(onStory) {
    this.fetch = paced(GAP_MS, async (jd, model) => {
      if (this.tells({ jd, model })) return;
      const story = await get("/api/story", { date: `JD ${jd}`, model }).catch(() => null);
      if (!story) return; // the next poll asks again
      this.story = story;
      onStory(story);
    });
  }

  tells({ jd, model }) {
    return this.story?.model === model && sameDay(this.story.jd, jd);
  }

  /** While the date runs, all phones ask about whole days, which the server then has ready. */
  follow({ jd, model, running }) {
    if (running && performance.now() - this.askedMs < RUNNING_GAP_MS) return;
    this.askedMs = performance.now();
    this.fetch(clamp(running ? Math.round(jd) : jd, facts.firstJd, facts.lastJd), model);
  }
}
