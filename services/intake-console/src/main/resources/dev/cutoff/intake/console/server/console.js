// Every page works without this script. It signs in from a link, shows local times, and keeps progress live.
import { makeSortable } from "./ordering.js";
import { guardForms } from "./saving.js";

/** Takes a link's token out of the address bar and the history, and sends it in the form. */
function signInFromLink() {
  const form = document.querySelector("#sign-in");
  const box = form?.querySelector("input");
  if (form instanceof HTMLFormElement && box && location.hash.length > 1) {
    box.value = location.hash.slice(1);
    history.replaceState(null, "", location.pathname);
    form.submit();
  }
}

function showLocalTimes() {
  const format = new Intl.DateTimeFormat(undefined, {
    day: "numeric",
    month: "short",
    year: "numeric",
    hour: "2-digit",
    minute: "2-digit",
    timeZoneName: "short",
  });
  for (const time of document.querySelectorAll("time")) {
    time.textContent = format.format(new Date(time.dateTime));
  }

  const zoneField = document.querySelector("input[name=zone]");
  const zoneLabel = document.querySelector("#zone");
  // A form that comes back refused holds local times already.
  if (zoneField instanceof HTMLInputElement && zoneField.value === "UTC" && zoneLabel) {
    zoneField.value = zoneLabel.textContent = format.resolvedOptions().timeZone;
    for (const box of document.querySelectorAll("input")) {
      if (box.type === "datetime-local" && box.defaultValue) {
        const moment = new Date(`${box.defaultValue}Z`);
        box.value = new Date(moment.getTime() - moment.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
      }
    }
  }
}

/** @param {Element} live the part of the page that shows progress */
async function followProgress(live) {
  for (;;) {
    await new Promise((resolve) => setTimeout(resolve, 700));
    const response = await fetch(location.href).catch(() => null);
    if (response && response.status < 429) {
      const now = new DOMParser().parseFromString(await response.text(), "text/html").querySelector("#live");
      if (!now) {
        location.reload();
        return;
      }
      if (now.textContent !== live.textContent) {
        live.replaceChildren(...now.childNodes);
      }
    }
  }
}

signInFromLink();
addEventListener("hashchange", signInFromLink);
showLocalTimes();
guardForms();
document.documentElement.classList.add("scripted");
for (const list of document.querySelectorAll(".sortable")) {
  makeSortable(/** @type {HTMLElement} */ (list));
}
const live = document.querySelector("#live");
if (live) {
  await followProgress(live);
}
