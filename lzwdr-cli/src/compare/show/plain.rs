//! Tables and sentences for a terminal of [`WIDTH`] columns.

use super::table::Table;

const WIDTH: usize = 100;

pub fn paragraph(text: &str) -> String {
    let options = textwrap::Options::new(WIDTH).word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::fill(text, options) + "\n"
}

/// The setting is the first column if there is room, and otherwise a line above its rows.
pub fn table(table: &Table) -> String {
    let headings = table.headings();
    let widths: Vec<usize> = (0..headings.len())
        .map(|column| {
            table.lines.iter().map(|line| line.cells[column].len()).fold(headings[column].len(), usize::max)
        })
        .collect();
    let aligned = |cells: &[String]| -> String {
        let padded = cells.iter().zip(&widths).zip(&table.columns).map(|((cell, width), column)| {
            if column.is_numeric { format!("  {cell:>width$}") } else { format!("  {cell:<width$}") }
        });
        padded.collect()
    };
    let setting_width = table.lines.iter().map(|line| line.setting.len()).fold("Setting".len(), usize::max);
    let has_room = setting_width + aligned(&headings).len() <= WIDTH;
    let line = |setting: &str, cells: &[String]| {
        if has_room {
            format!("{setting:<setting_width$}{}\n", aligned(cells))
        } else {
            aligned(cells) + "\n"
        }
    };

    let mut text = paragraph(&table.title) + &line("Setting", &headings);
    for group in table.lines.chunk_by(|a, b| a.setting == b.setting) {
        if !has_room {
            text += &paragraph(&group[0].setting);
        }
        text.extend(group.iter().map(|row| line(&row.setting, &row.cells)));
    }
    text
}
