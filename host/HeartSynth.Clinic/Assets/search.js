// Searches as the user types. The words never go into the page's address, where the browser's history would keep them.
import { ask, showProblem } from "./server.js";

const form = document.getElementById("search");
const lines = document.getElementById("lines");
let latest = 0;

async function show(page) {
  const mine = ++latest;
  const url = new URL(form.dataset.lines, location);
  url.searchParams.set("q", form.q.value);
  url.searchParams.set("page", page);
  try {
    const html = await (await ask(url)).text();
    if (mine === latest) {
      lines.innerHTML = html;
      showProblem(lines, null);
    }
  } catch (error) {
    showProblem(lines, error.message);
  }
}

if (form) {
  form.addEventListener("input", () => show(0));
  form.addEventListener("submit", () => show(0).then(() => lines.querySelector("li .button, li button")?.focus()));
  lines.addEventListener("click", event => {
    const page = event.target.closest("[data-page]")?.dataset.page;
    if (page) {
      event.preventDefault();
      show(page).then(() => form.q.focus());
    }
  });

  // Whoever was searched for in vain is the one to register.
  document.getElementById("register").addEventListener("click", () => sessionStorage.setItem("name", form.q.value));
} else {
  document.getElementById("name").value ||= sessionStorage.getItem("name") ?? "";
  sessionStorage.removeItem("name");
}
