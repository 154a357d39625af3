// The page for the museum's name, place, languages, logo and label.

import { ask, byId, facts, say } from "./exhibit.js";
import { card, field, hint, inEachLanguage, languageName, make, note } from "./fields.js";
import { Form } from "./form.js";

const MAX_LOGO_BYTES = 2_000_000;
const DRAWN_LOGO_PX = 900;

function offeredBy(details) {
  const named = (details.languages ?? []).map((code) => code.toLowerCase().replace("_", "-"));
  const known = named.filter((code) => facts.languages.includes(code));
  return known.length ? known : facts.languages;
}

function languages(details, form) {
  const { languages: all, offered } = facts;
  const offer = (codes, focusId) => {
    details.languages = codes;
    form.rearranged(focusId);
  };
  const tick = (code) => {
    const [id, checked] = [`offer-${code}`, offered.includes(code)];
    const change = () => offer(checked ? offered.filter((other) => other !== code) : [...offered, code], id);
    const box = make("input", { id, type: "checkbox", checked, disabled: checked && offered.length === 1, change });
    return make("label", { class: "tick" }, box, languageName(code));
  };
  const first = field({ code: offered[0] }, "code", "first-language", "For a phone that has none of them", {
    choices: Object.fromEntries(offered.map((code) => [code, languageName(code)])),
    change: ({ target }) => offer([...new Set([target.value, ...offered])], target.id),
  });
  return card("Languages for visitors", make("div", {}, all.map(tick)), first, note("languages"));
}

function draw(details, form) {
  facts.offered = offeredBy(details); // the name has a field for each
  const own = (name, label, options) => field(details, name, name, label, options);
  const pair = (...fields) => make("div", { class: "pairs" }, fields);
  return [
    card(
      "Names",
      inEachLanguage(details, "museum", "museum", "The museum’s name"),
      own("name", "The exhibit’s title", { placeholder: "Antikythera mechanism" }),
    ),
    card(
      "Place",
      own("time_zone", "Time zone", { list: "zones", placeholder: "Europe/Athens", autocapitalize: "off" }),
      pair(own("latitude_deg", "Latitude", { placeholder: "37.99 N" }), own("longitude_deg", "Longitude", { placeholder: "23.73 E" })),
      hint("With these, visitors are told what can be seen from here."),
    ),
    languages(details, form),
    card(
      "Visitors",
      own("turn_s", "The length of a turn, while others wait (seconds)", { inputmode: "numeric", placeholder: "30" }),
      own("stay_s", "The wait before the tour plays (seconds)", { inputmode: "numeric", placeholder: "120" }),
      own("address", "The address in the QR code", { inputmode: "url", placeholder: "The exhibit’s own", autocapitalize: "off" }),
    ),
  ];
}

async function showPictures() {
  const { logo, error } = await ask("GET", "logo");
  if (error) return;
  byId("logo").hidden = byId("remove-logo").hidden = !logo;
  if (logo) byId("logo").src = logo;
  byId("label").src = `/staff/label.svg?at=${Date.now()}`;
}

/** The exhibit takes only pixels. As an image, an SVG can run no script and fetch nothing. */
async function asPixels(svg) {
  const image = new Image();
  image.src = await new Promise((resolve) => {
    const reader = new FileReader();
    reader.onloadend = () => resolve(reader.result);
    reader.readAsDataURL(svg);
  });
  await image.decode();
  const [width, height] = [image.naturalWidth || 300, image.naturalHeight || 150];
  const scale = DRAWN_LOGO_PX / Math.max(width, height);
  const canvas = make("canvas", { width: Math.ceil(width * scale), height: Math.ceil(height * scale) });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve) => canvas.toBlob(resolve));
}

/** Says which logo this page shows, so that another that has come since is not replaced unseen. */
function changeLogo(method, picture) {
  const seen = byId("logo").hidden ? "" : byId("logo").getAttribute("src");
  return ask(method, `logo?${new URLSearchParams({ seen })}`, picture);
}

async function sendLogo(file) {
  if (file.size > MAX_LOGO_BYTES) return { error: "The picture is over 2 MB, the limit. Save a smaller copy." };
  return changeLogo("PUT", file.type === "image/svg+xml" ? await asPixels(file).catch(() => file) : file);
}

async function afterLogo(answer, done) {
  byId("logo-note").textContent = answer.error ?? "";
  byId("logo-file").value = "";
  await showPictures();
  say(answer.error ? "The logo was not changed." : done, answer.error ? "bad" : "good");
}

byId("logo-file").addEventListener("change", async ({ target: { files } }) => {
  if (files.length) afterLogo(await sendLogo(files[0]), "The logo is saved.");
});
byId("remove-logo").addEventListener("click", async () => afterLogo(await changeLogo("DELETE"), "The logo is removed."));
byId("print").addEventListener("click", () => print());
new Form("museum", draw, { onStored: showPictures });
