// The top of the visitors' page: one face at a time, with its buttons.

import { byId } from "./page.js";
import { Zoom } from "./zoom.js";

export class Stage {
  zooms = {};
  asked = new Set();

  constructor(faces) {
    this.faces = faces;
    byId("flip").onclick = () => this.turnTo(this.side === "front" ? "back" : "front");
    byId("zoom-in").onclick = () => this.zooms[this.side]?.by(1.8);
    byId("zoom-out").onclick = () => {
      this.zooms[this.side].reset();
      byId("zoom-in").focus();
    };
    this.turnTo("front");
  }

  /** A face is fetched when first looked at. */
  async turnTo(side) {
    this.side = side;
    for (const name of ["front", "back"]) byId(name).hidden = name !== side;
    this.showZoom();
    if (this.asked.has(side)) return;
    this.asked.add(side);
    this.zooms[side] = new Zoom(await this.faces.load(byId(side)), () => this.showZoom());
  }

  /** Whoever asks for a date wants to see every pointer go. */
  showWhole() {
    this.zooms[this.side]?.reset();
  }

  showZoom() {
    const zoomed = this.zooms[this.side]?.factor > 1;
    byId("zoom-out").hidden = !zoomed;
    byId("stage").classList.toggle("zoomed", zoomed);
  }
}
