// Loads the page again after a restart, or once the curator has changed something that it shows.

const LOOK_EVERY_MS = 5000;
const drawn = document.querySelector("[data-edition]").dataset.edition;

setInterval(async () => {
  const response = await fetch("/museum/edition").catch(() => null);
  if (response?.ok && (await response.text()) !== drawn) location.reload();
}, LOOK_EVERY_MS);
