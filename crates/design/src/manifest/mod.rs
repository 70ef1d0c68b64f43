//! `design.json`, and the names in it.

pub(crate) mod design;
pub(crate) mod keys;
pub(crate) mod name;
pub(crate) mod record;
