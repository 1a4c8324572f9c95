// @ts-check
// The recorded run, and the dictionary at any step of it. `recording.rs` explains the fields.
// Bytes are held as strings, with one character from 0 to 255 for each.

/**
 * @typedef {{length: number, code: number, learnt: number[], nextWidth: number, fills: boolean, cleans: boolean, kept: string[]}} Step
 * @typedef {object} Run
 * @property {"lzwdr" | "lzw" | "z" | "lz78" | "lz77" | "gif-lzw" | "tiff-lzw" | "pdf-lzw"} algorithm
 * @property {string} name
 * @property {number} capacity
 * @property {"none" | "reset" | "prune"} cleanup
 * @property {boolean} hasReversals
 * @property {boolean} isInterleaved
 * @property {string[]} initial
 * @property {number} initialCount
 * @property {string | null} alphabet
 * @property {number} firstCode
 * @property {number} firstWidth
 * @property {boolean} isTyped
 * @property {string} input
 * @property {Step[]} steps
 * @property {number} totalBytes
 * @property {number} totalBits
 * @property {number} totalSteps
 */

/**
 * A pattern of the dictionary. A reversal's `bytes` are those of the input, and are read backwards.
 * @typedef {{code: number, bytes: string, isReversed: boolean}} Entry
 */

/**
 * One step with its surroundings.
 * @typedef {object} Moment
 * @property {Step} step
 * @property {number} number The step's number, from 1.
 * @property {number} start The phrase's offset in the input.
 * @property {string} phrase
 * @property {string} previous The phrase before, or nothing at the start and after a cleanup.
 * @property {string} next The byte after the phrase, or nothing at the end of the input.
 * @property {number} free The first code that was free before the step.
 * @property {Entry[]} learnt
 */

/**
 * What the page says of a step. `marks` are stretches of the input, each ending where the next begins.
 * @typedef {string | Node} Content
 * @typedef {{label: string, style: "earlier" | "current" | "following" | "between", length: number}} Mark
 * @typedef {{heading: string, content: HTMLElement[]}} Stage
 * @typedef {{from: number, marks: Mark[], stages: Stage[]}} Explanation
 */

/**
 * All that differs between the algorithms.
 * @typedef {object} Teacher
 * @property {string} title
 * @property {string[]} rules What the algorithm does in each step.
 * @property {string} store The name of its dictionary.
 * @property {string} item The name of one thing in that.
 * @property {() => Entry[]} initial
 * @property {number} firstFree
 * @property {(moment: Moment) => Entry[]} learn
 * @property {(moment: Moment) => number} used The code of the entry that the step refers to.
 * @property {(moment: Moment) => string[]} written
 * @property {(moment: Moment, dictionary: Entry[]) => Explanation} explain
 */

/** @type {(id: string) => HTMLElement} */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {(hex: string) => string} */
const fromHex = (hex) => hex.replace(/../g, (pair) => String.fromCharCode(parseInt(pair, 16)));

/** @type {(bytes: string) => string} */
const backwards = (bytes) => [...bytes].reverse().join("");

/** @type {(code: number, bytes: string) => Entry} */
const forward = (code, bytes) => ({ code, bytes, isReversed: false });

/** @type {(entry: Entry) => string} */
const bytesOf = (entry) => (entry.isReversed ? backwards(entry.bytes) : entry.bytes);

/** @type {Run} */
const run = JSON.parse(byId("run").textContent ?? "");
const input = fromHex(run.input);

/** @type {(teacher: Teacher) => Moment[]} */
function momentsOf(teacher) {
  let [start, previous, free] = [0, "", teacher.firstFree];
  return run.steps.map((step, index) => {
    const phrase = input.slice(start, start + step.length);
    const next = input.charAt(start + step.length);
    /** @type {Moment} */
    const moment = { step, number: index + 1, start, phrase, previous, next, free, learnt: [] };
    moment.learnt = teacher.learn(moment);
    start += step.length;
    previous = step.cleans ? "" : phrase;
    free = step.cleans ? teacher.firstFree + step.kept.length : free + moment.learnt.length;
    return moment;
  });
}

/**
 * The entries besides the initial ones after `moments`. A cleanup in the very last of them is not done yet,
 * so that the page can show the dictionary that has filled.
 * @type {(teacher: Teacher, moments: Moment[]) => Entry[]}
 */
function learntIn(teacher, moments) {
  const cleanup = moments.slice(0, -1).filter((moment) => moment.step.cleans).pop();
  const kept = cleanup ? keptBy(cleanup.step, teacher.firstFree) : [];
  return kept.concat(moments.slice(cleanup?.number ?? 0).flatMap((moment) => moment.learnt));
}

/** @type {(step: Step, firstFree: number) => Entry[]} */
const keptBy = (step, firstFree) => step.kept.map((hex, index) => forward(firstFree + index, fromHex(hex)));
