// Lets a list be ordered by dragging and by keys. It only fills in the number boxes, which work without it.
import { markSaved, markUnsaved, saveInPlace } from "./saving.js";

const rowsOf = (/** @type {Element} */ list) => [...list.querySelectorAll("li")];
const boxOf = (/** @type {Element} */ row) => /** @type {HTMLInputElement} */ (row.querySelector(".position"));
const indexOf = (/** @type {Element} */ row) => [...(row.parentElement?.children ?? [])].indexOf(row);
const isRanked = (/** @type {Element} */ row) => /^\d+$/.test(boxOf(row).value);
const isRefused = (/** @type {Element} */ row) => /^no$/i.test(boxOf(row).value.trim());

/**
 * Shows the rows in the order of their numbers, then the undecided, then the refused.
 * @param {HTMLElement} list
 */
function sortByNumber(list) {
  const focused = document.activeElement;
  const key = (/** @type {Element} */ row) => (isRanked(row) ? Number(boxOf(row).value) : isRefused(row) ? 2e9 : 1e9);
  list.append(...rowsOf(list).sort((one, other) => key(one) - key(other)));
  if (focused instanceof HTMLElement && list.contains(focused)) {
    focused.focus();
  }
}

/**
 * Gives the moved row a number of its own. The others keep their order, their ties and their refusals;
 * the undecided above it are numbered too, as the list now shows them ahead.
 * @param {HTMLElement} list
 * @param {HTMLElement} moved
 * @param {boolean} isUp
 */
function renumber(list, moved, isUp) {
  const others = rowsOf(list).filter((row) => row !== moved);
  /** @type {Map<Element, number>} */
  const keys = new Map(others.filter(isRanked).map((row) => [row, Number(boxOf(row).value)]));
  const ahead = others.slice(0, indexOf(moved));
  for (const row of ahead.filter((row) => boxOf(row).value === "")) {
    keys.set(row, Math.max(0, ...keys.values()) + 1);
  }
  const above = ahead.flatMap((row) => keys.get(row) ?? []).at(-1) ?? 0;
  const below = others.slice(ahead.length).flatMap((row) => keys.get(row) ?? [])[0];
  keys.set(moved, isUp && below !== undefined ? below - 0.5 : above + 0.5);
  const numbers = [...new Set(keys.values())].sort((one, other) => one - other);
  for (const [row, key] of keys) {
    boxOf(row).value = String(numbers.indexOf(key) + 1);
  }
  sortByNumber(list);
}

/**
 * Takes over what the server made of a saved list.
 * @param {HTMLFormElement} form
 * @param {Document} page
 * @param {boolean} isCurrent whether nothing has changed here since it was sent
 */
function adopt(form, page, isCurrent) {
  const saved = page.querySelector("form.saves-order");
  const boxesOf = (/** @type {Element | null} */ parent) =>
    /** @type {HTMLInputElement[]} */ ([...(parent?.querySelectorAll("input, textarea") ?? [])]);
  for (const box of boxesOf(form)) {
    const value = boxesOf(saved).find(({ name }) => name === box.name)?.value ?? box.value;
    // Words that nobody typed here follow those saved elsewhere, or the next save would undo them.
    const isUntouched = box.name === "statement" && box.value === box.defaultValue;
    if (isUntouched || box.name === "request" || box.name === "etag" || (isCurrent && box.matches(".position"))) {
      box.value = box.defaultValue = value;
    }
  }
  return saved;
}

/**
 * @param {HTMLElement} row
 * @param {PointerEvent} start
 * @param {(isUp: boolean) => void} dropped
 */
function drag(row, start, dropped) {
  const before = indexOf(row);
  const ending = new AbortController();
  const middle = (/** @type {Element} */ other) => other.getBoundingClientRect().top + other.clientHeight / 2;
  let y = start.clientY;
  const follow = () => {
    while (row.previousElementSibling && y < middle(row.previousElementSibling)) {
      row.after(row.previousElementSibling);
    }
    while (row.nextElementSibling && y > middle(row.nextElementSibling)) {
      row.before(row.nextElementSibling);
    }
  };
  // Near an edge the page scrolls, for lists that are longer than the screen.
  const scrolling = setInterval(() => {
    scrollBy(0, y < 40 ? -10 : y > innerHeight - 40 ? 10 : 0);
    follow();
  }, 20);
  const end = () => {
    clearInterval(scrolling);
    ending.abort();
    row.classList.remove("dragged");
    if (indexOf(row) !== before) {
      dropped(indexOf(row) < before);
    }
  };
  const move = (/** @type {PointerEvent} */ event) => {
    y = event.clientY;
    follow();
  };
  row.classList.add("dragged");
  addEventListener("pointermove", move, { signal: ending.signal });
  addEventListener("pointerup", end, { signal: ending.signal });
  addEventListener("pointercancel", end, { signal: ending.signal });
}

/** @param {HTMLElement} list */
export function makeSortable(list) {
  const form = /** @type {HTMLFormElement} */ (list.closest("form"));
  const announcer = /** @type {HTMLElement} */ (form.querySelector(".announcer"));
  const savesAtOnce = form.classList.contains("saves-order");
  const contents = () =>
    [...form.querySelectorAll(".position, textarea")].map((box) => /** @type {HTMLInputElement} */ (box).value).join();
  // Among choices a typed number is a place, not a tie, and only the server says what several come to.
  let hasTypedPlaces = false;
  list.addEventListener("input", () => (hasTypedPlaces = savesAtOnce));

  /** @param {string} words */
  const save = (words) => {
    const sent = contents();
    saveInPlace(form, (page, isLast) => {
      const isCurrent = isLast && contents() === sent;
      const saved = adopt(form, page, isCurrent);
      if (isCurrent) {
        markSaved(form);
        hasTypedPlaces = false;
        sortByNumber(list);
        announcer.textContent = `${words} Saved.`;
        if (saved?.querySelectorAll(".position").length !== rowsOf(list).length) {
          location.reload();
        }
      }
    });
  };

  /**
   * @param {HTMLElement} row
   * @param {boolean} isUp
   */
  const settle = (row, isUp) => {
    if (isRefused(row)) {
      sortByNumber(list);
      announcer.textContent = "Still refused. To take them, replace the no with a rank.";
      return;
    }
    if (hasTypedPlaces) {
      boxOf(row).value = String(indexOf(row) + 1);
    } else {
      renumber(list, row, isUp);
    }
    row.querySelector(".tied")?.remove();
    markUnsaved(form);
    announcer.textContent = `Moved to position ${boxOf(row).value}.`;
    if (savesAtOnce) {
      save(announcer.textContent);
    }
  };

  for (const row of rowsOf(list)) {
    const handle = /** @type {HTMLElement} */ (row.querySelector(".handle"));
    handle.addEventListener("pointerdown", (event) => drag(row, event, (isUp) => settle(row, isUp)));
    handle.addEventListener("keydown", (event) => {
      const isUp = event.key === "ArrowUp";
      if (isUp || event.key === "ArrowDown") {
        event.preventDefault();
        if (!hasTypedPlaces) {
          sortByNumber(list);
        }
        const neighbour = isUp ? row.previousElementSibling : row.nextElementSibling;
        if (neighbour) {
          row.insertAdjacentElement(isUp ? "afterend" : "beforebegin", neighbour);
          settle(row, isUp);
        }
      }
    });
  }
}
