//! The parse of level 9: [`parse`] finds the cheapest series of phrases through the next
//! part of the text, which is called the *lookahead*.
//!
//! Think of each offset as a node of a graph, and of each phrase that could start there as an edge, with
//! the price that the model would charge for it. All edges lead forwards, so one pass over the offsets
//! finds the shortest path:
//!
//! ```text
//! offset    0     1     2     3     4     5     6     7
//! greedy    |--- copy of 4, 14 bits-|-- copy of 3, 15 --|      29 bits
//! cheapest  |lit 5|------- copy of 6, 17 bits ----------|      22 bits
//! ```
//!
//! What a phrase costs also depends on the path before it, through the distances that can be repeated.
//! So each offset keeps several [`Arrival`]s, with different last distances.

use super::noise::Noise;
use super::search::{Search, repeat_length};
use crate::Result;
use crate::container::finders::ContextFinder;
use crate::container::modelled::{BIT, Encoder, FIRST_LONG, History, Lanes, Prices, Source, Token};

/// The arrivals that an offset keeps. More help on tables, and each costs about a third of the time.
const WAYS: usize = 2;
/// A lookahead covers at least `SHORTEST_LOOKAHEAD` bytes. It then ends at the first offset that no possible
/// phrase crosses, or at `LONGEST_LOOKAHEAD`. Its phrases are learnt only then, so none can name another in
/// the same lookahead.
const SHORTEST_LOOKAHEAD: usize = 16;
const LONGEST_LOOKAHEAD: usize = 256;
/// A copy of this length is taken at once. That keeps the time on long repeats linear.
const NICE_LENGTH: usize = 128;
// A lookahead that is cut short drops its last phrase, so it must have another.
const _: () = assert!(LONGEST_LOOKAHEAD > NICE_LENGTH);
/// The model learns from the phrases that are chosen, so a kind of phrase that is seldom chosen stays
/// expensive, and is not chosen later either. This discount gives repeats the chance to become cheap, which
/// on rows of numbers can halve the output.
const REPEAT_DISCOUNT: u32 = BIT / 2;
/// Lengths from [`FIRST_LONG`] on cost about the same, so only this many below the longest are tried.
const LONG_TRIES: usize = 4;
/// A lookahead is many phrases, so bytes are only passed over once noise has gone on for this many times
/// as long as in a greedy parse.
const NOISE_DELAY: usize = 8;

/// One way of reaching an offset.
#[derive(Clone, Copy)]
struct Arrival {
    /// The price of the whole path from the start of the lookahead.
    price: u32,
    history: History,
    /// The path's last phrase, and which arrival at that phrase's start it went on from.
    phrase: Token,
    way: usize,
}

const NOT_REACHED: Arrival =
    Arrival { price: u32::MAX, history: History::START, phrase: Token::LITERAL, way: 0 };

/// An arrival that is being extended, and the prices of the phrases after it.
struct Step<'a, L> {
    offset: usize,
    way: usize,
    from: Arrival,
    prices: Prices<'a, L>,
}

struct Lookahead {
    /// Where it starts in the text.
    start: usize,
    /// The arrivals at each offset from there, the cheapest first.
    arrivals: Vec<[Arrival; WAYS]>,
    /// The furthest offset that has any.
    furthest: usize,
    /// The longest copy from each source at the current offset, apart from repeats.
    copies: Vec<Token>,
    /// The chosen phrases, the last first.
    path: Vec<Token>,
}

/// Cuts the encoder's text into phrases, and codes them. `tries` is for the search among recent bytes.
#[inline(always)]
pub(in crate::container) fn parse<L: Lanes>(
    search: &mut Search<'_, dyn ContextFinder>,
    encoder: &mut Encoder<'_, L>,
    tries: usize,
) -> Result<()> {
    let arrivals = vec![[NOT_REACHED; WAYS]; LONGEST_LOOKAHEAD + NICE_LENGTH];
    let (mut lookahead, mut noise) = (
        Lookahead { start: 0, arrivals, furthest: 0, copies: Vec::new(), path: Vec::new() },
        Noise::default(),
    );
    while encoder.at < encoder.text.len() {
        lookahead.choose_path(search, encoder, tries);
        let mut skip = 0;
        while let Some(phrase) = lookahead.path.pop() {
            search.commit(encoder, phrase);
            skip = noise.skip_after(phrase.length);
        }
        search.skip(encoder, if skip > NOISE_DELAY { skip } else { 0 });
        search.check_memory(encoder)?;
    }
    Ok(())
}

impl Lookahead {
    /// Finds the cheapest path through the lookahead that starts at the encoder's next phrase.
    #[inline(always)]
    fn choose_path<L: Lanes>(
        &mut self,
        search: &mut Search<'_, dyn ContextFinder>,
        encoder: &Encoder<'_, L>,
        tries: usize,
    ) {
        self.arrivals[..=self.furthest].fill([NOT_REACHED; WAYS]);
        self.arrivals[0][0] = Arrival { price: 0, history: encoder.history, ..NOT_REACHED };
        (self.start, self.furthest) = (encoder.at, 0);
        let (mut offset, left) = (0, encoder.text.len() - self.start);
        while offset < left.min(LONGEST_LOOKAHEAD) && (offset < SHORTEST_LOOKAHEAD || offset < self.furthest)
        {
            self.find_copies(search, encoder, offset, tries);
            if let Some(long) = self.go_on_from(encoder, offset) {
                self.path.push(long);
                break;
            }
            offset += 1;
        }
        // If the lookahead was cut short, its last phrase may have been too. The next lookahead chooses it again.
        let (mut way, mut is_dropped) = (0, offset == LONGEST_LOOKAHEAD && offset < self.furthest);
        while offset > 0 {
            let arrival = self.arrivals[offset][way];
            if !std::mem::take(&mut is_dropped) {
                self.path.push(arrival.phrase);
            }
            (offset, way) = (offset - arrival.phrase.length, arrival.way);
        }
    }

