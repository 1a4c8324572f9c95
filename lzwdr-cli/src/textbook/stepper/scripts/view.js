// @ts-check
// Drawing the page: its heading once, and the input, the stages, the output and the dictionary at each step.

/** The input that is drawn on each side of the marks. It is more than a wide screen has room for. */
const CONTEXT = 64;
/** The newest items of the output that are shown. */
const MOST_WRITTEN = 12;
/** The newest entries that are listed at first, and how many more each press of the button adds. */
const [FIRST_LISTED, MORE_LISTED] = [256, 1000];
/** More initial patterns than this wait behind the button, so that they do not crowd out the learnt ones. */
const FEW_INITIAL = 32;

const teacher = { lzwdr, lzw, z: lzw, lz78, lz77, "gif-lzw": lzw, "tiff-lzw": lzw, "pdf-lzw": lzw }[run.algorithm];
const moments = momentsOf(teacher);
const initialEntries = teacher.initial();

function drawHeading() {
  document.title = byId("title").textContent = `${teacher.title} on ${run.name}`;
  const settings = [run.isTyped ? counted(run.totalBits, "bit") : counted(run.totalBytes, "byte")];
  if (run.capacity) settings.push(`at most ${counted(run.capacity, "pattern")}`);
  if (teacher === lzwdr) {
    const order = run.isInterleaved ? "interleaved order" : "grouped order";
    settings.push(run.hasReversals ? order : "no reversals", `cleanup: ${run.cleanup}`);
  }
  byId("settings").textContent = settings.join(" · ");
  byId("dictionary-name").textContent = teacher.store;

  const limits = [];
  if (moments.length < run.totalSteps) {
    const covered = counted(moments.reduce((sum, moment) => sum + moment.phrase.length, 0), UNIT);
    limits.push(`This page shows the first ${grouped(moments.length)} of ${counted(run.totalSteps, "step")}, which cover ${covered}. The coded output has them all.`);
  }
  if (run.initial.length < run.initialCount) {
    limits.push(`Only the first ${grouped(run.initial.length)} of the ${grouped(run.initialCount)} initial patterns are listed.`);
  }
  byId("limit").textContent = limits.join(" ");
  byId("limit").hidden = limits.length === 0;
}

/** @type {() => Explanation} */
function introduction() {
  const rules = element("ol", "", ...teacher.rules.map((rule) => element("li", "", rule)));
  const invitation = sentence(run.totalSteps ? "Press Next, or the right arrow key, for the first step." : "The input is empty, so there are no steps.");
  return { from: 0, marks: [], stages: [stage("In each step", rules, invitation)] };
}

/** @type {(explanation: Explanation) => void} */
function drawTape({ from, marks }) {
  /** @type {(style: string, start: number, end: number) => HTMLElement} */
  const context = (style, start, end) => element("div", style, element("span", "pattern", ...spelt(input.slice(start, end))));
  let end = from;
  const marked = marks.filter((mark) => mark.length > 0).map(({ label, style, length }) => {
    end += length;
    const shown = pattern(input.slice(end - length, end), style === "between" ? 16 : 24);
    return element("div", `mark ${style}`, shown, element("small", "", label));
  });
  const before = marked.length > 0 ? context("before", Math.max(0, from - CONTEXT), from) : element("small", "");
  byId("tape").replaceChildren(before, ...marked, context("after", end, end + CONTEXT));
}

/** @type {(position: number) => void} */
function drawOutput(position) {
  const first = Math.max(0, position - MOST_WRITTEN);
  // Pairs and tokens have commas of their own.
  const separator = teacher === lz78 || teacher === lz77 ? " " : ", ";
  const items = moments.slice(first, position).flatMap((moment) =>
    teacher.written(moment).flatMap((item) => [separator, element("span", moment.number === position ? "code" : "", ...spelt(item))]),
  );
  const nothing = teacher === lzwdr && run.totalBytes === 0 ? codeBox(0) : element("span", "note", "Nothing yet.");
  byId("output").replaceChildren(...(position === 0 ? [nothing] : first > 0 ? ["…", ...items] : items.slice(1)));
}

/**
 * Lists the newest entries, and `extra` earlier ones.
 * @type {(dictionary: Entry[], moment: Moment | undefined, extra: number) => void}
 */
function drawDictionary(dictionary, moment, extra) {
  const folded = moment && initialEntries.length > FEW_INITIAL ? initialEntries.length : 0;
  const hidden = Math.max(0, Math.max(folded, dictionary.length - FIRST_LISTED) - extra);
  const [added, used] = [new Set(moment?.learnt), moment ? teacher.used(moment) : -1];
  const items = dictionary.slice(hidden).map((entry) => {
    const style = added.has(entry) ? "new" : entry.code === used ? "used" : "";
    const signs = element("span", "signs", entry.isReversed ? "⇄" : "", style === "new" ? "+" : "");
    signs.ariaHidden = "true";
    const words = element("span", "unseen", entry.isReversed ? " reversal" : "", ` ${style}`);
    return element("li", style, element("span", "number", `${entry.code}`), " ", pattern(bytesOf(entry), 24), signs, words);
  });
  byId("dictionary").replaceChildren(...items);
  byId("earlier").hidden = hidden === 0;
  byId("earlier").textContent = `Show earlier ${teacher.item}s (${grouped(hidden)})`;
  const size = counted(dictionary.length + run.initialCount - run.initial.length, teacher.item);
  byId("size").textContent = teacher === lz77 ? `${size}, by offset` : moment?.step.cleans ? `${size}, before the cleanup` : size;
  byId("legend").textContent = `+ new in this step · ${run.hasReversals ? "⇄ a reversal · " : ""}dark: used in this step`;
}

/**
 * Draws the page after `position` steps.
 * @type {(position: number, extra: number) => void}
 */
function draw(position, extra) {
  const moment = position > 0 ? moments[position - 1] : undefined;
  const dictionary = initialEntries.concat(learntIn(teacher, moments.slice(0, position)));
  const explanation = moment ? teacher.explain(moment, dictionary) : introduction();
  drawTape(explanation);
  const sections = explanation.stages.map(({ heading, content }) => element("section", "", element("h2", "", heading), ...content));
  byId("stages").replaceChildren(...sections);
  drawOutput(position);
  drawDictionary(dictionary, moment, extra);
  byId("offset").textContent = moment ? `at ${UNIT} offset ${grouped(moment.start)}` : "";
  byId("position").textContent = `Step ${grouped(position)} of ${grouped(moments.length)}`;
  // A screen reader hears the match and the code. The rest is there for it to read on demand.
  const gist = explanation.stages.slice(0, 2).map(({ content }) => content[0].textContent);
  byId("announcement").textContent = [`Step ${position}.`, ...gist].join(" ");
}
