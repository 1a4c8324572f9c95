//! The sentences around the tables: the [`conclusion`], a [`warning`], the [`method`] and the [`notes`].

use super::number;
use crate::compare::row::{Figures, Row, Section};
use crate::compare::timing::FEWEST_TO_RANK;

/// A list in a sentence names this many items, and counts the rest.
const MOST_NAMED: usize = 5;
/// The machine counts as busy if the rounds spent more than this share of their time waiting for the
/// processor. Other programs were then filling its caches too.
const MOST_WAITING: f64 = 0.2;

/// One sentence on the fastest and the smallest.
pub fn conclusion(section: &Section) -> String {
    let mut rows: Vec<(&Row, &Figures)> = section.measured().collect();
    rows.sort_by(|a, b| a.1.encode.median.total_cmp(&b.1.encode.median));
    let smallest = rows.iter().min_by_key(|(_, figures)| figures.packed_bytes);
    let (Some(&(fastest, fast)), Some(&(smallest, small))) = (rows.first(), smallest) else {
        return "No row could be measured.".into();
    };
    let has_one_setting = section.by_setting().count() == 1;
    let name = |row: &Row| match row.backend {
        backend if has_one_setting && backend != "none" => backend.into(),
        "none" => row.setting.to_string(),
        backend => format!("{} on {backend}", row.setting),
    };
    // Within the fastest row's setting the ranks decide, so that the sentence agrees with the table.
    let ties = |(row, figures): &&(&Row, &Figures)| {
        row.rank == Some(1)
            && (row.setting == fastest.setting || !fast.encode.is_clearly_shorter_than(&figures.encode))
    };
    let winners: Vec<String> = rows.iter().filter(ties).map(|(row, _)| name(row)).collect();
    let speed = number::short(fastest.speed(fast.encode).median);
    let on_speed = match winners.len() {
        1 => format!("The fastest to encode is {}, at {speed} MB/s", winners[0]),
        _ => format!("The fastest to encode is a tie between {}, at up to {speed} MB/s", list(winners)),
    };

    let mut size = number::counted(small.packed_bytes, "byte");
    if small.packed_bytes != small.bytes_out {
        size += " in binary";
    }
    size.extend(smallest.ratio(small.packed_bytes).map(|ratio| format!(" (ratio {})", number::ratio(ratio))));
    let settings = settings_where(section, |figures| figures.packed_bytes == small.packed_bytes);
    let whatever = if has_one_setting && rows.len() > 1 { " on every backend" } else { "" };
    format!("{on_speed}; the smallest output is from {}, {size}{whatever}.", list(settings))
}

/// A reason not to trust the ranks, if there is one. One noisy row can be the row's own doing, so
/// the machine is blamed only when a third of the rows are noisy, or when it kept the rounds waiting.
pub fn warning(section: &Section) -> Option<&'static str> {
    let noisy = section.measured().filter(|(_, figures)| figures.encode.is_noisy()).count();
    let rows = section.measured().count();
    (rows > 0 && (3 * noisy >= rows || section.waiting > MOST_WAITING)).then_some(
        "the machine is too busy to tell close rows apart; stop other programs, or give more --runs",
    )
}

/// How the speeds were measured, and with what.
pub fn method(files: &[Section]) -> String {
    let runs = || files.iter().flat_map(Section::measured).map(|(_, figures)| figures.encode.runs);
    let (fewest, most) = (runs().min().unwrap_or(0), runs().max().unwrap_or(0));
    let from = if fewest < most { format!("{fewest} to ") } else { String::new() };
    let ties = if fewest < FEWEST_TO_RANK {
        "That is too few to rank, so all rows tie."
    } else {
        "Rows that the runs cannot tell apart share a rank."
    };
    let rounds = number::counted(most as u64, "round");
    format!("Speeds are medians of {from}{rounds} on one thread, with their range. {ties} {}", machine())
}

fn machine() -> String {
    // Only Linux has this file. Elsewhere the architecture has to do.
    let details = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = details.lines().find_map(|line| line.strip_prefix("model name")?.split_once(':'));
    format!(
        "Measured by lzwdr {}{} on {}{}, {}, {}.",
        env!("CARGO_PKG_VERSION"),
        if cfg!(debug_assertions) { " (a debug build)" } else { "" },
        model.map_or(String::new(), |(_, name)| format!("{}, ", name.trim())),
        number::counted(std::thread::available_parallelism().map_or(1, usize::from) as u64, "core"),
        std::env::consts::ARCH,
        std::env::consts::OS,
    )
}