    /// Whether `offset` is worth a search for new sources. It is not if the next offset costs no more to reach,
    /// since nearly every copy that starts here can start there too. Repeats are tried all the same.
    #[inline(always)]
    fn is_promising(&self, offset: usize) -> bool {
        self.arrivals[offset + 1][0].price > self.arrivals[offset][0].price
    }

    #[inline(always)]
    fn find_copies<L: Lanes>(
        &mut self,
        search: &mut Search<'_, dyn ContextFinder>,
        encoder: &Encoder<'_, L>,
        offset: usize,
        tries: usize,
    ) {
        let (text, at) = (encoder.text, self.start + offset);
        search.prefetch(text, at + 2);
        encoder.prefetch_literal(at + 1);
        search.recent.prefetch(text, at + 1);
        self.copies.clear();
        if !self.is_promising(offset) {
            return;
        }
        search.named(
            encoder,
            at,
            #[inline(always)]
            |named, _, length| self.copies.push(Token { source: Source::Named(named), length }),
        );
        search.recent.find(text, at, tries, |distance, length| {
            self.copies.push(Token { source: Source::Distance(distance), length })
        });
        let longest = self.copies.iter().map(|copy| copy.length).max().unwrap_or(1);
        self.copies.extend(search.reversal(text, at, longest));
    }

    /// Extends each arrival at `offset` by every phrase that could follow it. If a copy has the nice
    /// length, it returns the best such copy instead.
    #[inline(always)]
    fn go_on_from<L: Lanes>(&mut self, encoder: &Encoder<'_, L>, offset: usize) -> Option<Token> {
        let (text, at) = (encoder.text, self.start + offset);
        for way in 0..WAYS {
            let from = self.arrivals[offset][way];
            if from.price == u32::MAX {
                break;
            }
            let prices = Prices::at(encoder, at, &from.history);
            let history = from.history.after(Source::Literal, at);
            self.arrive(
                offset + 1,
                Arrival {
                    price: from.price + prices.literal(text[at]),
                    history,
                    phrase: Token::LITERAL,
                    way,
                },
            );

            let step = Step { offset, way, from, prices };
            let mut long = None;
            for (which, distance) in (0..).zip(from.history.distances) {
                let copy = Token { source: Source::Repeat(which), length: repeat_length(text, at, distance) };
                self.try_copy(&step, copy, if which == 0 { 1 } else { 2 }, &mut long);
            }
            // Only the cheapest arrival tries new sources. The others are kept for their repeats.
            let mut previous = 1;
            for index in 0..if way == 0 { self.copies.len() } else { 0 } {
                // A nearer source has already offered the lengths up to its own.
                let copy = self.copies[index];
                self.try_copy(&step, copy, if copy.length > previous { previous + 1 } else { 3 }, &mut long);
                previous = copy.length;
            }
            if let Some((_, phrase)) = long {
                // The path to a long copy is traced back from the first way.
                self.arrivals[offset][0] = from;
                return Some(phrase);
            }
        }
        None
    }

    /// Offers `copy` at each length from `shortest` on. If it has the nice length, it competes for
    /// `long` instead, which keeps the best such copy and what that saves.
    #[inline(always)]
    fn try_copy<L: Lanes>(
        &mut self,
        step: &Step<'_, L>,
        copy: Token,
        shortest: usize,
        long: &mut Option<(i64, Token)>,
    ) {
        let (Token { source, length: longest }, Step { offset, way, from, prices }) = (copy, step);
        if longest < shortest {
            return;
        }
        let copies = prices.copies_from(source);
        if longest >= NICE_LENGTH {
            let saving = i64::from(BIT) * longest as i64 - i64::from(prices.copy(&copies, longest));
            *long = long.filter(|&(best, _)| best >= saving).or(Some((saving, copy)));
            return;
        }
        let history = from.history.after(source, self.start + offset);
        let discount = if matches!(source, Source::Repeat(_)) { REPEAT_DISCOUNT } else { 0 };
        let mut length = shortest;
        while length <= longest {
            if length >= FIRST_LONG {
                length = length.max(longest - LONG_TRIES);
            }
            let price = from.price + prices.copy(&copies, length).saturating_sub(discount);
            self.arrive(
                offset + length,
                Arrival { price, history, phrase: Token { source, length }, way: *way },
            );
            length += 1;
        }
    }

    /// Keeps `arrival` if it is among the cheapest at `offset`, and no cheaper one has its last distance.
    #[inline(always)]
    fn arrive(&mut self, offset: usize, arrival: Arrival) {
        let ways = &mut self.arrivals[offset];
        if arrival.price >= ways[WAYS - 1].price {
            return;
        }
        self.furthest = self.furthest.max(offset);
        let is_rival = |other: &Arrival| other.history.distances[0] == arrival.history.distances[0];
        let mut place = ways.iter().position(is_rival).unwrap_or(WAYS - 1);
        if ways[place].price <= arrival.price {
            return;
        }
        while place > 0 && ways[place - 1].price > arrival.price {
            (ways[place], place) = (ways[place - 1], place - 1);
        }
        ways[place] = arrival;
    }
}
