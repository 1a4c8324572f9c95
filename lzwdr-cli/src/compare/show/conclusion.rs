//! What to choose, and at what cost, in paragraphs that can be pasted into a report: [`of`].

use super::number;
use super::prose::{list, settings_where};
use super::table::excuse;
use crate::compare::row::{Cost, Direction, Failure, Row, Section};
use crate::compare::timing;

/// A paragraph on the backends of each setting that has a choice of them, and then one on the settings.
pub fn of(section: &Section) -> Vec<String> {
    let (row, name) = (section.measured().next(), &section.name);
    let Some((row, _)) = row.filter(|(row, _)| row.bytes_in > 0) else {
        return vec![format!("{name}: there is no verdict, since no row has a speed.")];
    };
    let mut paragraphs = Vec::new();
    if row.rank.is_none() {
        paragraphs.push("There is no verdict on speed: the rounds are too few.".into());
    }
    let has_one_setting = section.by_setting().count() == 1;
    for rows in section.by_setting() {
        let sentences = [failures(rows), on_backends(rows, has_one_setting)].concat();
        if !sentences.is_empty() {
            paragraphs.push(format!("{name}, {}. {}", rows[0].setting, sentences.join(" ")));
        }
    }
    paragraphs.extend((!has_one_setting).then(|| on_settings(section)).flatten());
    paragraphs
}

/// A row that was measured, in one direction.
struct Rival<'a> {
    name: String,
    speed: f64,
    cost: &'a Cost,
}

impl Rival<'_> {
    fn costs(&self) -> String {
        format!("{} MB/s in {}", number::short(self.speed), number::memory(self.cost.peak_bytes))
    }
}

/// Names `rivals` with their figures, as in "a (9 MB/s in 2 MiB)" or "a tie between a (...) and b (...)".
fn named(rivals: &[&Rival<'_>]) -> String {
    let names = list(rivals.iter().map(|rival| format!("{} ({})", rival.name, rival.costs())).collect());
    if rivals.len() > 1 { format!("a tie between {names}") } else { names }
}

/// Rivals, of which there is at least one. They stand in order of speed, the fastest first.
struct Race<'a>(Vec<Rival<'a>>);

impl<'a> Race<'a> {
    fn of(
        rows: impl IntoIterator<Item = &'a Row>,
        direction: Direction,
        name: fn(&Row) -> String,
    ) -> Option<Self> {
        let rival = |row: &'a Row| {
            let cost = row.figures()?.cost(direction);
            Some(Rival { name: name(row), speed: row.speed(cost).median, cost })
        };
        let mut rivals: Vec<Rival<'_>> = rows.into_iter().filter_map(rival).collect();
        rivals.sort_by(|a, b| a.cost.time.median.total_cmp(&b.cost.time.median));
        (!rivals.is_empty()).then_some(Self(rivals))
    }

    /// Those of rank 1, or `None` if the rounds are too few.
    fn fastest(&self) -> Option<Vec<&Rival<'a>>> {
        let ranks = timing::ranks(&self.0.iter().map(|rival| &rival.cost.time).collect::<Vec<_>>());
        let winners = self.0.iter().zip(ranks).filter(|(_, rank)| *rank == 1).map(|(rival, _)| rival);
        self.0[0].cost.time.can_be_ranked().then(|| winners.collect())
    }

    /// Those that no rival is clearly smaller than.
    fn smallest(&self) -> Vec<&Rival<'a>> {
        let is_beaten = |cost| self.0.iter().any(|other| other.cost.is_clearly_smaller_than(cost));
        self.0.iter().filter(|rival| !is_beaten(rival.cost)).collect()
    }

    /// What the fastest costs in memory, and the smallest in speed.
    fn trade(&self) -> Option<String> {
        let (fastest, smallest) = (self.fastest()?[0], self.smallest()[0]);
        if std::ptr::eq(fastest, smallest) {
            return Some("So there is no speed to trade for memory.".into());
        }
        let doubt =
            if fastest.cost.time.beats(&smallest.cost.time) { "" } else { ", but that lead is not proven" };
        Some(format!(
            "So {} takes {} times the memory of {}, and is {} times as fast{doubt}.",
            fastest.name,
            number::short(fastest.cost.peak_bytes as f64 / smallest.cost.peak_bytes as f64),
            smallest.name,
            number::short(smallest.cost.time.median / fastest.cost.time.median),
        ))
    }

    /// A sentence on those that are off the frontier, in what they are `doing`.
    fn beaten_on_both(&self, doing: &str) -> Option<String> {
        let is_beaten =
            |rival: &&Rival<'_>| !rival.cost.is_on_frontier(self.0.iter().map(|other| other.cost));
        let names: Vec<String> = self.0.iter().filter(is_beaten).map(|rival| rival.name.clone()).collect();
        let verb = if names.len() > 1 { "are" } else { "is" };
        let names = if names.is_empty() { "no backend".into() } else { list(names) };
        self.fastest().map(|_| format!("In {doing}, {names} {verb} beaten on both speed and memory."))
    }

    /// The figures of a middling rival, for when all run the same code.
    fn typical(&self) -> String {
        self.0[(self.0.len() - 1) / 2].costs()
    }
}

