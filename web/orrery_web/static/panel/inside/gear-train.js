// The drawing of the gear train: stacks its parts, dims all but one path, and lifts the layers apart.

import { shapeOf, svg } from "./shapes.js";

const TILT = 0.55; // how much the wheels are foreshortened when fully lifted
const LAYER_GAP_MM = 24;
const MOST_HEIGHT_MM = 190;
const MARGIN_MM = 7;
const UNSEEN_PX = 0.2;
const WITHIN_A_LAYER = ["wheel", "arm", "bar", "lever", "slot", "pin", "rod", "pointer", "handle"];
const ON_A_SHAFT = ["wheel", "lever", "pointer"];

function turned([x, y], deg) {
  const [sin, cos] = [Math.sin((deg * Math.PI) / 180), Math.cos((deg * Math.PI) / 180)];
  return [x * cos - y * sin, x * sin + y * cos];
}

/** The arbors and pins that join one layer to another. Each is a part, from its `foot` up to its `z`. */
function rodsOf(parts) {
  const rods = parts.filter((part) => part.kind === "pin");
  const onShafts = parts.filter(({ kind, shaft }) => ON_A_SHAFT.includes(kind) && shaft !== "case");
  onShafts.sort((one, other) => one.z - other.z);
  onShafts.forEach((part, index) => {
    const below = onShafts.slice(0, index).filter(({ shaft }) => shaft === part.shaft);
    if (!below.length) return;
    const above = onShafts.slice(index).filter(({ shaft }) => shaft === part.shaft);
    const paths = below.flatMap((each) => each.paths).filter((path) => above.some((each) => each.paths.includes(path)));
    rods.push({ ...part, foot: below[below.length - 1].z, paths });
  });
  return rods.map((rod) => ({ ...rod, kind: "rod", node: svg("path", { class: "rod" }) }));
}

/** How far a part reaches from its own arbor. */
const radiusOf = ({ reach = 0, line = [], at = [0, 0] }) => Math.max(reach, ...[at, ...line].map((point) => Math.hypot(...point)));

/** The farthest that any point of a part would go, from where it is drawn. */
function travelMm({ pose, radius }, { x, y, deg }) {
  return pose ? Math.hypot(x - pose.x, y - pose.y) + (radius * Math.abs(deg - pose.deg) * Math.PI) / 180 : Infinity;
}

/** Moves each name down, clear of those above it. */
function spread(names) {
  names.sort((one, other) => one.y - other.y);
  names.forEach((name, index) => {
    for (const above of names.slice(0, index)) {
      if (Math.abs(name.x - above.x) < (name.width + above.width) / 2) name.y = Math.max(name.y, above.y + above.height);
    }
  });
  return names;
}

/** Most rods and names stand still, and setting even the same value again costs a layout. */
function set(node, attribute, value) {
  if (node.getAttribute(attribute) !== value) node.setAttribute(attribute, value);
}

// Rounding is much quicker than toFixed.
const rounded = (value) => Math.round(value * 1e5) / 1e5;

const place = (node, matrix) => set(node, "transform", `matrix(${matrix.map(rounded).join(" ")})`);

export class GearTrain {
  path = "all";
  facing = -1; // 1 from the front, -1 from the back
  lift = 0;
  angles = null;
  mmPerPx = 1;
  boxesPx = new Map(); // of the names, since measuring costs a layout

  constructor(element, parts) {
    this.svg = element;
    this.parts = [...parts.map((part) => ({ ...part, node: shapeOf(part) })), ...rodsOf(parts)];
    for (const part of this.parts) part.radius = radiusOf(part);
    this.wheels = this.parts.filter((part) => part.kind === "wheel");
  }

  isLit(part) {
    if (this.path !== "all") return part.paths.includes(this.path);
    return part.kind !== "label" || part.z < 0 || !part.name; // the front's names would lie on one another
  }

  /** Changes any of `path`, `facing` and `lift`, and returns the box that the lit parts then keep within. */
  arrange(changes) {
    const restack = !this.svg.firstChild || "path" in changes || "facing" in changes;
    Object.assign(this, changes);
    const layers = [...new Set(this.parts.filter((part) => this.isLit(part)).map((part) => part.z))];
    const gapMm = this.lift * this.facing * Math.min(LAYER_GAP_MM, MOST_HEIGHT_MM / layers.length);
    const heightOf = (z) => gapMm * layers.reduce((sum, layer) => sum + Math.sign(z - layer) / 2, 0);
    for (const part of this.parts) {
      part.lit = this.isLit(part);
      part.height = heightOf(part.z);
      if (part.kind === "rod") part.length = part.height - heightOf(part.foot);
    }
    this.squash = 1 - TILT * this.lift;
    this.svg.classList.toggle("lifted", this.lift > 0);
    if (restack) this.stack();
    this.draw();
    return this.box();
  }

