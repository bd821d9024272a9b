import { type Content, html, Markup } from "./html.ts";
import { STYLE } from "./style.ts";

/** A click on anything with a key selects all that shares it, and brings it into view in each pane. A driver's page is saved as a copy of its own element. */
const SCRIPT = `
let selected;
function select(key) {
  selected = key === selected ? undefined : key;
  document.body.classList.toggle("selecting", selected !== undefined);
  for (const element of document.querySelectorAll("[data-key]")) {
    const chosen = element.dataset.key === selected;
    element.classList.toggle("selected", chosen);
    element.querySelector("button")?.setAttribute("aria-pressed", chosen);
  }
  for (const element of document.querySelectorAll(".pane .selected")) {
    const pane = element.closest(".pane");
    const [box, frame] = [element.getBoundingClientRect(), pane.getBoundingClientRect()];
    if (element.matches("article")) pane.scrollTop = 0;
    else if (box.top < frame.top || box.bottom > frame.bottom) pane.scrollTop += box.top - frame.top - 40;
  }
  document.dispatchEvent(new CustomEvent("select-route", { detail: selected }));
}
function save(link) {
  const article = link.closest("article").cloneNode(true);
  const copy = document.implementation.createHTMLDocument(article.querySelector("button").textContent);
  article.querySelector(".save").remove();
  article.className = "";
  article.querySelector(".edition").append(" Saved on " + new Date().toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" }) + ".");
  copy.head.prepend(...[...document.querySelectorAll("meta, head style, #palette")].map((each) => each.cloneNode(true)));
  copy.body.append(article);
  link.download = copy.title + ".html";
  link.href = URL.createObjectURL(new Blob(["<!doctype html>", copy.documentElement.outerHTML], { type: "text/html" }));
}
document.addEventListener("click", ({ target }) => {
  if (target.matches(".save")) save(target);
  if (target.matches("a")) return;
  const key = target.closest("[data-key]")?.dataset.key;
  if (key !== undefined || target.closest("svg")) select(key);
});
document.addEventListener("keydown", ({ key }) => key === "Escape" && select(undefined));
`;

/** A whole page. Its policy forbids every request but for `images` from one source, so without those it stays offline. */
export function page(title: string, body: Content, images?: string): string {
  return html`<!doctype html>
    <html lang="en">
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'${images && `; img-src data: ${images}`}">
    <title>${title}</title>
    <style>${new Markup(STYLE)}</style>
    <body><main><h1>${title}</h1>${body}</main>
    <script>${new Markup(SCRIPT)}</script></body></html>
  `.source;
}
