//! Tables and sentences in Markdown, with tables as GitHub writes them.

use super::table::Table;

pub fn paragraph(text: &str) -> String {
    escape(text) + "\n"
}

pub fn table(table: &Table) -> String {
    let line = |first: &str, cells: &[String]| format!("| {first} | {} |\n", cells.join(" | "));
    let rules: Vec<String> =
        table.columns.iter().map(|column| if column.is_numeric { "---:" } else { "---" }.into()).collect();
    let mut text = format!("**{}**\n\n", escape(table.title.trim_start()));
    text += &line("Setting", &table.headings());
    text += &line("---", &rules);
    text.extend(table.lines.iter().map(|row| line(&row.setting, &row.cells)));
    text
}

/// Puts a backslash before each character that could start some markup.
fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        if r"\`*_[]<>|&~$".contains(character) {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}
