// Follows the server's state. The pages count as current only while it says so and they are its latest edition.

import { Superseded, draw, nextToDraw, show, shown, slotHolding } from "./pages.js";
import { currentPlace, returnTo, slotOf } from "./place.js";

// The server answers every two seconds, even with nothing to say.
const SILENCE_MS = 8000;
const RETRY_MS = 1000;
const MOST_PROBLEMS = 100;

const [alertBox, statusBox, veil] = ["alert", "status", "veil"].map((id) => document.getElementById(`preview-${id}`));
let state = { serial: "", phase: "working", words: "Reading", problems: [], edition: 0, file: "" };
let isStopped = false;
let alerted = "";

function element(tag, text) {
  return Object.assign(document.createElement(tag), { textContent: text });
}

function raiseAlert(heading, problems) {
  const content = JSON.stringify([heading, problems]);
  if (content === alerted) return;
  alerted = content;
  alertBox.hidden = !heading;
  alertBox.firstChild.textContent = heading;
  alertBox.lastChild.replaceChildren(
    ...problems.slice(0, MOST_PROBLEMS).map(([message, line]) => {
      const item = element("li", message);
      if (line) item.append(element("code", line));
      return item;
    }),
  );
}

function tell() {
  const isBehind = shown.edition !== state.edition;
  const undrawable = isBehind ? [] : [...new Set(shown.problems)].map((message) => [message, ""]);
  const problems = state.problems.length ? state.problems : undrawable;
  const isWorking = state.phase === "working" || (isBehind && !problems.length);
  const phase = isStopped ? "stopped" : isWorking ? "working" : problems.length ? "error" : "ready";
  const warning = shown.edition ? " The pages below are out of date." : "";

  if (isStopped) raiseAlert(`The preview has stopped, so changes to ${state.file} are not shown.`, []);
  else raiseAlert(problems.length ? `${state.file} cannot be used as it stands.${warning}` : "", problems);
  veil.classList.toggle("delayed", phase === "working" && (veil.hidden || veil.classList.contains("delayed")));
  veil.hidden = phase === "ready" || !shown.edition;
  const words = {
    stopped: "Stopped",
    working: state.phase === "working" ? state.words : "Drawing",
    error: state.phase === "error" ? state.words : "Not drawn",
    ready: state.words,
  }[phase];
  if (statusBox.textContent !== words) statusBox.textContent = words;
  statusBox.className = phase === "ready" ? state.status : "";
  document.title = (phase === "ready" ? "" : `(${words}) `) + (shown.title || state.file);
  Object.assign(document.documentElement.dataset, { phase, edition: shown.edition });
}

// Whatever changes the pages waits its turn.
let queue = Promise.resolve();
function inTurn(task) {
  queue = queue
    .then(task)
    .catch((error) => {
      if (!(error instanceof Superseded)) isStopped = true;
    })
    .then(tell);
}

let isCatchingUp = false;
function catchUp() {
  if (isCatchingUp || isStopped) return;
  isCatchingUp = true;
  inTurn(async () => {
    isCatchingUp = false;
    if (shown.edition !== state.edition) {
      const isFirst = !shown.edition;
      await show(state.edition, isFirst ? history.state : null);
      if (isFirst && !history.state && location.hash) await jump(location.hash);
    } else {
      const slot = nextToDraw(state.phase === "ready");
      if (!slot) return;
      await draw(slot);
    }
    catchUp();
  });
}

async function jump(hash) {
  await draw(slotHolding(hash.slice(1)));
  location.replace(hash);
}

const remember = () => history.replaceState(currentPlace() ?? { marks: [] }, "");
history.scrollRestoration = "manual";

addEventListener("click", (event) => {
  const hash = event.target.closest("a")?.getAttribute("href");
  if (!hash?.startsWith("#") || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  const edition = shown.edition;
  inTurn(async () => {
    // Anchors count members and rows, so one from an older edition may now mean another step.
    if (edition !== shown.edition) return;
    remember();
    history.pushState(null, "");
    await jump(hash);
    remember();
  });
});

addEventListener("popstate", ({ state: place }) => {
  if (!place) return;
  inTurn(async () => {
    if (!place.key) return scrollTo(0, 0);
    if (!isStopped) await draw(slotOf(place));
    returnTo(place);
  });
});

let resting;
addEventListener("scroll", () => {
  catchUp();
  clearTimeout(resting);
  resting = setTimeout(() => inTurn(remember), 200);
});
addEventListener("resize", catchUp);

// Text would move if its font came after it.
await Promise.allSettled([...document.fonts].map((face) => face.load()));

for (;;) {
  try {
    const answer = await fetch(`state?after=${state.serial}`, { signal: AbortSignal.timeout(SILENCE_MS) });
    state = await answer.json();
    isStopped = false;
    tell();
    catchUp();
  } catch {
    isStopped = true;
    tell();
    await new Promise((resume) => setTimeout(resume, RETRY_MS));
  }
}
