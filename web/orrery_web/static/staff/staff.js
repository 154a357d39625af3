// Keeps the staff page up to date, and sends its forms without leaving it.

const REFRESH_MS = 1500;
const TIMEOUT_MS = 8000;
const NOTICE_MS = 6000;

const notice = document.getElementById("notice");
const offline = document.getElementById("offline");
let noticeTimer;
let asked = 0;
let shown = 0;
let pressed = null;

function say(words, isProblem) {
  notice.textContent = words;
  notice.classList.toggle("bad", isProblem);
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => notice.replaceChildren(), isProblem ? 3 * NOTICE_MS : NOTICE_MS);
}

function showLiveParts(page) {
  const focused = document.activeElement?.id;
  for (const part of document.querySelectorAll("[data-live]")) {
    const fresh = page.getElementById(part.id);
    // A button that is replaced under a finger loses its click.
    if (fresh && !fresh.isEqualNode(part) && !part.contains(pressed)) part.replaceWith(fresh);
  }
  if (focused && document.activeElement === document.body) {
    document.getElementById(focused)?.focus({ preventScroll: true });
  }
}

/** The page that the server answers with, or null if it did not answer. */
async function load(address, options = {}) {
  const number = ++asked;
  try {
    const response = await fetch(address, { ...options, signal: AbortSignal.timeout?.(TIMEOUT_MS) });
    if (response.status === 401 || response.url.endsWith("/login")) location.assign("/staff/login");
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    if (response.ok && number > shown) {
      shown = number;
      showLiveParts(page);
    }
    offline.hidden = true;
    return page;
  } catch {
    offline.hidden = false;
    return null;
  }
}

async function send(form, button) {
  const body = new URLSearchParams(new FormData(form));
  if (button.name) body.set(button.name, button.value);
  if (form.dataset.action === "time") body.set("unix_s", Date.now() / 1000);
  const page = await load(form.action, { method: "POST", body });
  const done = page?.getElementById("notice");
  if (done) say(done.textContent, false);
  else say(page?.querySelector("h1")?.textContent ?? "That may not have arrived. Try again.", true);
}

async function keepFresh() {
  if (!document.hidden) await load("/staff");
  setTimeout(keepFresh, REFRESH_MS);
}

// By the click, which Enter in a field also makes: before iOS 15.4, a submit does not name its button.
document.addEventListener("click", (event) => {
  const button = event.target.closest("button");
  const form = button?.form;
  if (!form?.dataset.action) return;
  event.preventDefault();
  if (form.reportValidity() && (!form.dataset.confirm || confirm(form.dataset.confirm))) send(form, button);
});
document.addEventListener("pointerdown", (event) => (pressed = event.target));
for (const end of ["pointerup", "pointercancel"]) document.addEventListener(end, () => (pressed = null));

document.getElementById("set-time").disabled = false;
setTimeout(keepFresh, REFRESH_MS);
