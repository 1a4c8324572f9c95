//! What each cause means for a student: [`advice`].

use lzwdr::textbook::Order;
use lzwdr_check::Cause;

/// What the other program does, and what to change. The text goes on from a subject such as "Your program".
pub fn advice(cause: Cause, order: Order, length_cap: usize) -> String {
    let text = match cause {
        Cause::OtherOrder if order == Order::Grouped => {
            "offers each reversal right after its forward pattern, as the\n\
             course's pseudocode does. To match the worked example, offer all the forward\n\
             patterns first. Or keep your order, and check with --order interleaved."
        }
        Cause::OtherOrder => {
            "offers all the forward patterns first, as the worked example does.\n\
             To match the pseudocode, offer each reversal right after its forward pattern.\n\
             Or keep your order, and check with --order grouped."
        }
        Cause::CodesFromZero => {
            "numbers the patterns from 0. Number them from 1, since the code 0\n\
             marks the end of the data."
        }
        Cause::NoReversals => "learns no reversals. Offer every candidate read backwards too.",
        Cause::DuplicatesTakeCodes => {
            "uses up a code for a candidate that is already present. Look each\n\
             one up first, the reversal of a palindrome too, and add it only if it is absent."
        }
        Cause::WholePairOnly => {
            "learns only Pa followed by all of Pb. Learn Pa followed by each\n\
             prefix of Pb: its first byte, its first two bytes, and so on."
        }
        Cause::LongestMatch => {
            "looks past a miss for the longest pattern, as the course's prose\n\
             says. End Pb at the first byte that leads to no pattern, as its pseudocode does."
        }
        Cause::CutAtBlocks => {
            "ends a phrase at the end of each block. The course leaves open what\n\
             happens there, so this is another reading of it. To match lzwdr, carry an\n\
             unfinished match over into the next block."
        }
        Cause::RestartAtBlocks => {
            "starts afresh at each block, and keeps its dictionary. The course\n\
             leaves open what happens there, so this is another reading of it. To match\n\
             lzwdr, carry Pa and an unfinished match over into the next block."
        }
        Cause::ResetAtBlocks => {
            "starts each block with the initial dictionary. The course leaves\n\
             open what happens there, so this is another reading of it. To match lzwdr, carry\n\
             the dictionary, Pa and an unfinished match over into the next block."
        }
        Cause::ZeroAfterBlocks => {
            "writes a 0 after each block, which is another reading of the\n\
             course. To match lzwdr, write one only at the end of the input."
        }
        Cause::LengthCapped => {
            return format!(
                "learns no pattern of more than {length_cap} bytes. Offer Pa followed by each\n\
             prefix of Pb, however long that is."
            );
        }
        Cause::SizeOneLess => {
            "stops learning one pattern early. The codes start at 1, so the\n\
             highest is --dict-size itself."
        }
        Cause::SizeExcludesInitial => {
            "learns --dict-size patterns besides the initial ones. Count those\n\
             too, so that no code is above that size."
        }
        Cause::LastPhraseMissing => {
            "loses the last phrase. When the input ends, emit the code of the Pb\n\
             that it was matching. If it does, check that it reads the input's last bytes."
        }
        Cause::NoFinalZero => "writes no final 0. Emit one after the last code, and no -1.",
    };
    text.into()
}
