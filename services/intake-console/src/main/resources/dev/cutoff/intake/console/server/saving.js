// Keeps work from being lost: to a link, to Back, to a second tap, or to a network that is slow or gone.

/** Forms that hold something which the server has not got. @type {Set<HTMLFormElement>} */
const unsaved = new Set();
let queue = Promise.resolve();
let waiting = 0;

/** @param {HTMLFormElement} form */
export function markUnsaved(form) {
  unsaved.add(form);
}

/** @param {HTMLFormElement} form */
export function markSaved(form) {
  unsaved.delete(form);
}

/** @param {string} words empty to say nothing */
function warn(words) {
  document.querySelector("#offline")?.remove();
  if (words) {
    const note = Object.assign(document.createElement("p"), { id: "offline", className: "note bad", role: "alert" });
    note.textContent = words;
    document.querySelector("main")?.append(note);
  }
}

/**
 * Tries until the server answers. The form's request id makes a second arrival harmless.
 * @param {HTMLFormElement} form
 */
async function post(form) {
  const request = { method: "POST", body: new FormData(form) };
  for (;;) {
    const response = await fetch(form.getAttribute("action") ?? "", request).catch(() => null);
    const text = await response?.text().catch(() => undefined);
    if (response && text !== undefined && response.status < 502) {
      warn("");
      return response.ok ? new DOMParser().parseFromString(text, "text/html") : null;
    }
    warn("Not saved yet: there is no connection. Keep this page open, and it is saved when the connection is back.");
    await new Promise((resolve) => setTimeout(resolve, 1000));
  }
}

/**
 * Saves without leaving the page, after all earlier saves. A refusal is left to a plain submit, whose page says why.
 * @param {HTMLFormElement} form
 * @param {(page: Document, isLast: boolean) => void} saved gets the page that the server answered with
 */
export function saveInPlace(form, saved) {
  waiting++;
  queue = queue.then(async () => {
    const page = await post(form);
    waiting--;
    if (page) {
      saved(page, waiting === 0);
    } else {
      markSaved(form);
      form.submit();
    }
  });
}

/**
 * Adding one project must not cancel the adding of another, so the page moves on only after the last.
 * @param {HTMLFormElement} form
 */
function add(form) {
  const button = form.querySelector("button");
  if (button && button.ariaDisabled !== "true") {
    button.ariaDisabled = "true";
    button.textContent = "Adding…";
    saveInPlace(form, (_, isLast) => isLast && form.submit());
  }
}

export function guardForms() {
  /** @type {{ button: Element | null, at: number } | undefined} */
  let sent;
  const refused = document.querySelector("main[data-refused]") !== null;

  document.addEventListener("input", ({ target }) => {
    const form = target instanceof Element ? target.closest("form") : null;
    if (form?.method === "post" && form.id !== "sign-in") {
      markUnsaved(form);
    }
  });

  document.addEventListener("submit", (event) => {
    const form = /** @type {HTMLFormElement} */ (event.target);
    const button = event.submitter ?? form;
    if (form.classList.contains("adds")) {
      event.preventDefault();
      add(form);
    } else if (waiting > 0) {
      event.preventDefault();
      void queue.then(() => form.requestSubmit(event.submitter));
    } else if (form.method === "post" && !navigator.onLine) {
      event.preventDefault();
      warn("Not saved: there is no connection. What you typed is still here. Try again when you are back online.");
    } else if (sent?.button === button && event.timeStamp - sent.at < 1000) {
      event.preventDefault();
    } else if (form.method === "post") {
      sent = { button, at: event.timeStamp };
      markSaved(form);
    }
  });

  addEventListener("beforeunload", (event) => {
    const holdsRefused = refused && !sent && document.querySelector("main :is(input:not([type=hidden]), textarea)");
    if (waiting > 0 || unsaved.size > 0 || holdsRefused) {
      event.preventDefault();
    }
  });

  // Back may bring the page as it was before its form was sent.
  addEventListener("pageshow", (event) => event.persisted && sent && location.reload());
}
