//! What to choose, and at what cost, in paragraphs that can be pasted into a report: [`of`].

use super::number;
use super::prose::{list, settings_where};
use crate::compare::row::{Cost, Direction, Row, Section};
use crate::compare::timing::Timing;

/// A paragraph on the backends of each setting that has several, and then one on the settings.
pub fn of(section: &Section) -> Vec<String> {
    let Some((_, any)) = section.measured().next() else { return vec!["No row could be measured.".into()] };
    let mut paragraphs = Vec::new();
    if !any.encode.time.can_be_ranked() {
        paragraphs.push("There is no verdict on speed: the rounds are too few.".into());
    }
    let has_one_setting = section.by_setting().count() == 1;
    for rows in section.by_setting() {
        if has_one_setting {
            paragraphs.extend(on_backends(rows));
        } else if rows.iter().filter_map(Row::figures).filter(|figures| figures.work.lookups > 0).count() > 1
        {
            paragraphs.extend(on_backends(rows).map(|text| format!("{}: {text}", rows[0].setting)));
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
        format!("{} MB/s with a peak of {}", number::short(self.speed), number::memory(self.cost.peak_bytes))
    }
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

    /// Those of rank 1, the fastest first. There are none if the rounds are too few.
    fn winners(&self) -> Vec<&Rival<'a>> {
        let is_unbeaten = |time: &Timing| !self.0.iter().any(|other| other.cost.time.beats(time));
        self.0
            .iter()
            .filter(|rival| rival.cost.time.can_be_ranked() && is_unbeaten(&rival.cost.time))
            .collect()
    }

    /// The winners in words, to follow "The fastest is".
    fn fastest(&self) -> Option<String> {
        let winners = self.winners();
        let names = list(winners.iter().map(|rival| rival.name.clone()).collect());
        Some(match winners[..] {
            [] => return None,
            [only] => format!("{names}, at {}", only.costs()),
            [first, ..] => format!("a tie between {names}, with {} at {}", first.name, first.costs()),
        })
    }

    fn smallest(&self) -> &Rival<'a> {
        self.0.iter().min_by_key(|rival| rival.cost.peak_bytes).unwrap_or(&self.0[0])
    }

    /// The smallest in words, to follow "The smallest is".
    fn smallest_in_words(&self) -> String {
        format!("{}, at {}", self.smallest().name, self.smallest().costs())
    }

    /// What the fastest costs in memory, and the smallest in speed.
    fn trade(&self) -> Option<String> {
        let (winners, smallest) = (self.winners(), self.smallest());
        let fastest = winners.first()?;
        if winners.iter().any(|winner| std::ptr::eq(*winner, smallest)) {
            return Some(format!("So {} gives up neither speed nor memory.", smallest.name));
        }
        Some(format!(
            "So {} is {} times as fast as {}, for {} times the memory.",
            fastest.name,
            number::short(smallest.cost.time.median / fastest.cost.time.median),
            smallest.name,
            number::short(fastest.cost.peak_bytes as f64 / smallest.cost.peak_bytes as f64),
        ))
    }

    /// Those that a rival beats in speed and in memory.
    fn beaten_on_both(&self) -> Option<String> {
        let is_beaten = |rival: &&Rival<'_>| self.0.iter().any(|other| other.cost.beats_on_both(rival.cost));
        let names: Vec<String> = self.0.iter().filter(is_beaten).map(|rival| rival.name.clone()).collect();
        let names = if names.is_empty() { "none".into() } else { list(names) };
        self.0[0].cost.time.can_be_ranked().then(|| format!("Beaten on both speed and memory: {names}."))
    }
}

