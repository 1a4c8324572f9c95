//! Tables and sentences in LaTeX. They go in the body of a document, and need no package.

use super::table::Table;

/// A `tabular` cannot run over the end of a page, so a longer table is cut into several.
const MOST_LINES: usize = 25;

pub fn paragraph(text: &str) -> String {
    escape(text) + "\n"
}

/// Each setting is a line above its rows, which keeps the table within the width of an article.
pub fn table(table: &Table) -> String {
    let line =
        |cells: &[String]| cells.iter().map(|cell| escape(cell)).collect::<Vec<_>>().join(" & ") + " \\\\\n";
    let alignment: String =
        table.columns.iter().map(|column| if column.is_numeric { 'r' } else { 'l' }).collect();
    let mut text = String::new();
    for lines in table.lines.chunks(MOST_LINES) {
        text +=
            "\\begin{center}\\footnotesize\\setlength{\\tabcolsep}{3pt}\\renewcommand{\\arraystretch}{1.1}\n";
        text += &format!("\\textbf{{{}}}\\\\*[3pt]\n", escape(&table.title));
        text += &format!("\\begin{{tabular}}{{@{{}}{alignment}@{{}}}}\n\\hline\n{}", line(&table.headings()));
        for group in lines.chunk_by(|a, b| a.setting == b.setting) {
            let setting = escape(&group[0].setting);
            text += &format!(
                "\\hline\n\\multicolumn{{{}}}{{@{{}}l}}{{\\textit{{{setting}}}}} \\\\\n",
                alignment.len()
            );
            text.extend(group.iter().map(|row| line(&row.cells)));
        }
        text += "\\hline\n\\end{tabular}\n\\end{center}\n";
    }
    text
}

/// Text that LaTeX prints as it is. A character that its default fonts lack would stop it, so that
/// is written as its Unicode number.
fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            '&' | '%' | '#' | '_' | '{' | '}' => escaped.extend(['\\', character]),
            '^' | '~' | '`' => escaped.extend(['\\', character, '{', '}']),
            '\\' | '<' | '>' | '|' | '"' | '$' => {
                escaped += &format!("\\texttt{{\\symbol{{{}}}}}", character as u32)
            }
            // Two hyphens in a row would be joined into a dash.
            '-' if escaped.ends_with('-') => escaped += "{}-",
            ' '..='~' => escaped.push(character),
            'À'..='ÿ' if !"ÐðÞþ×÷".contains(character) => escaped.push(character),
            _ => escaped += &format!("(U+{:04X})", character as u32),
        }
    }
    escaped
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn special_and_unknown_characters_are_escaped() {
        assert_eq!(escape("a_b&%.txt"), r"a\_b\&\%.txt");
        assert_eq!(escape(r"2^16 --\é日"), r"2\^{}16 -{}-\texttt{\symbol{92}}é(U+65E5)");
    }
}
