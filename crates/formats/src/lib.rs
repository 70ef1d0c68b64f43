//! Users' files, as people really save them: frames, frozen sets and rankings.
//!
//! One reader, `source`, finds out once what holds a file's numbers, and yields them row by row.
//! `frames` cuts those rows into frames as they come, and `list` gathers them into positions.

mod aff3ct;
mod bytes;
mod code_keys;
mod compat;
mod doubts;
mod frames;
mod frozen;
mod held;
mod json;
mod list;
mod measurements;
mod number;
mod packed;
mod plain;
mod ranking;
mod regroup;
mod rows;
mod scratch;
mod source;
mod suspicion;
#[doc(hidden)]
pub mod temporary;
mod text;
mod tokens;
mod write;

pub use aff3ct::to_aff3ct;
pub use code_keys::CodeKeys;
#[allow(deprecated)]
pub use compat::{read_frozen, read_frozen_code, read_ranking};
pub use frames::{Frames, Values};
pub use frozen::{BitOrder, FrozenFile, FrozenOptions, FrozenSet, Meaning};
pub use json::{check_json_size, tidy_json};
pub use ranking::{doubt_ranking, read_ranking_with_notes};
pub use scratch::Scratch;
pub use source::Encoding;
pub use text::{LONGEST_FILE, LONGEST_LINE, read_text};
pub use write::{BitWriter, check_ending};

/// What only fpgen's own crates need. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::frozen::{read_frozen_file, read_held_frozen};
    pub use crate::held::Held;
    pub use crate::measurements::Measurement;
    pub use crate::plain::PlainFrames;
    pub use crate::ranking::read_held_ranking;
    pub use crate::suspicion::Spread;
}