/// What a reader needs to know to compare these rows. Only what applies to them is said.
pub fn notes(section: &Section) -> Vec<String> {
    let any =
        |test: &dyn Fn(&Row, &Figures) -> bool| section.measured().any(|(row, figures)| test(row, figures));
    let on_edges =
        |backend: &str| any(&|row, figures| row.backend == backend && figures.work.code_path() == "edges");
    let has = |backend: &str| any(&|row, _| row.backend == backend);
    let idle = settings_where(section, |figures| figures.work.lookups == 0);
    let on_idle = format!(
        "No dictionary backend is used by {}, so the choice of one changes nothing there.",
        list(idle.clone())
    );
    let on_paths = [
        (
            section.by_setting().any(|rows| rows.len() > 1),
            "Rows of one setting and one code path run the same encoder, so only the data structure differs.",
        ),
        (
            any(&|_, figures| figures.work.uses_fingerprints),
            "The fingerprints path files one entry for a pattern and its reversal, where the edges path keeps a \
             shared table of reversals.",
        ),
        (
            has("auto") && has("fingerprint"),
            "The backend auto is fingerprint until the dictionary is frozen.",
        ),
        (
            on_edges("buckets") && (on_edges("fingerprint") || on_edges("auto")),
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
        (true, "Own memory is the backend's, and shared memory is the rest of the dictionary."),
        (any(&|row, _| row.setting.level.is_some()), "For lzr, only the backend's memory is known."),
    ];
    let paragraph = |sentences: &[(bool, &str)]| {
        sentences.iter().filter(|(applies, _)| *applies).map(|(_, text)| *text).collect::<Vec<_>>().join(" ")
    };
    [paragraph(&on_paths), paragraph(&on_columns)].into_iter().filter(|text| !text.is_empty()).collect()
}

/// The names of the settings that have a row whose figures pass `test`.
fn settings_where(section: &Section, test: impl Fn(&Figures) -> bool) -> Vec<String> {
    let groups = section.by_setting().filter(|rows| rows.iter().filter_map(Row::figures).any(&test));
    groups.map(|rows| rows[0].setting.to_string()).collect()
}

/// Joins names as in "a, b and c".
fn list(mut names: Vec<String>) -> String {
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
    fn the_conclusion_names_a_winner_or_a_tie() {
        let (fast, slow) =
            (row("lzw", "hash", 500_000, &[0.01; 5]), row("lz78", "trie", 250_000, &[0.02; 5]));
        assert_eq!(
            conclusion(&section(&[fast.clone(), slow])),
            "The fastest to encode is lzw on hash, at 100 MB/s; the smallest output is from lz78, 250000 bytes (ratio 4.000)."
        );
        let tie = conclusion(&section(&[fast, row("lzw", "trie", 500_000, &[0.0101; 5])]));
        assert!(
            tie.starts_with("The fastest to encode is a tie between hash and trie, at up to 100 MB/s;"),
            "{tie}"
        );
    }

    #[test]
    fn a_noisy_row_does_not_bring_a_slow_one_into_the_tie() {
        let noisy = row("b", "hash", 1, &[1.0, 1.5, 1.5, 1.5, 2.0]);
        let text =
            conclusion(&section(&[row("c", "hash", 1, &[2.0; 5]), noisy, row("a", "hash", 1, &[1.0; 5])]));
        assert!(text.contains("a tie between a on hash and b on hash, at"), "{text}");
    }

    #[test]
    fn the_machine_is_blamed_for_many_noisy_rows_or_a_long_wait() {
        let (calm, noisy) = (row("a", "hash", 1, &[1.0; 5]), row("a", "trie", 1, &[1.0, 1.0, 1.5, 2.0, 2.0]));
        assert!(warning(&Section { waiting: 0.5, ..section(std::slice::from_ref(&calm)) }).is_some());
        assert!(warning(&section(&[calm.clone(), noisy.clone()])).is_some());
        assert!(warning(&section(&[calm.clone(), calm.clone(), calm, noisy])).is_none());
    }
}
