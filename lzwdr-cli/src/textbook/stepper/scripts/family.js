// @ts-check
// How the page explains a step of LZW, LZ78 and LZ77, each in its own words.

/** LZW's initial patterns, in the order of their codes. */
const letters = run.alphabet ? [...fromHex(run.alphabet)] : Array.from({ length: 256 }, (_, byte) => String.fromCharCode(byte));
/** In `.Z` and in an image stream, this code empties the dictionary. An image stream starts with it, and has END after it. */
const [CLEAR, END] = [letters.length, letters.length + 1];
const isImage = run.firstWidth > 0;

/** @type {Teacher} */
const lzw = {
  title: run.algorithm === "z" ? "LZW (.Z)" : isImage ? `LZW (${run.algorithm.replace("-lzw", "").toUpperCase()})` : "LZW",
  rules: [
    "Match: the phrase grows a byte at a time, for as long as it is in the dictionary.",
    "Emit the code of the phrase.",
    "Learn the phrase followed by the next byte. That byte starts the next phrase.",
    ...(isImage ? [`The stream starts with CLEAR, ${CLEAR}, and ends with END, ${END}. Its first codes have ${run.firstWidth} bits.`] : []),
  ],
  store: "Dictionary",
  item: "pattern",
  initial: () => letters.map((letter, place) => forward(run.firstCode + place, letter)),
  firstFree: isImage ? END + 1 : run.algorithm === "z" ? CLEAR + 1 : run.firstCode + letters.length,
  learn: ({ step, phrase, next, free }) => step.learnt.map(() => forward(free, phrase + next)),
  used: ({ step }) => step.code,
  written: ({ step, number }) => [
    ...(isImage && number === 1 ? [CLEAR] : []),
    step.code,
    ...(step.cleans ? [CLEAR] : []),
    ...(isImage && number === run.totalSteps ? [END] : []),
  ].map(String),
  explain({ step, start, phrase, next, learnt }) {
    const ending = step.cleans
      ? [", and the encoder ends the phrase there to clear the dictionary."]
      : next ? [", but ", pattern(phrase + next), " is not."] : [", and the input ends there."];
    const lesson = learnt.length > 0
      ? sentence(pattern(phrase + next), " ", element("span", "verdict new", `new: ${learnt[0].code}`))
      : sentence(next ? "The dictionary is full, so it learns nothing." : "There is no next byte, so nothing is learnt.");
    const events = [
      ...(step.fills ? [`The dictionary is now full${isImage ? "" : `: all ${grouped(run.capacity)} codes are taken`}.`] : []),
      ...(step.cleans ? [`The code ${CLEAR} is CLEAR. It takes the dictionary back to the single bytes.`] : []),
      ...(step.nextWidth ? [`From here on the codes are ${step.nextWidth} bits wide.`] : []),
    ];
    return {
      from: start,
      marks: [
        { label: "phrase", style: "current", length: phrase.length },
        { label: "next", style: "following", length: next.length },
      ],
      stages: [
        stage("1. Match", sentence(pattern(phrase), " is in the dictionary", ...ending)),
        stage("2. Emit", sentence("The code of ", pattern(phrase), " is ", codeBox(step.code), ".")),
        stage("3. Learn", lesson, ...events.map((event) => element("p", "event", event))),
      ],
    };
  },
};

/**
 * The number of an LZ78 phrase's prefix, in as many bits as the number of the phrase before needs.
 * @type {(moment: Moment) => string}
 */
const prefixBits = ({ step, number }) => (number === 1 ? "" : step.code.toString(2).padStart((number - 1).toString(2).length, "0"));

