// Builds the page from nodes. Strings always become text, never markup.

export const find = (selector) => document.querySelector(selector);

/** "td.number" is a td of the class "number". Children that are false or null are skipped. */
export function element(name, properties = {}, ...children) {
  const [tag, ...classes] = name.split(".");
  const node = Object.assign(document.createElement(tag), properties);
  node.classList.add(...classes);
  node.append(...children.filter((child) => child !== false && child !== null));
  return node;
}

export const button = (label, onclick) => element("button", { type: "button", onclick }, label);

export const numberCell = (...content) => element("td.number", {}, ...content);

export const rowHeading = (...content) => element("th", { scope: "row" }, ...content);

/** The first heading is for text, the others for numbers. */
export function headingRow(first, ...others) {
  return element("tr", {}, element("th", {}, first), ...others.map((text) => element("th.number", {}, text)));
}

export const definitions = (pairs) =>
  pairs.flatMap(([term, meaning]) => [element("dt", {}, term), element("dd", {}, meaning)]);

/** A colour of the current theme. */
export const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);

/** A plot's key: each entry is the class of a sample in figures.css, and its meaning. */
export const keyOf = (entries) =>
  entries.map(([sample, meaning]) => element("span", {}, element(`i.sample.${sample}`), meaning));

export const capitalized = (text) => text.charAt(0).toUpperCase() + text.slice(1);
