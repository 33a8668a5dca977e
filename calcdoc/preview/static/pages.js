// The package on the screen. All that is drawn belongs to one edition; the other members are blank slots.

import { currentPlace, isWithin, returnTo, slotOf, slots } from "./place.js";

// A package this short is drawn whole, so that the browser can search it.
const FEW_MEMBERS = 12;
const PATIENCE_MS = 60_000;

const pages = document.getElementById("preview-pages");
// By key: the last HTML received, as a digest and as nodes, and the height that it had.
const kept = new Map();
export const shown = { edition: 0, title: "", problems: [] };

// The server has a newer edition, which the next state will bring.
export class Superseded extends Error {}

const isMember = (slot) => "anchor" in slot.dataset;
const isUndrawn = (slot) => slot.classList.contains("preview-undrawn");
const isNear = (slot) => isWithin(slot, innerHeight);

function parsed(html) {
  const page = new DOMParser().parseFromString(html, "text/html");
  for (const element of page.querySelectorAll("meta, link, base, script")) element.remove();
  return page;
}

async function fetchPart(edition, key) {
  const old = kept.get(key);
  const query = new URLSearchParams({ edition, key, have: old?.digest ?? "" });
  const answer = await fetch(`part?${query}`, { signal: AbortSignal.timeout(PATIENCE_MS) });
  if (answer.status === 410) throw new Superseded();
  const { digest, html, problems } = await answer.json();
  if (problems) return { nodes: [], problems };
  if (html === undefined) return old;
  if (key === "frame") return { digest, html };
  return { digest, nodes: [...parsed(`<!DOCTYPE html><body>${html}`).body.childNodes] };
}

function fill(slot, part) {
  kept.set(slot.dataset.part, part);
  if (slot.firstChild !== part.nodes[0]) slot.replaceChildren(...part.nodes);
  slot.classList.remove("preview-undrawn");
  slot.style.height = "";
  shown.problems.push(...(part.problems ?? []));
}

function blank(slot, height) {
  slot.replaceChildren();
  slot.classList.add("preview-undrawn");
  slot.style.height = `${height ?? slot.dataset.height}px`;
}

// Fetches all that will be on the screen, and only then changes it, in one go.
export async function show(edition, startingPlace) {
  const frame = await fetchPart(edition, "frame");
  const page = parsed(frame.html);
  const coming = [...page.querySelectorAll("[data-part]")];
  const near = new Set(slots().filter(isNear).map((slot) => slot.dataset.part));
  const held = slotOf(startingPlace ?? currentPlace(), coming);
  const wanted = coming.filter((slot) => !isMember(slot) || slot === held || near.has(slot.dataset.part));
  const parts = new Map(
    await Promise.all(wanted.map(async (slot) => [slot, await fetchPart(edition, slot.dataset.part)])),
  );

  const place = startingPlace ?? currentPlace();
  const old = new Map(slots().map((slot) => [slot.dataset.part, { slot, height: slot.getBoundingClientRect().height }]));
  const isReframed = frame.digest !== kept.get("frame")?.digest;
  const keys = new Set(coming.map((slot) => slot.dataset.part));
  for (const key of kept.keys()) if (!keys.has(key)) kept.delete(key);
  kept.set("frame", frame);
  Object.assign(shown, { edition, title: page.title, problems: [] });
  for (const slot of coming) {
    const before = old.get(slot.dataset.part);
    const target = isReframed ? slot : before.slot;
    if (parts.has(slot)) fill(target, parts.get(slot));
    else blank(target, before?.height || undefined);
  }
  if (isReframed) pages.replaceChildren(...page.head.querySelectorAll("style"), ...page.body.childNodes);
  returnTo(place);
}

export async function draw(slot) {
  if (!slot || !isUndrawn(slot)) return;
  const part = await fetchPart(shown.edition, slot.dataset.part);
  const place = currentPlace();
  fill(slot, part);
  returnTo(place);
}

export function nextToDraw(isIdle) {
  const members = slots().filter(isMember);
  const undrawn = members.filter(isUndrawn);
  const inTime = isIdle && members.length <= FEW_MEMBERS ? undrawn[0] : undefined;
  return undrawn.find((slot) => isWithin(slot, 0)) ?? undrawn.find(isNear) ?? inTime;
}

export function slotHolding(id) {
  return slots().find((slot) => isMember(slot) && `${id}-`.startsWith(`${slot.dataset.anchor}-`));
}
