//! The sentences around the tables: a [`warning`], the [`method`] and the [`notes`].

use std::sync::LazyLock;

use super::number;
use crate::compare::row::{Figures, Row, Section};
use crate::compare::signed_rank::FEWEST_ROUNDS;

/// A list in a sentence names this many items, and counts the rest.
const MOST_NAMED: usize = 7;
/// The machine counts as busy if the rounds spent more than this share of their time waiting for the
/// processor. Other programs were then filling its caches too.
const MOST_WAITING: f64 = 0.2;

/// A reason not to trust the ranks, if there is one. One noisy row can be the row's own doing, so
/// the machine is blamed only when a third of the rows are noisy, or when it kept the rounds waiting.
pub fn warning(section: &Section) -> Option<&'static str> {
    let noisy = section.measured().filter(|(_, figures)| figures.encode.time.is_noisy()).count();
    let rows = section.measured().count();
    (rows > 0 && (3 * noisy >= rows || section.waiting > MOST_WAITING)).then_some(
        "the machine is too busy to tell close rows apart; stop other programs, or give more --runs",
    )
}

/// How the speeds were measured, and with what.
pub fn method(files: &[Section]) -> String {
    let runs = || files.iter().flat_map(Section::measured).map(|(_, figures)| figures.encode.time.runs());
    let (fewest, most) = (runs().min().unwrap_or(0), runs().max().unwrap_or(0));
    let from = if fewest < most { format!("{fewest} to ") } else { String::new() };
    let ranks = if fewest < FEWEST_ROUNDS {
        format!("Ranks take at least {FEWEST_ROUNDS} rounds.")
    } else {
        "Rivals are compared round by round. One is clearly faster if Wilcoxon's signed-rank test shows a lead of \
         over 5%, and it then has the better rank."
            .into()
    };
    format!(
        "Speeds are medians of {from}{} on one thread, with their range. {ranks} Measured by lzwdr {}{} on {}.",
        number::counted(most as u64, "round"),
        env!("CARGO_PKG_VERSION"),
        if cfg!(debug_assertions) { " (a debug build)" } else { "" },
        *MACHINE,
    )
}

/// The processor, its cores, and the system.
pub static MACHINE: LazyLock<String> = LazyLock::new(|| {
    // Only Linux has this file. Elsewhere the architecture has to do.
    let details = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = details.lines().find_map(|line| line.strip_prefix("model name")?.split_once(':'));
    format!(
        "{}{}, {}, {}",
        model.map_or(String::new(), |(_, name)| format!("{}, ", name.trim())),
        number::counted(std::thread::available_parallelism().map_or(1, usize::from) as u64, "core"),
        std::env::consts::ARCH,
        std::env::consts::OS,
    )
});

/// What a reader needs to know to compare these rows. Only what applies to them is said.
pub fn notes(section: &Section) -> Vec<String> {
    let any =
        |test: &dyn Fn(&Row, &Figures) -> bool| section.measured().any(|(row, figures)| test(row, figures));
    let on_edges =
        |backend: &str| any(&|row, figures| row.backend == backend && figures.work.code_path() == "edges");
    let has = |backend: &str| any(&|row, _| row.backend == backend);
    // An input of less than two bytes has nothing to look up, whatever the algorithm.
    let has_pairs = any(&|row, _| row.bytes_in > 1);
    let idle = settings_where(section, |figures| figures.work.lookups == 0 && has_pairs);
    let on_idle = format!(
        "No dictionary backend is used by {}, so the choice of one changes nothing there.",
        list(idle.clone())
    );
    let on_paths = [
        (
            section.by_setting().any(|rows| rows.len() > 1),
            "Named backends with one setting and one code path run the same encoder, so only the data structure differs.",
        ),
        (
            any(&|_, figures| figures.work.uses_fingerprints),
            "The fingerprints path files one entry for a pattern and its reversal, where the edges path keeps a \
             shared table of reversals.",
        ),
        (
            has("auto"),
            "The backend auto is fingerprint until a full dictionary of lzwdr or lzw has an automaton built from it.",
        ),
        (
            on_edges("buckets") && on_edges("fingerprint"),
            "On the edges path, fingerprint and buckets are the same table.",
        ),
        (!idle.is_empty(), &on_idle),
        (any(&|row, _| row.setting.algorithm != "lzwdr"), "Only lzwdr uses a backend to decode."),
    ];
    let on_columns = [
        (
            any(&|_, figures| figures.packed_bytes != figures.bytes_out),
            "Binary is the ratio with LZWdR's codes counted as bits, not as decimal text.",
        ),
        (true, "A peak is the most heap that one run held at once, apart from its input and output."),
        (true, "Own memory is the backend's at the end, and shared memory is the rest of the dictionary."),
    ];
    let paragraph = |sentences: &[(bool, &str)]| {
        sentences.iter().filter(|(applies, _)| *applies).map(|(_, text)| *text).collect::<Vec<_>>().join(" ")
    };
    [paragraph(&on_paths), paragraph(&on_columns)].into_iter().filter(|text| !text.is_empty()).collect()
}

/// The names of the settings that have a row whose figures pass `test`.
pub fn settings_where(section: &Section, test: impl Fn(&Figures) -> bool) -> Vec<String> {
    let groups = section.by_setting().filter(|rows| rows.iter().filter_map(Row::figures).any(&test));
    groups.map(|rows| rows[0].setting.to_string()).collect()
}

/// Joins names as in "a, b and c".
pub fn list(mut names: Vec<String>) -> String {
    if names.len() > MOST_NAMED {
        let others = names.split_off(MOST_NAMED - 1).len();
        names.push(format!("{others} others"));
    }
    let last = names.pop().unwrap_or_default();
    if names.is_empty() { last } else { format!("{} and {last}", names.join(", ")) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compare::row::tests::row;

    fn section(rows: &[Row]) -> Section {
        Section::ranked("file".into(), rows.to_vec())
    }

    #[test]
    fn the_machine_is_blamed_for_many_noisy_rows_or_a_long_wait() {
        let (calm, noisy) = (row("a", "hash", 1, &[1.0; 5]), row("a", "trie", 1, &[1.0, 1.0, 1.5, 2.0, 2.0]));
        assert!(warning(&Section { waiting: 0.5, ..section(std::slice::from_ref(&calm)) }).is_some());
        assert!(warning(&section(&[calm.clone(), noisy.clone()])).is_some());
        assert!(warning(&section(&[calm.clone(), calm.clone(), calm, noisy])).is_none());
    }
}