/** @type {Teacher} */
const lz78 = {
  title: "LZ78",
  rules: [
    "Match: read bits until they are not yet a phrase.",
    "Write a pair: the number of the phrase's prefix, and its last bit.",
    "Learn the phrase under the next number.",
  ],
  store: "Dictionary",
  item: "phrase",
  initial: () => [forward(0, "")],
  firstFree: 1,
  learn: ({ phrase, number }) => [forward(number, phrase)],
  used: ({ step }) => step.code,
  written: ({ step, phrase }) => [`(${step.code},${phrase.slice(-1)})`],
  explain(moment) {
    const { step, number, start, phrase } = moment;
    const [prefix, bit, bits] = [phrase.slice(0, -1), phrase.slice(-1), prefixBits(moment)];
    const appended = start + phrase.length - run.totalBits;
    const padding = `The input ended inside this phrase, so it was completed with ${counted(appended, "bit")}.${run.isTyped ? "" : " The file's first byte holds that count."}`;
    const known = prefix ? [pattern(prefix), ` is phrase ${step.code}`] : ["The empty prefix is phrase 0"];
    const width = bits ? `The prefix's number takes ${counted(bits.length, "bit")}` : "The first prefix needs no bits";
    return {
      from: start,
      marks: [
        { label: "prefix", style: "earlier", length: prefix.length },
        { label: "last bit", style: "current", length: 1 },
      ],
      stages: [
        stage("1. Match", sentence(...known, ", but ", pattern(phrase), " is not yet a phrase."), ...(appended > 0 ? [element("p", "event", padding)] : [])),
        stage("2. Write", sentence("The pair is ", codeBox(`(${step.code},${bit})`), `. ${width}, so the file gets `, pattern(bits + bit), ".")),
        stage("3. Learn", sentence(pattern(phrase), " ", element("span", "verdict new", `new: ${number}`))),
      ],
    };
  },
};

const [SHORTEST_MATCH, LONGEST_MATCH] = [3, 258];

/** @type {(value: number, width: number) => HTMLElement} */
const binary = (value, width) => pattern(value.toString(2).padStart(width, "0"));

/**
 * LZ77 has no dictionary. In its place the page lists the tokens by offset, since a match can begin only
 * where one of them did. A page covers less input than the window holds, so none is ever out of reach.
 * @type {Teacher}
 */
const lz77 = {
  title: "LZ77",
  rules: [
    "Search the window for the longest match that begins where an earlier token began.",
    "Write a token: a match of 3 to 258 bytes as its length and distance, or else one literal byte.",
  ],
  store: "Window",
  item: "token",
  initial: () => [],
  firstFree: 0,
  learn: ({ start, phrase }) => [forward(start, phrase)],
  used: ({ step, start }) => (step.code ? start - step.code : -1),
  written: ({ step, phrase }) => [step.code ? `(${step.length},${step.code})` : phrase],
  explain: (moment) => (moment.step.code ? explainMatch(moment) : explainLiteral(moment)),
};

/** @type {(moment: Moment) => Explanation} */
function explainLiteral({ start, phrase }) {
  const ahead = input.slice(start, start + SHORTEST_MATCH);
  const search = ahead.length < SHORTEST_MATCH
    ? sentence("Fewer than 3 bytes are left, which is too few for a match.")
    : sentence("A match needs 3 bytes, and ", pattern(ahead), " is not found where any earlier token began.");
  const bits = sentence("The file gets the flag ", binary(0, 1), " and the byte ", binary(phrase.charCodeAt(0), 8), ".");
  return {
    from: start,
    marks: [{ label: "literal", style: "current", length: 1 }],
    stages: [stage("1. Search", search), stage("2. Write", sentence("The token is the literal ", pattern(phrase), "."), bits)],
  };
}

/** @type {(moment: Moment) => Explanation} */
function explainMatch({ step: { length, code: distance }, start, phrase, next }) {
  const source = start - distance;
  const isMiss = next !== "" && length < LONGEST_MATCH;
  const ending = isMiss
    ? ["It ends because the source goes on with ", pattern(input[source + length]), " and the input with ", pattern(next), "."]
    : [next ? "No match may be longer than 258 bytes." : "The input ends there."];
  const overlap = length > distance ? [sentence("It is longer than its distance, so it copies bytes that it has just made.")] : [];
  const found = sentence("The longest match is ", pattern(phrase), `, from offset ${grouped(source)}, ${counted(distance, "byte")} back.`);
  return {
    from: source,
    marks: [
      { label: "source", style: "earlier", length: Math.min(length, distance) },
      { label: "", style: "between", length: Math.max(0, distance - length) },
      { label: "match", style: "current", length },
      { label: "miss", style: "following", length: isMiss ? 1 : 0 },
    ],
    stages: [
      stage("1. Search", found, sentence(...ending), ...overlap),
      stage(
        "2. Write",
        sentence("The token is ", codeBox(`(${length},${distance})`), `: length ${length}, distance ${distance}.`),
        sentence("The file gets the flag ", binary(1, 1), ", the length less 3 as ", binary(length - SHORTEST_MATCH, 8), ", and the distance less 1 as ", binary(distance - 1, 15), "."),
      ),
    ],
  };
}