/// The backends of one setting.
fn on_backends(rows: &[Row]) -> Option<String> {
    let race = |direction| Race::of(rows, direction, |row| row.backend.into());
    let (encoders, decoders) = (race(Direction::Encode)?, race(Direction::Decode)?);
    if encoders.0.len() == 1 || rows.iter().filter_map(Row::figures).all(|figures| figures.work.lookups == 0)
    {
        let [encoder, decoder] = [encoders, decoders].map(|race| race.0[race.0.len() / 2].costs());
        return Some(format!("{} encodes at {encoder}, and decodes at {decoder}.", rows[0].setting));
    }
    let mut sentences = Vec::new();
    sentences.extend(encoders.fastest().map(|fastest| format!("The fastest to encode is {fastest}.")));
    let structures = Race::of(rows.iter().filter(|row| row.backend != "auto"), Direction::Encode, |row| {
        row.backend.into()
    })
    .filter(|structures| {
        structures.0.len() > 1 && encoders.winners().iter().any(|winner| winner.name == "auto")
    });
    let fastest_structure = structures.as_ref().and_then(Race::fastest);
    sentences.extend(fastest_structure.map(|fastest| format!("The fastest data structure is {fastest}.")));
    sentences.push(format!("The smallest is {}.", encoders.smallest_in_words()));
    sentences.extend(encoders.trade());
    sentences.extend(encoders.beaten_on_both());
    if rows[0].setting.algorithm == "lzwdr" {
        let fastest = decoders.fastest().map(|fastest| format!("the fastest is {fastest}, and "));
        sentences.push(format!(
            "In decoding, {}the smallest is {}.",
            fastest.unwrap_or_default(),
            decoders.smallest_in_words()
        ));
        sentences.extend(decoders.beaten_on_both());
    } else {
        sentences.push(format!(
            "Decoding uses no backend, and runs at {}.",
            decoders.0[decoders.0.len() / 2].costs()
        ));
    }
    Some(sentences.join(" "))
}

/// All the settings against each other.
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
    Some(format!(
        "Of all the settings, the smallest output is from {}, {size}. {}The least memory goes to {}.",
        list(settings_where(section, |figures| figures.packed_bytes == small.packed_bytes)),
        encoders.fastest().map(|fastest| format!("The fastest to encode is {fastest}. ")).unwrap_or_default(),
        encoders.smallest_in_words(),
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
            "The fastest to encode is auto, at 200 MB/s with a peak of 4.00 KiB. The fastest data structure is \
             fingerprint, at 100 MB/s with a peak of 2.00 KiB. The smallest is compact, at 25.0 MB/s with a peak of \
             1.00 KiB. So auto is 8.00 times as fast as compact, for 4.00 times the memory. Beaten on both speed and \
             memory: hash. In decoding, the fastest is auto, at 200 MB/s with a peak of 4.00 KiB, and the smallest is \
             compact, at 25.0 MB/s with a peak of 1.00 KiB. Beaten on both speed and memory: hash."
        );
        assert!(conclusion(&backends("lzw", 5)).contains("Decoding uses no backend"));
    }

    #[test]
    fn too_few_rounds_give_a_verdict_on_memory_alone() {
        let text = conclusion(&[backends("lzwdr", 4), backends("lzw", 4)].concat());
        assert!(text.starts_with("There is no verdict on speed") && text.contains("The smallest is compact"));
        assert!(!["fastest", "tie", "Beaten"].iter().any(|word| text.contains(word)), "{text}");
    }

    #[test]
    fn a_tie_is_named_and_costs_the_smaller_rival_nothing() {
        let text =
            conclusion(&[row("lzw", "hash", 2048, &[0.01; 5]), row("lzw", "trie", 1024, &[0.0101; 5])]);
        assert!(
            text.starts_with("The fastest to encode is a tie between hash and trie, with hash at 100 MB/s")
        );
        assert!(text.contains("So trie gives up neither speed nor memory."), "{text}");
    }

    #[test]
    fn a_noisy_setting_does_not_bring_a_slow_one_into_the_tie() {
        let noisy = row("b", "hash", 2, &[1.0, 1.5, 1.5, 1.5, 2.0]);
        let text = conclusion(&[row("c", "hash", 1, &[2.0; 5]), noisy, row("a", "hash", 2, &[1.0; 5])]);
        assert!(
            text.starts_with("Of all the settings, the smallest output is from c, 1 byte (ratio 1000000.0).")
        );
        assert!(text.contains("a tie between a on hash and b on hash, with"), "{text}");
    }
}
