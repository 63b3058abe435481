// Shows the view that the address names, keeps it fresh, and turns the form and the buttons into calls of the API.
// The server draws and escapes every view; text from anywhere else is only ever set as textContent.

const REFRESH_MS = 700;
const PATIENCE_MS = 15000;
const LOST = "The server is not answering. Trying again…";

const main = document.querySelector("main");
const byId = (id) => document.getElementById(id);
const route = () => location.hash.replace(/^#\/?/, "") || "runs";

let timer;
let latest = 0;
let shownPath = null;

class Refusal extends Error {
  constructor(status, problem) {
    super(problem.detail ?? problem.title ?? `The server answered ${status}.`);
    Object.assign(this, { status, field: problem.field });
  }
}

async function call(path, options = {}) {
  const key = sessionStorage.getItem("key");
  const headers = key ? { Authorization: `Bearer ${key}` } : {};
  const response = await fetch(path, { ...options, headers, signal: AbortSignal.timeout(PATIENCE_MS) });
  if (!response.ok) {
    throw new Refusal(response.status, await response.json().catch(() => ({})));
  }
  return response;
}

async function refresh() {
  clearTimeout(timer);
  const [turn, wanted] = [++latest, route()];
  const isKnown = /^(runs|sweeps|engines|new)(\/\w+)?(\?.*)?$/.test(wanted);
  const answer = isKnown
    ? await call(`views/${wanted}`).then((response) => response.text()).catch((error) => error)
    : new Refusal(404, { detail: "There is no such page." });
  if (turn !== latest) {
    return;
  }

  const isLost = answer instanceof Error && !(answer.status < 500);
  if (isLost || byId("banner").textContent === LOST) {
    byId("banner").textContent = isLost ? LOST : "";
  }
  if (typeof answer === "string") {
    show(answer, wanted.split("?")[0]);
  } else if (!isLost) {
    showRefusal(answer);
  }
  if (isLost || main.querySelector("[data-live]")) {
    timer = setTimeout(refresh, REFRESH_MS);
  }
}

// Only the parts that have changed are replaced, so focus, scrolling and a selection elsewhere survive.
function show(html, path) {
  const view = Object.assign(document.createElement("template"), { innerHTML: html }).content;
  const focused = document.activeElement.id;
  if (path !== shownPath) {
    main.replaceChildren(view);
    main.focus({ preventScroll: true });
    scrollTo(0, 0);
  } else {
    for (const part of [...view.children].filter((part) => !("keep" in part.dataset) && !part.isEqualNode(byId(part.id)))) {
      const scrolled = byId(part.id).querySelector(".scroll")?.scrollLeft;
      byId(part.id).replaceWith(part);
      part.querySelector(".scroll")?.scrollTo(scrolled ?? 0, 0);
    }
    byId(focused)?.focus({ preventScroll: true });
  }

  shownPath = path;
  document.title = `${main.querySelector("h1").textContent} · Halfwidth`;
  byId("sign-out").hidden = !sessionStorage.getItem("key");
  for (const link of document.querySelectorAll("header a:not(.brand)")) {
    link.ariaCurrent = link.hash === `#/${path.split("/")[0]}` ? "page" : null;
  }
}

function showRefusal(refusal) {
  const needsKey = refusal.status === 401;
  main.replaceChildren(byId(needsKey ? "sign-in-view" : "problem-view").content.cloneNode(true));
  shownPath = null;
  if (needsKey) {
    byId("key-error").textContent = sessionStorage.getItem("key") ? "The server does not know that key." : "";
    sessionStorage.removeItem("key");
    byId("sign-out").hidden = true;
    byId("key").focus();
  } else {
    byId("problem").textContent = refusal.message;
  }
}

async function start(form) {
  const { kind, varied, vary, metrics, direction, indifference, subjectTo, ...fields } = Object.fromEntries(new FormData(form));
  const request = { inputs: {}, metrics: metrics.split(",").filter((name) => name.trim()) };
  for (const [name, value] of Object.entries(fields).filter(([, value]) => value.trim())) {
    Object.assign(name.startsWith("inputs.") ? request.inputs : request, { [name.replace(/^inputs\./, "")]: value });
  }
  if (kind && kind !== "run") {
    request.vary = { [varied]: vary };
  }
  if (kind === "best") {
    const given = Object.entries({ indifference, subjectTo }).filter(([, value]) => value.trim());
    Object.assign(request, { [direction]: request.metrics[0]?.trim() ?? " " }, Object.fromEntries(given));
  }

  const collection = kind === "sweep" ? "sweeps" : "runs";
  form.querySelectorAll(".error").forEach((error) => error.replaceChildren());
  form.querySelectorAll("[aria-invalid]").forEach((control) => (control.ariaInvalid = null));
  form.inert = true;
  try {
    const response = await call(`api/v1/${collection}`, { method: "POST", body: JSON.stringify(request) });
    location.hash = `#/${collection}/${(await response.json()).id}`;
  } catch (error) {
    form.inert = false;
    const field = { [`inputs.${varied}`]: request.vary && "vary", [direction]: "metrics" }[error.field] ?? error.field;
    blame(field, error instanceof Refusal ? error.message : "The server is not answering.");
  }
}

function blame(field, message) {
  const control = byId(`${field}-error`) && byId(field);
  byId(control ? `${field}-error` : "request-error").textContent = message;
  control?.setAttribute("aria-invalid", "true");
  control?.closest("details")?.setAttribute("open", "");
  (control ?? byId("request-error")).focus();
}

async function download(path) {
  const response = await call(`api/v1/${path}`);
  const [, name] = /filename=([\w.]+)/.exec(response.headers.get("Content-Disposition"));
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(await response.blob()), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), PATIENCE_MS);
}

addEventListener("hashchange", () => {
  byId("banner").textContent = "";
  shownPath = route().startsWith("new") && shownPath === "new" ? shownPath : null;
  refresh();
});

addEventListener("submit", (event) => {
  event.preventDefault();
  if (event.target.id === "request") {
    start(event.target);
  } else {
    // A header can hold only Latin-1, and no key has anything else.
    sessionStorage.setItem("key", byId("key").value.trim().replace(/[^ -~]/g, "?"));
    refresh();
  }
});

addEventListener("input", ({ target }) => {
  if (target.id === "search" || target.id === "model") {
    history.replaceState(null, "", `#/${target.id === "model" ? "new" : "runs"}?${new URLSearchParams({ [target.id]: target.value.slice(0, 200) })}`);
    refresh();
  }
});

addEventListener("click", async ({ target }) => {
  if (target.id === "sign-out") {
    sessionStorage.removeItem("key");
    refresh();
  } else if (target.dataset.delete && confirm("Delete this for good?")) {
    const leave = () => (location.hash = `#/${target.dataset.delete.split("/")[0]}`);
    const complain = (error) => (byId("banner").textContent = error instanceof Refusal ? error.message : LOST);
    await call(`api/v1/${target.dataset.delete}`, { method: "DELETE" }).then(leave, complain);
  } else if (target.dataset.post || target.dataset.download) {
    const done = target.dataset.post ? call(`api/v1/${target.dataset.post}`, { method: "POST" }) : download(target.dataset.download);
    byId("banner").textContent = await done.then(() => "", (error) => (error instanceof Refusal ? error.message : LOST));
    refresh();
  }
});

refresh();
