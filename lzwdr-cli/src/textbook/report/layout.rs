//! How wide a trace may be, which [`width_of`] says, and how the step table shares that width: [`Layout`].

use std::fs::File;
use std::io::IsTerminal;

/// The width in a file or a pipe. Every step of the course's example then takes one line.
const FILE_WIDTH: usize = 148;
/// The width of a terminal that does not tell its own.
const USUAL_WIDTH: usize = 80;
/// On a narrower terminal, the lines wrap.
const LEAST_WIDTH: usize = 40;
/// The least room for a list of new patterns. In less, most of them would be shortened.
const LEAST_LIST: usize = 27;
/// The column of distances, whose title is as wide as the highest code.
pub const DISTANCE_WIDTH: usize = 8;

/// The columns that a trace on `stream` may take.
pub fn width_of(stream: &File) -> usize {
    terminal_size::terminal_size_of(stream)
        .map(|(width, _)| width.0.into())
        .or_else(|| {
            std::env::var("COLUMNS").ok()?.parse::<u16>().ok().filter(|&width| width > 0).map(usize::from)
        })
        .unwrap_or(if stream.is_terminal() { USUAL_WIDTH } else { FILE_WIDTH })
        .max(LEAST_WIDTH)
}

/// Where a step's new patterns go.
#[derive(Clone, Copy, PartialEq)]
pub enum Lists {
    /// The forward patterns and the reversals have a column each.
    SideBySide,
    /// They share the last column.
    Stacked,
    /// They have lines of their own, under the rest of the step.
    Below,
}

/// The widths of the step table's columns.
pub struct Layout {
    /// The step, the offset and the code.
    pub numbers: [usize; 3],
    /// Each of Pa and Pb.
    pub phrase: usize,
    /// What stands to the left of the lists.
    pub indent: usize,
    pub list: usize,
    pub lists: Lists,
}

impl Layout {
    /// Shares out what the `numbers` leave of `width`.
    pub fn new(width: usize, numbers: [usize; 3], has_reversals: bool) -> Self {
        // There is one space between each two of the first six columns, and two before a list.
        let fixed = numbers.iter().sum::<usize>() + DISTANCE_WIDTH + 5;
        let most = (width.saturating_sub(fixed) / 2).max(3);
        let phrase = (width / 10).clamp(10, 24).min(most);
        let indent = fixed + 2 * phrase + 2;
        let room = width.saturating_sub(indent);
        if has_reversals && room >= 2 * LEAST_LIST + 2 {
            Self { numbers, phrase, indent, list: (room - 2) / 2, lists: Lists::SideBySide }
        } else if room >= LEAST_LIST {
            Self { numbers, phrase, indent, list: room, lists: Lists::Stacked }
        } else {
            let indent = numbers[0] + 1;
            Self { numbers, phrase: most, indent, list: width - indent, lists: Lists::Below }
        }
    }
}
