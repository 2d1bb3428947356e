// Reads the columns that PackedNumbers.java writes.

const FIRST_LETTER = 63;
const SKIPPED_LETTER = "\\".charCodeAt(0);
const STAND_IN = ">".charCodeAt(0);
const MORE = 32;

/** The numbers of a packed column, each divided by the unit. Null is "not known". */
export function unpack(text, unit = 1) {
  const values = [];
  let [last, code, weight] = [0, 0, 1];
  for (let at = 0; at < text.length; at++) {
    const letter = text.charCodeAt(at);
    const digit = (letter === STAND_IN ? SKIPPED_LETTER : letter) - FIRST_LETTER;
    code += (digit % MORE) * weight;
    weight *= MORE;
    if (digit >= MORE) continue;
    if (code > 0) last += code % 2 === 1 ? (code - 1) / 2 : -code / 2;
    values.push(code > 0 ? last / unit : null);
    [code, weight] = [0, 1];
  }
  return values;
}

/** A table that came as its columns' names and rows of values, as one object for each row. */
export const records = ({ columns, rows }) =>
  rows.map((row) => Object.fromEntries(columns.map((name, index) => [name, row[index]])));

/** The first index whose value is at least this one, in values that ascend. */
export function firstAtLeast(values, value) {
  let [low, high] = [0, values.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (values[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
