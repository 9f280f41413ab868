// The review's controls: which site is shown and heard, the cursor, and the zoom.
import { pictureOf, samplesOf, Scope } from "./scope.js";
import { askJson, setIcon, showProblem } from "./server.js";

const form = document.getElementById("scope");
const [canvas, audio, play] = ["canvas", "audio", "#play"].map(selector => form.querySelector(selector));
const sites = [...form.querySelectorAll("[name=site]")];
const choice = () => new FormData(form);
const address = (what, ...names) => `${form.dataset.result}/${what}?${new URLSearchParams(names.map(name => [name, choice().get(name)]))}`;
const report = error => error.name !== "AbortError" && showProblem(form, error.message);
let signals, scope, shown;

function arrange() {
  const lane = site => ({ name: site.dataset.name, height: 64, samples: samplesOf(signals.sites[site.value]) });
  scope.lanes = [
    { name: `${shown.site.dataset.name} · ${form.elements.part.selectedOptions[0].text}`, height: 150, samples: shown.samples },
    { picture: shown.picture, height: 120 },
    ...(signals.ecg ? [{ name: canvas.dataset.ecg, height: 100, samples: samplesOf(signals.ecg), isEcg: true }] : []),
    ...(choice().has("all") ? sites.map(lane) : []),
  ];
  scope.draw();
}

async function showSite() {
  const [site, url] = [sites.find(site => site.checked), address("site", "site", "part")];
  form.setAttribute("data-loading", "");
  const reply = await askJson(url);
  if (url === address("site", "site", "part")) {
    shown = { site, samples: samplesOf(reply.sound), picture: pictureOf(reply.spectrogram) };
    document.querySelectorAll("[data-site]").forEach(section => (section.hidden = section.dataset.site !== site.value));
    document.getElementById("separated").hidden = choice().get("part") === "All";
    arrange();
    form.removeAttribute("data-loading");
  }
}

/** Carries on from the same moment, so that two sites can be compared in mid-beat. */
function loadSound() {
  const wasPlaying = !audio.paused;
  audio.src = address("sound.wav", "site", "part", "on");
  if (wasPlaying) {
    start();
  }
}

function start() {
  audio.currentTime = scope.cursor < scope.seconds - 0.1 ? scope.cursor : 0;
  audio.play().catch(report);
}

function moveCursor(time) {
  scope.moveCursor(time);
  form.elements.at.value = scope.cursor;
}

function seek(time) {
  moveCursor(time);
  audio.currentTime = scope.cursor;
}

function follow() {
  play.querySelector("span").textContent = audio.paused ? play.dataset.play : play.dataset.pause;
  setIcon(play, audio.paused ? "play" : "pause");
  if (!audio.paused) {
    moveCursor(audio.currentTime);
    requestAnimationFrame(follow);
  }
}

function listenToPointer() {
  let drag;
  canvas.addEventListener("pointerdown", event => {
    drag = { x: event.offsetX, start: scope.start, hasMoved: false };
    canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener("pointermove", event => {
    if (drag && (drag.hasMoved ||= Math.abs(event.offsetX - drag.x) > 4)) {
      scope.scrollTo(drag.start - ((event.offsetX - drag.x) / scope.width) * scope.span);
    }
  });
  canvas.addEventListener("pointerup", event => drag?.hasMoved === false && seek(scope.timeAt(event.offsetX)));
  canvas.addEventListener("lostpointercapture", () => (drag = null));
  canvas.addEventListener("wheel", event => {
    // A pinch on a touchpad arrives as Ctrl and the wheel.
    if (event.ctrlKey) {
      event.preventDefault();
      scope.zoom(event.deltaY > 0 ? 1.15 : 1 / 1.15, scope.timeAt(event.offsetX));
    }
  });
}

function listenToControls() {
  const onChange = {
    site: () => showSite().then(loadSound, report),
    part: () => showSite().then(loadSound, report),
    on: loadSound,
    all: arrange,
    speed: () => (audio.playbackRate = audio.defaultPlaybackRate = Number(choice().get("speed"))),
  };
  form.addEventListener("change", event => onChange[event.target.name]?.());
  form.elements.at.addEventListener("input", event => seek(Number(event.target.value)));
  play.addEventListener("click", () => (audio.paused ? start() : audio.pause()));
  audio.addEventListener("playing", follow);
  for (const button of form.querySelectorAll("[data-zoom]")) {
    button.addEventListener("click", () => scope.zoom(Number(button.dataset.zoom), scope.cursor));
  }
  addEventListener("resize", () => scope.draw());
}

try {
  signals = await askJson(address("signals"));
  scope = new Scope(canvas, signals);
  form.elements.at.max = signals.seconds;
  listenToPointer();
  listenToControls();
  loadSound();
  await showSite();
} catch (error) {
  report(error);
}