/// A sentence for each way in which some of `rows` failed.
fn failures(rows: &[Row]) -> Vec<String> {
    let sentence = |failure: Failure| {
        let failed = rows.iter().filter(|row| row.outcome.as_ref().err() == Some(&failure));
        let names: Vec<String> = failed.map(|row| row.backend.into()).collect();
        (!names.is_empty()).then(|| format!("This leaves out {} ({}).", list(names), excuse(failure)))
    };
    [Failure::MemoryLimit, Failure::RoundTrip].into_iter().filter_map(sentence).collect()
}

/// Sentences on the backends of one setting. If there is no choice to make, only a setting that `is_alone` gets one.
fn on_backends(rows: &[Row], is_alone: bool) -> Vec<String> {
    let race = |direction| Race::of(rows, direction, |row| row.backend.into());
    let (Some(encoders), Some(decoders)) = (race(Direction::Encode), race(Direction::Decode)) else {
        return Vec::new();
    };
    let uses_backend = rows.iter().filter_map(Row::figures).any(|figures| figures.work.lookups > 0);
    if encoders.0.len() == 1 || !uses_backend {
        let who = if uses_backend { format!("On {}, it", encoders.0[0].name) } else { "It".into() };
        let sentence =
            format!("{who} encodes at {}, and decodes at {}.", encoders.typical(), decoders.typical());
        return Vec::from_iter(is_alone.then_some(sentence));
    }
    let mut sentences = Vec::new();
    if let Some(fastest) = encoders.fastest() {
        sentences.push(format!("The fastest to encode is {}.", named(&fastest)));
        if fastest.iter().any(|rival| rival.name == "auto") {
            let others = rows.iter().filter(|row| row.backend != "auto");
            let structures = Race::of(others, Direction::Encode, |row| row.backend.into());
            let best = structures.as_ref().and_then(Race::fastest);
            // One that ties with `auto` has had its figures already.
            let words = |best: Vec<&Rival<'_>>| {
                if fastest.len() > 1 && best.len() == 1 { best[0].name.clone() } else { named(&best) }
            };
            sentences.extend(best.map(|best| format!("The fastest data structure is {}.", words(best))));
        }
    }
    sentences.push(format!("The smallest in memory is {}.", named(&encoders.smallest())));
    sentences.extend(encoders.trade());
    sentences.extend(encoders.beaten_on_both("encoding"));
    if rows[0].setting.algorithm == "lzwdr" {
        let fastest = decoders.fastest().map(|fastest| format!("the fastest is {}, and ", named(&fastest)));
        sentences.push(format!(
            "To decode, {}the smallest is {}.",
            fastest.unwrap_or_default(),
            named(&decoders.smallest())
        ));
        sentences.extend(decoders.beaten_on_both("decoding"));
    } else {
        sentences.push(format!("Decoding uses no backend, and runs at about {}.", decoders.typical()));
    }
    sentences
}

