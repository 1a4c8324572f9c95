//! Putting results into the docs. A generated block lies between `<!-- name -->` and `<!-- end -->`.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

/// Replaces the block `name` in every page that has it.
pub fn replace(name: &str, content: &str) -> Result<()> {
    let (opening, mut is_used) = (format!("<!-- {name} -->\n"), false);
    for page in ["README.md", "docs/report.md"].map(|page| root().join(page)) {
        let text = fs::read_to_string(&page)?;
        if let Some((before, rest)) = text.split_once(&opening)
            && let Some((_, after)) = rest.split_once("<!-- end -->")
        {
            fs::write(page, format!("{before}{opening}\n{content}\n<!-- end -->{after}"))?;
            is_used = true;
        }
    }
    ensure!(is_used, "no page has a block named {name}");
    Ok(())
}

/// Replaces a block with a table. Headings and rows are cells joined by ` | `, and all but the
/// first `labels` columns align to the right.
pub fn table(name: &str, labels: usize, headings: &str, rows: &[String]) -> Result<()> {
    let rule: Vec<&str> = (0..headings.split(" | ").count())
        .map(|column| if column < labels { "---" } else { "--:" })
        .collect();
    let lines = [headings.to_owned(), rule.join(" | ")].into_iter().chain(rows.iter().cloned());
    replace(name, &lines.map(|line| format!("| {line} |\n")).collect::<String>())
}

pub fn save_chart(name: &str, svg: &str) -> Result<()> {
    Ok(fs::write(root().join(format!("docs/charts/{name}.svg")), svg)?)
}
