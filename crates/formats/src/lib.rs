//! Users' files, as people really save them: frames, frozen sets and rankings.

mod binary;
mod frames;
mod frozen;
mod json;
mod ranking;
mod table;
mod text;
mod tokens;

pub use frames::{Encoding, Frames, Values};
pub use frozen::{BitOrder, FrozenFile, FrozenOptions, FrozenSet, Meaning, read_frozen};
pub use json::tidy_json;
pub use ranking::{read_ranking, to_aff3ct};
pub use text::{LONGEST_FILE, LONGEST_LINE, read_text};