/// A paragraph on all the settings against each other.
fn on_settings(section: &Section) -> Option<String> {
    let name = |row: &Row| match row.backend {
        "none" => row.setting.to_string(),
        backend => format!("{} on {backend}", row.setting),
    };
    let encoders = Race::of(&section.rows, Direction::Encode, name)?;
    let (row, small) = section.measured().min_by_key(|(_, figures)| figures.packed_bytes)?;
    let mut size = number::counted(small.packed_bytes, "byte");
    if small.packed_bytes != small.bytes_out {
        size += " in binary";
    }
    size.extend(row.ratio(small.packed_bytes).map(|ratio| format!(" (ratio {})", number::ratio(ratio))));
    let fastest = encoders.fastest().map(|fastest| format!("The fastest to encode is {}. ", named(&fastest)));
    Some(format!(
        "{}, all settings. {}The smallest in memory is {}. The shortest output is from {}, with {size}.",
        section.name,
        fastest.unwrap_or_default(),
        named(&encoders.smallest()),
        list(settings_where(section, |figures| figures.packed_bytes == small.packed_bytes)),
    ))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compare::row::tests::row;

    fn conclusion(rows: &[Row]) -> String {
        of(&Section::ranked("file".into(), rows.to_vec())).join("\n")
    }

    fn backends(algorithm: &str, rounds: usize) -> [Row; 4] {
        [("auto", 4096, 0.005), ("fingerprint", 2048, 0.01), ("hash", 3072, 0.02), ("compact", 1024, 0.04)]
            .map(|(backend, bytes, seconds)| row(algorithm, backend, bytes, &vec![seconds; rounds]))
    }

    #[test]
    fn it_names_the_fastest_the_smallest_the_trade_and_the_beaten() {
        assert_eq!(
            conclusion(&backends("lzwdr", 5)),
            "file, lzwdr. The fastest to encode is auto (200 MB/s in 4.00 KiB). The fastest data structure is \
             fingerprint (100 MB/s in 2.00 KiB). The smallest in memory is compact (25.0 MB/s in 1.00 KiB). So auto \
             takes 4.00 times the memory of compact, and is 8.00 times as fast. In encoding, hash is beaten on both \
             speed and memory. To decode, the fastest is auto (200 MB/s in 4.00 KiB), and the smallest is compact \
             (25.0 MB/s in 1.00 KiB). In decoding, hash is beaten on both speed and memory."
        );
        assert!(conclusion(&backends("lzw", 5)).contains("Decoding uses no backend"));
    }

    #[test]
    fn too_few_rounds_give_a_verdict_on_memory_alone() {
        let text = conclusion(&[backends("lzwdr", 4), backends("lzw", 4)].concat());
        assert!(text.starts_with("There is no verdict on speed") && text.contains("in memory is compact"));
        assert!(!["fastest", "as fast", "beaten"].iter().any(|word| text.contains(word)), "{text}");
    }

    #[test]
    fn an_unproven_lead_and_a_few_bytes_decide_nothing() {
        let hash = row("lzw", "hash", 2048, &[0.01; 5]);
        let text =
            conclusion(&[hash.clone(), row("lzw", "trie", 1024, &[0.009, 0.009, 0.013, 0.013, 0.013])]);
        assert!(text.contains("The fastest to encode is a tie between hash (100 MB/s in 2.00 KiB) and trie"));
        assert!(text.contains("is 1.30 times as fast, but that lead is not proven."), "{text}");
        let text = conclusion(&[hash, row("lzw", "trie", 2040, &[0.0101; 5])]);
        assert!(
            text.contains("in memory is a tie between hash") && text.contains("no speed to trade"),
            "{text}"
        );
    }

    #[test]
    fn rows_that_failed_are_named_and_an_empty_file_has_no_verdict() {
        let (hash, trie) = (row("lzw", "hash", 2048, &[0.01; 5]), row("lzw", "trie", 1, &[1.0]));
        let text = conclusion(&[hash.clone(), Row { outcome: Err(Failure::MemoryLimit), ..trie }]);
        assert!(
            text.contains("This leaves out trie (over --memory-limit). On hash, it encodes at 100"),
            "{text}"
        );
        assert_eq!(
            conclusion(&[Row { bytes_in: 0, ..hash }]),
            "file: there is no verdict, since no row has a speed."
        );
    }

    #[test]
    fn a_noisy_setting_does_not_bring_a_slow_one_into_the_tie() {
        let noisy = row("b", "hash", 2048, &[1.0, 1.5, 1.5, 1.5, 2.0]);
        assert_eq!(
            conclusion(&[row("c", "hash", 1024, &[2.0; 5]), noisy, row("a", "hash", 2048, &[1.0; 5])]),
            "file, all settings. The fastest to encode is a tie between a on hash (1.00 MB/s in 2.00 KiB) and b on hash \
             (0.667 MB/s in 2.00 KiB). The smallest in memory is c on hash (0.500 MB/s in 1.00 KiB). The shortest \
             output is from c, with 1024 bytes (ratio 976.6)."
        );
    }
}
