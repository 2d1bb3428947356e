// Numbers as people read them, in the same form as on the terminal. Null is "not known".

const NOT_KNOWN = "–";

const known = (format) => (value) => (value === null || value === undefined ? NOT_KNOWN : format(value));

export const count = known((value) => Math.round(value).toLocaleString("en-US"));

export const brief = known((value) => {
  if (value === 0 || Math.abs(value) >= 99.95) return value.toFixed(0);
  return value.toFixed(Math.abs(value) >= 9.995 ? 1 : 2);
});

function prefixed(value, unit) {
  const prefixes = ["", "k", "M", "G", "T"];
  let power = 0;
  while (value / 1000 ** power >= 999.5 && power < prefixes.length - 1) power++;
  return `${power === 0 ? value.toFixed(0) : brief(value / 1000 ** power)} ${prefixes[power]}${unit}`;
}

export const rate = known((bitsPerSecond) => prefixed(bitsPerSecond, "bit/s"));

export const bytes = known((size) => prefixed(size, "B"));

export const duration = known((seconds) => (seconds < 0.9995 ? `${brief(seconds * 1000)} ms` : `${brief(seconds)} s`));

export const percent = known((share) => {
  if (share === 0 || share >= 0.0995) return `${(share * 100).toFixed(0)}%`;
  return `${(share * 100).toFixed(share >= 0.00995 ? 1 : 2)}%`;
});

export const change = known((share) => {
  const whole = Math.round(share * 100);
  return whole < 0 ? `−${-whole}%` : `${whole > 0 ? "+" : ""}${whole}%`;
});

export const endpoint = (address, port) => (address.includes(":") ? `[${address}]:${port}` : `${address}:${port}`);
