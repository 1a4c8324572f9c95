// @ts-check
// Making elements, and showing bytes in them. Input only ever becomes text nodes, and never markup.

/** A pattern longer than this shows only its two ends, and how many bytes are left out. */
const LONGEST_SHOWN = 48;

/** One character of UTF-8, or else one byte. */
const CHARACTER = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[^]/g;
/** Controls, spaces, lone accents and the like cannot be seen, and U+FFFD stands for bad UTF-8. */
const UNSEEN = /[\p{C}\p{Z}\p{M}\p{Default_Ignorable_Code_Point}\ufffd]|^$/u;
/** @type {Record<string, string>} */
const ESCAPES = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };
const utf8 = new TextDecoder();

/** What the input is counted in. */
const UNIT = run.algorithm === "lz78" ? "bit" : "byte";

/** @type {(tag: string, style: string, ...content: Content[]) => HTMLElement} */
function element(tag, style, ...content) {
  const made = document.createElement(tag);
  if (style) made.className = style;
  made.append(...content);
  return made;
}

/** @type {(...content: Content[]) => HTMLElement} */
const sentence = (...content) => element("p", "", ...content);

/** @type {(heading: string, ...content: HTMLElement[]) => Stage} */
const stage = (heading, ...content) => ({ heading, content });

/** @type {(code: number | string) => HTMLElement} */
const codeBox = (code) => element("b", "code", `${code}`);

/** @type {(number: number) => string} */
const grouped = (number) => number.toLocaleString("en");

/** @type {(number: number, noun: string) => string} */
const counted = (number, noun) => `${grouped(number)} ${noun}${number === 1 ? "" : "s"}`;

/** @type {(byte: string) => HTMLElement} */
function byteBox(byte) {
  return element("span", "byte", ESCAPES[byte] ?? byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0"));
}

/**
 * Whole printable characters as themselves, and any other byte in a box.
 * @type {(bytes: string) => Content[]}
 */
function spelt(bytes) {
  return (bytes.match(CHARACTER) ?? []).flatMap(/** @returns {Content[]} */ (piece) => {
    if (piece === " ") return [element("span", "space", "␣")];
    const character = utf8.decode(Uint8Array.from(piece, (byte) => byte.charCodeAt(0)));
    return UNSEEN.test(character) ? [...piece].map(byteBox) : [character];
  });
}

/** @type {(bytes: string, longest?: number) => Content[]} */
function shortened(bytes, longest = LONGEST_SHOWN) {
  if (bytes.length <= longest) return spelt(bytes);
  const end = Math.floor(longest / 4);
  const gap = element("span", "gap", ` …${grouped(bytes.length - 2 * end)} more… `);
  return [...spelt(bytes.slice(0, end)), gap, ...spelt(bytes.slice(-end))];
}

/** @type {(bytes: string, longest?: number) => HTMLElement} */
function pattern(bytes, longest) {
  return element("span", "pattern", ...(bytes ? shortened(bytes, longest) : [element("span", "gap", "empty")]));
}
