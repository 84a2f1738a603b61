import { main } from "./main.js";

/** Shows that the page's policy is in force: without this, a pass would prove nothing. */
function evalVerdict(): string {
  try {
    // oxlint-disable-next-line no-new-func
    return new Function('return "eval allowed"')() as string;
  } catch {
    return "eval forbidden";
  }
}

document.body.textContent = encodeURIComponent(`${evalVerdict()}\n${main()}`);
