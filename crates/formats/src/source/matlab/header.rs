//! The header that every `.mat` file starts with.

/// Its length in bytes.
pub const HEADER: usize = 128;

/// The versions that a header can state. Version 7.3 is HDF5, and all since 5 are alike otherwise.
const VERSION_5: u16 = 0x0100;
const VERSION_7_3: u16 = 0x0200;

/// The version in the last bytes of the header. The text before it is free, and often names
/// another.
fn version(bytes: &[u8]) -> Option<u16> {
    let version = match *bytes.get(HEADER - 4..HEADER)? {
        [low, high, b'I', b'M'] | [high, low, b'M', b'I'] => u16::from_le_bytes([low, high]),
        _ => return None,
    };
    [VERSION_5, VERSION_7_3].contains(&version).then_some(version)
}

/// Whether a file's first bytes are those of a `.mat` file. If the header is not whole, its usual
/// text has to tell.
pub fn starts(head: &[u8]) -> bool {
    let has_usual_text = head.starts_with(b"MATLAB ") && head.get(10..19) == Some(b" MAT-file");
    version(head).is_some() || has_usual_text
}

/// Whether the header says that the file is HDF5.
pub fn is_hdf5(bytes: &[u8]) -> bool {
    version(bytes) == Some(VERSION_7_3)
}
