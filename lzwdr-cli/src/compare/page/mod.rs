//! The report as one HTML page, with its style and its charts inside it and no script.
//!
//! [`figures`] chooses the charts, [`bars`] and [`points`] draw them, and [`look`] gives each backend
//! its [`marker`].

mod bars;
mod figures;
mod labels;
mod look;
mod marker;
mod points;
mod scale;

use anyhow::Result;

use super::show::table::Table;
use super::show::{Report, conclusion, prose};

const HEAD: &str = concat!(
    "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n",
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n",
    "<title>lzwdr compare</title>\n<style>\n",
    include_str!("style.css"),
    "</style>\n</head>\n<body>\n<h1>lzwdr compare</h1>\n",
);

pub fn render(report: &Report) -> Result<String> {
    let mut page = String::from(HEAD);
    if let Some(overall) = report.overall() {
        page.extend(conclusion::of(overall).iter().map(|text| paragraph("conclusion", text)));
        page.extend(report.warning().map(|warning| paragraph("warning", &format!("Warning: {warning}."))));
        page += &paragraph("note", &prose::method(&report.files));

        let results = Table::results(overall);
        page += &format!("<h2>{}</h2>\n{}", escape(&results.title), figures::of(overall)?);
        page += &format!("<h3>Size and speed</h3>\n{}", table(&results));
        page += &format!(
            "<h3>The encoder's dictionary, and the decoder's peak</h3>\n{}",
            table(&Table::work(overall))
        );
        page.extend(prose::notes(overall).iter().map(|note| paragraph("note", note)));
    }
    for file in report.files.iter().filter(|_| report.total.is_some()) {
        let results = Table::results(file);
        page += &format!("<h2>{}</h2>\n", escape(&results.title));
        page.extend(conclusion::of(file).iter().map(|text| paragraph("note", text)));
        page += &table(&results);
        page += "<details><summary>Charts and the dictionary's work</summary>\n";
        page += &format!("{}{}</details>\n", figures::of(file)?, table(&Table::work(file)));
    }
    Ok(page + "</body>\n</html>\n")
}

fn paragraph(class: &str, text: &str) -> String {
    format!("<p class=\"{class}\">{}</p>\n", escape(text))
}

fn table(table: &Table) -> String {
    let cells = |tag: &str, setting: &str, cells: &[String]| {
        let mut html = format!("<{tag}>{}</{tag}>", escape(setting));
        for (cell, column) in cells.iter().zip(&table.columns) {
            let class = if column.is_numeric { " class=\"number\"" } else { "" };
            html += &format!("<{tag}{class}>{}</{tag}>", escape(cell));
        }
        html
    };
    let mut html =
        format!("<div class=\"scroll\"><table>\n<tr>{}</tr>\n", cells("th", "Setting", &table.headings()));
    for line in &table.lines {
        let class = if line.has_failed { " class=\"marked\"" } else { "" };
        html += &format!("<tr{class}>{}</tr>\n", cells("td", &line.setting, &line.cells));
    }
    html + "</table></div>\n"
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
