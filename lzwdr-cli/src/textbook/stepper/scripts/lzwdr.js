// @ts-check
// How the page explains a step of LZWdR: match, emit, learn and clean up.

/** Of a step with more candidates, the first ones and the last are shown. A run can have thousands. */
const MOST_CANDIDATES = 32;

/** @type {(moment: Moment) => boolean} */
const isEscape = ({ step, free }) => step.code >= free;

/** @type {Teacher} */
const lzwdr = {
  title: "LZWdR",
  rules: [
    "Match: the phrase Pb grows a byte at a time, for as long as it is in the dictionary.",
    "Emit the code of Pb.",
    `Learn the previous phrase Pa followed by each prefix of Pb${run.hasReversals ? ", and the reversal of each" : ""}.`,
    `${run.cleanup === "none" ? "" : "Clean up if that filled the dictionary. Otherwise "}Pb becomes Pa.`,
  ],
  store: "Dictionary",
  item: "pattern",
  initial: () => run.initial.map((hex, index) => forward(index + 1, fromHex(hex))),
  firstFree: run.initialCount + 1,
  learn: ({ step, phrase, previous, free }) =>
    step.learnt.map((length, index) => ({
      code: free + index,
      // Only an escaped byte is learnt alone. Every other pattern starts with Pa.
      bytes: length === 1 ? phrase : (previous + phrase).slice(0, Math.abs(length)),
      isReversed: length < 0,
    })),
  used: (moment) => (isEscape(moment) ? -1 : moment.step.code),
  written: ({ step, number }) => (number === run.totalSteps ? [`${step.code}`, "0"] : [`${step.code}`]),
  explain: (moment, dictionary) => ({
    from: moment.start - moment.previous.length,
    marks: [
      { label: "Pa", style: "earlier", length: moment.previous.length },
      { label: "Pb", style: "current", length: moment.phrase.length },
      { label: "miss", style: "following", length: isEscape(moment) ? 0 : moment.next.length },
    ],
    stages: [
      stage("1. Match", matching(moment)),
      stage("2. Emit", emitting(moment)),
      stage("3. Learn", ...learning(moment, dictionary)),
      ...(moment.step.fills ? [stage("4. Clean up", ...cleaning(moment.step))] : []),
    ],
  }),
};

/** @type {(moment: Moment) => HTMLElement} */
function matching(moment) {
  const { phrase, next } = moment;
  if (isEscape(moment)) return sentence(pattern(phrase), " is not in the dictionary, so Pb is that one byte.");
  if (!next) return sentence(pattern(phrase), " is in the dictionary, and the input ends there.");
  return sentence(pattern(phrase), " is in the dictionary, but ", pattern(phrase + next), " is not.");
}

/** @type {(moment: Moment) => HTMLElement} */
function emitting(moment) {
  const { step, phrase, free, number } = moment;
  const end = number === run.totalSteps ? [" Then ", codeBox(0), " ends the list."] : [];
  if (!isEscape(moment)) return sentence("Pb is ", pattern(phrase), ", and its code is ", codeBox(step.code), ".", ...end);
  const sum = `: ${counted(free - 1, "pattern")} + 1 + the byte's value, ${phrase.charCodeAt(0)}.`;
  return sentence("The escape is ", codeBox(step.code), sum, ...end);
}

/** @type {(moment: Moment, dictionary: Entry[]) => HTMLElement[]} */
function learning(moment, dictionary) {
  const { phrase, previous, free, learnt } = moment;
  if (free > run.capacity) return [sentence("The dictionary is full, so it learns nothing.")];
  const single = isEscape(moment) ? [sentence("The byte ", pattern(phrase), ` itself is new, and gets code ${learnt[0].code}.`)] : [];
  if (!previous) return [...single, sentence("There is no Pa yet, so there are no candidates.")];

  const headings = ["Pa + a prefix of Pb", ...(run.hasReversals ? ["Its reversal"] : [])];
  const table = element("table", "", element("tr", "", ...headings.map((heading) => element("th", "", heading))));
  for (let length = 1; length <= phrase.length; length++) {
    if (length === MOST_CANDIDATES && length < phrase.length) {
      const gap = `… ${counted(phrase.length - length, "more candidate")} …`;
      table.append(element("tr", "", ...headings.map(() => element("td", "note", gap))));
      length = phrase.length;
    }
    const cells = headings.map((_, column) => candidate(moment, dictionary, length, column === 1));
    table.append(element("tr", "", ...cells));
  }
  return [...single, table];
}

/**
 * The cell for Pa followed by `length` bytes of Pb, which are underlined, or for the reversal of that.
 * @type {(moment: Moment, dictionary: Entry[], length: number, isReversed: boolean) => HTMLElement}
 */
function candidate(moment, dictionary, length, isReversed) {
  const [pa, prefix] = [moment.previous, moment.phrase.slice(0, length)];
  const parts = isReversed
    ? [element("u", "", ...shortened(backwards(prefix))), ...shortened(backwards(pa))]
    : [...shortened(pa), element("u", "", ...shortened(prefix))];
  const shown = element("span", "pattern", ...parts);
  return element("td", "", element("div", "candidate", shown, " ", verdict(moment, dictionary, pa + prefix, isReversed)));
}

/** @type {(moment: Moment, dictionary: Entry[], bytes: string, isReversed: boolean) => HTMLElement} */
function verdict({ step, learnt }, dictionary, bytes, isReversed) {
  const added = learnt.find((entry) => entry.bytes.length === bytes.length && entry.isReversed === isReversed);
  if (added) return element("span", "verdict new", `new: ${added.code}`);
  const wanted = isReversed ? backwards(bytes) : bytes;
  if (isReversed && wanted === bytes) return element("span", "verdict palindrome", "palindrome");
  const found = dictionary.find((entry) => entry.bytes.length === bytes.length && bytesOf(entry) === wanted);
  if (found) return element("span", "verdict", `present: ${found.code}`);
  if (run.initial.length === run.initialCount) return element("span", "verdict", "no room");
  // It may be one of the primed patterns that the page does not list. If there was room, it must be.
  return element("span", "verdict", step.fills ? "not added" : "present");
}

/** @type {(step: Step) => HTMLElement[]} */
function cleaning(step) {
  const initial = counted(run.initialCount, "initial pattern");
  const kept = `${counted(step.kept.length, "learnt pattern")}: the most used${run.hasReversals ? " and their reversals" : ""}, under new codes`;
  const outcomes = {
    none: "It stays as it is, and learns no more.",
    reset: `A reset takes it back to its ${initial}. The next phrase has no Pa.`,
    prune: `A prune keeps ${run.initialCount ? `its ${initial} and ` : ""}${kept}. The next phrase has no Pa.`,
  };
  const notice = element("p", "event", `The dictionary is full, with ${counted(run.capacity, "pattern")}. ${outcomes[run.cleanup]}`);
  const listed = keptBy(step, lzwdr.firstFree).slice(0, MOST_CANDIDATES);
  if (listed.length === 0) return [notice];
  const names = listed.flatMap((entry) => [" ", pattern(entry.bytes), `\u00a0=\u00a0${entry.code}`, ","]).slice(0, -1);
  return [notice, sentence("Kept:", ...names, listed.length < step.kept.length ? ", and the rest in the next step's dictionary." : ".")];
}
