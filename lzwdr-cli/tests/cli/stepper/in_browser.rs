//! The page as a reader meets it. These tests need Chromium, so they are `#[ignore]`d, and `.ci/run`
//! installs it and includes them.

use lzwdr_core::conformance::samples::{noise, text};

use super::browser::Browser;
use crate::Sandbox;

const ANNEX: &[u8] = b"ABABABBABABAABBABBAB";
const PROJECTOR: u32 = 1280;
const PHONE: u32 = 360;

/// Opens the page for `input`. Its file has a name that would break a careless page.
fn show(browser: &mut Browser, options: &str, input: &[u8], width: u32) {
    let sandbox = Sandbox::with(&[("<!--<script>", input), ("sample", b"ABBA")]);
    sandbox.run(&format!("encode -q --html page.html {options} <!--<script>")).success();
    browser.open(&sandbox.path("page.html"), width);
}

#[test]
#[ignore = "needs Chromium"]
fn keys_buttons_and_the_slider_lead_to_the_32_patterns_of_the_annex() {
    let browser = &mut Browser::start();
    for width in [PROJECTOR, PHONE] {
        show(browser, "--alphabet AB", ANNEX, width);
        browser.press("ArrowRight", 5);
        assert_eq!(browser.text(".mark > *"), "AB|Pa|BABA|Pb|B|miss");
        assert_eq!(
            browser.text("#stages p"),
            "BABA is in the dictionary, but BABAB is not.|Pb is BABA, and its code is 8."
        );
        assert!(browser.text("td").starts_with("ABB new: 9|BBA new: 13|ABBA new: 10|ABBA palindrome|"));
        browser.click("#back");
        assert_eq!(browser.text("#position"), "Step 4 of 8");
        browser.drag("#slider", 0.5, 0.25);
        assert_eq!(browser.text("#position"), "Step 2 of 8");
        // The slider has the focus now, and a key must still take only one step.
        browser.press("ArrowLeft", 1);
        browser.click("#next");
        assert_eq!(browser.text("#position"), "Step 2 of 8");
        browser.click("#last");
        assert_eq!(browser.text("#output"), "1, 2, 3, 3, 8, 4, 11, 5, 0");
        assert_eq!(
            browser.text("#dictionary .pattern"),
            "A|B|AB|BA|BAB|ABA|ABAB|BABA|ABB|ABBA|ABBAB|ABBABA|BBA|BABBA|ABABBA|BABAB|BABABA|ABABAB|BAA|BAAB|\
             BAABB|BAABBA|BAABBAB|AAB|BBAAB|ABBAAB|BABBAAB|ABBABB|ABBABBA|ABBABBAB|BBABBA|BABBABBA"
        );
        let codes: Vec<String> = (1..=32).map(|code| code.to_string()).collect();
        assert_eq!(browser.text("#dictionary .number"), codes.join("|"));
        browser.press("Home", 1);
        assert_eq!(browser.text("#dictionary .pattern"), "A|B");
    }
}

#[test]
#[ignore = "needs Chromium"]
fn each_algorithm_and_option_is_explained_in_its_own_words() {
    let browser = &mut Browser::start();
    for (options, input, steps, words) in [
        ("--alphabet AB --order interleaved", ANNEX, 5, "ABB new: 9BBA new: 10"),
        ("--alphabet AB --no-reverse", ANNEX, 2, "prefix of PbAB new: 3"),
        ("--alphabet AB --prime sample", ANNEX, 2, "Pb is AB, and its code is 3."),
        ("--alphabet AB --dict-size 14 --cleanup reset", ANNEX, 5, "ABABBA no room4. Clean up"),
        ("--alphabet AB --dict-size 14 --cleanup reset", ANNEX, 6, "There is no Pa"),
        ("--alphabet AB --dict-size 14 --cleanup prune", ANNEX, 5, "Kept: AB\u{a0}=\u{a0}3, BA"),
        ("--alphabet AB --dict-size 4", ANNEX, 3, "is full, so it learns nothing"),
        ("--initial empty", ANNEX, 2, "The escape is 68: 1 pattern + 1 + the byte's value, 66."),
        ("--alphabet A", b"AAAA", 3, "AAA new: 3AAA palindrome"),
        ("--alphabet A", b"AAAAA", 4, "AAA present: 3"),
        (
            "-a gif-lzw --min-code-size 2",
            b"\0\x01\x02\x03",
            3,
            "new: 8From here on the codes are 4 bits wide.",
        ),
        ("", b"", 1, "The input is empty"),
        ("-a lzw", b"abracadabra", 8, "The code of ab is 256.3. Learnabr new: 263"),
        (
            "-a lzw --list --alphabet AB --first-code 1",
            b"ABABABA",
            3,
            "The code of AB is 3.3. LearnABA new: 5",
        ),
        ("-a lz78 --bits", b"0 00 0\n", 3, "completed with 1 bit.2. Write"),
        ("-a z", b"abracadabra", 8, "The code of ab is 257."),
        ("-a lz78", &[0x17], 3, "The pair is (0,1). The prefix's number takes 2 bits, so the file gets 001."),
        ("-a lz77", b"abcabcabc", 4, "The token is (6,3)"),
    ] {
        show(browser, options, input, PROJECTOR);
        browser.press("PageDown", steps);
        let stages = browser.text("#stages");
        assert!(stages.contains(words), "{options}: {stages}");
    }
}

#[test]
#[ignore = "needs Chromium"]
fn at_every_step_the_code_names_the_phrase_in_the_dictionary_shown() {
    let browser = &mut Browser::start();
    let every_step = "moments.every((moment, index) => {
        const before = learntIn(teacher, moments.slice(0, index + 1)).filter(entry => !moment.learnt.includes(entry));
        const entry = initialEntries.concat(before).find(entry => entry.code === moment.step.code);
        teacher.explain(moment, before);
        return entry ? bytesOf(entry) === moment.phrase : teacher.used(moment) < 0;
    })";
    for options in [
        "--order interleaved",
        "--dict-size 400 --cleanup reset --prime sample",
        "--dict-size 400 --cleanup prune --prime sample",
        "--dict-size 60 --cleanup prune --initial empty",
        "-a lzw --dict-size 512",
        "-a z --dict-size 1024",
    ] {
        show(browser, options, &text(1, 2000), PROJECTOR);
        assert_eq!(browser.evaluate(every_step), true, "{options}");
    }
}

#[test]
#[ignore = "needs Chromium"]
fn markup_stays_text_and_a_long_run_says_where_it_stops() {
    let browser = &mut Browser::start();
    show(browser, "", "</script><img onerror=x()>ação\n\u{202e}".as_bytes(), PHONE);
    assert_eq!(browser.text("h1, .after"), r"LZWdR on <!--<script>|</script><img␣onerror=x()>ação\nE280AE");
    browser.press("End", 1);
    assert_eq!(browser.evaluate("document.images.length"), 0);
    assert_eq!(browser.text("#limit"), "");

    for (options, input, words) in [
        ("", vec![b'a'; 1 << 20], "the first 19 of"),
        ("", noise(1, 10_000), "the first 2,000 of"),
        ("-a lz77", vec![0; 1 << 20], "This page shows the first"),
    ] {
        show(browser, options, &input, PHONE);
        browser.press("End", 1);
        assert!(browser.text("#limit").contains(words), "{words}");
        assert_eq!(browser.evaluate("document.documentElement.scrollWidth <= innerWidth"), true, "{words}");
    }
}
