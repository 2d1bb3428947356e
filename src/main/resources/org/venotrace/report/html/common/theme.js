import { find } from "./dom.js";

/** Follows the system's theme until the button #theme is used. `redraw()` is called for a new theme or width. */
export function followThemeAndWidth(redraw = () => {}) {
  function setTheme(theme) {
    document.documentElement.dataset.theme = theme;
    find("#theme").textContent = theme === "dark" ? "Light theme" : "Dark theme";
    redraw();
  }

  const prefersDark = matchMedia("(prefers-color-scheme: dark)");
  const followSystem = () => setTheme(prefersDark.matches ? "dark" : "light");
  followSystem();
  prefersDark.addEventListener("change", followSystem);
  find("#theme").onclick = () => setTheme(document.documentElement.dataset.theme === "dark" ? "light" : "dark");
  new ResizeObserver(() => requestAnimationFrame(redraw)).observe(find("header"));
}