  /** From the farthest to the nearest, with the dimmed parts behind all the lit. */
  stack() {
    const depth = ({ kind, z, foot }) => {
      if (kind === "label") return 1000;
      if (kind === "pointer" && this.path !== "all") return 999; // the end of a path shows through the wheels
      return Math.min(z * this.facing, (kind === "rod" ? foot : z) * this.facing) + WITHIN_A_LAYER.indexOf(kind) / 1000;
    };
    const inOrder = [...this.parts].sort((one, other) => one.lit - other.lit || depth(one) - depth(other));
    for (const { node, lit } of inOrder) node.classList.toggle("dim", !lit);
    this.svg.classList.toggle("whole", this.path === "all");
    this.svg.replaceChildren(...inOrder.map((part) => part.node));
  }

  box() {
    const [xs, ys] = [[], []];
    for (const { lit, hub, arbor, carrier, height, radius } of this.parts) {
      if (!lit) continue;
      const [x, y] = carrier === "case" ? arbor : hub;
      const sweep = radius + (carrier === "case" ? 0 : Math.hypot(...arbor));
      xs.push(this.facing * x - sweep, this.facing * x + sweep);
      ys.push((y - sweep) * this.squash - height, (y + sweep) * this.squash - height);
    }
    const span = (values) => [(Math.min(...values) + Math.max(...values)) / 2, Math.max(...values) - Math.min(...values) + 2 * MARGIN_MM];
    const [[x, width], [y, height]] = [span(xs), span(ys)];
    return { x, y, width, height };
  }

  /** Each re-setting puts the teeth together afresh. */
  mesh(firstTeeth) {
    for (const { node, name } of this.wheels) node.querySelector(".teeth").setAttribute("transform", `rotate(${firstTeeth[name]})`);
  }

  /** Names keep their size on screen, however large the wheels are drawn. */
  measure() {
    this.mmPerPx = 1 / (this.svg.getScreenCTM()?.a || 1);
    this.boxesPx.clear();
    this.draw();
  }

  sizeOf(name) {
    if (!name.textContent) return { width: 0, height: 0 };
    if (!this.boxesPx.get(name)?.width) this.boxesPx.set(name, name.getBBox());
    const { width, height } = this.boxesPx.get(name);
    return { width: width * this.mmPerPx, height: height * this.mmPerPx };
  }

  /** While `running`, a part waits until its move can be seen: most are slow, and each costs a style and a layout. */
  draw(angles = this.angles, running = false) {
    this.angles = angles;
    if (!angles) return;
    const { facing, squash, mmPerPx } = this;
    const names = [];
    for (const part of this.parts) {
      const { kind, node, lit, shaft, carrier, hub, arbor, at, height, length } = part;
      if ((kind === "rod" && !this.lift) || (!lit && kind !== "wheel")) continue; // these are not shown
      const centre = turned(arbor, angles[carrier]);
      const out = at ? turned(at, angles[shaft]) : [0, 0];
      const x = facing * (hub[0] + centre[0] + out[0]);
      const y = squash * (hub[1] + centre[1] + out[1]) - height;
      const pose = { x, y, deg: kind === "rod" ? 0 : angles[shaft] };
      if (running && kind !== "label" && travelMm(part, pose) < UNSEEN_PX * mmPerPx) continue;
      part.pose = pose;
      if (kind === "rod") {
        set(node, "d", `M${rounded(x)} ${rounded(y)}v${rounded(length)}`);
      } else if (kind === "label") {
        names.push({ node, x, y, ...this.sizeOf(node) });
      } else {
        const [cos, sin] = turned([1, 0], angles[shaft]);
        place(node, [facing * cos, squash * sin, -facing * sin, squash * cos, x, y]);
      }
    }
    for (const { node, x, y } of spread(names)) place(node, [mmPerPx, 0, 0, mmPerPx, x, y]);
  }

  /** The wheels under a point of the screen: lit before dim, then metal before the gaps between spokes. */
  wheelsAt({ x, y }) {
    const under = document.elementsFromPoint(x, y);
    const hit = (shape) => under.filter((each) => each.matches(shape)).map((each) => this.wheels.find(({ node }) => node === each.parentNode));
    const bySize = hit(".wheel > .reach").sort((one, other) => one.reach - other.reach);
    const wheels = [...new Set([...hit(".wheel > .teeth"), ...bySize])];
    return wheels.some(({ lit }) => lit) ? wheels.filter(({ lit }) => lit) : wheels;
  }

  highlight(wheel) {
    for (const each of this.wheels) each.node.classList.toggle("chosen", each === wheel);
  }
}
