// What the server tells a page about itself, and the few DOM idioms that every module uses.

export const byId = (id) => document.getElementById(id);

export const facts = JSON.parse(document.querySelector("[data-facts]").dataset.facts);

export const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

export const clamp = (value, least, most) => Math.min(most, Math.max(least, value));

/** A translated phrase from phrases.py, with its {placeholders} filled. */
export const say = (key, values = {}) => facts.phrases[key].replace(/\{(\w+)\}/g, (_, name) => values[name]);

/** Leaves equal text alone, so that a screen reader does not say it again. */
export function write(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}
