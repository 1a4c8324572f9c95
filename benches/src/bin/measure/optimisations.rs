//! Reading `benches/optimisations.txt`, which explains each [`Optimisation`] and how to turn it off.

use std::fs;

use anyhow::{Context, Result, ensure};

use crate::pages::root;

/// One record of the file, whose opening comment describes the fields.
pub struct Optimisation {
    pub name: String,
    pub why: String,
    pub job: String,
    pub input: String,
    pub file: String,
    /// Pieces of that file, each with its replacement.
    substitutions: Vec<(String, String)>,
}

/// Every record, in order.
pub fn all() -> Result<Vec<Optimisation>> {
    let text = fs::read_to_string(root().join("benches/optimisations.txt"))?;
    let records = text.split("\n\n").filter(|record| !record.starts_with('#') && !record.trim().is_empty());
    records
        .map(|record| Optimisation::parse(record).with_context(|| format!("in the record\n{record}")))
        .collect()
}

impl Optimisation {
    fn parse(record: &str) -> Result<Self> {
        let values = |key: &str| -> Vec<String> {
            record.lines().filter_map(|line| Some(line.strip_prefix(key)?.trim().into())).collect()
        };
        let one = |key: &str| values(key).pop().with_context(|| format!("`{key}` is missing"));
        let (old, new) = (values("old:"), values("new:"));
        ensure!(!old.is_empty() && old.len() == new.len(), "`old:` and `new:` have to come in pairs");
        Ok(Self {
            name: one("name:")?,
            why: values("why:").join("\n  "),
            job: one("job:")?,
            input: one("input:")?,
            file: one("file:")?,
            substitutions: old.into_iter().zip(new).collect(),
        })
    }

    /// The text of the file with the optimisation turned off.
    pub fn ablated_source(&self) -> Result<String> {
        let Self { name, file, .. } = self;
        let mut source = fs::read_to_string(root().join(file)).with_context(|| format!("{name}: {file}"))?;
        for (old, new) in &self.substitutions {
            ensure!(source.matches(old).count() == 1, "{name}: `{old}` has to occur once in {file}");
            source = source.replace(old, new);
        }
        Ok(source)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_record_is_explained_and_still_has_its_one_place_in_the_source() {
        let records = all().unwrap();
        assert!(!records.is_empty());
        for record in records {
            assert!(!record.why.is_empty(), "{}", record.name);
            assert_ne!(
                record.ablated_source().unwrap(),
                fs::read_to_string(root().join(&record.file)).unwrap()
            );
        }
    }
}
