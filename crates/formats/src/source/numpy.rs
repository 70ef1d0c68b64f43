//! NumPy's `.npy` and `.npz`, and raw samples.

use super::dense::{COMPLEX, Dense, Shape, choose};
use super::{Input, check_size};
use crate::number::Number;
use crate::rows::{Found, Piece, Reader, Wanted};
use crate::temporary;
use anyhow::{Context, Result, bail, ensure};
use npyz::{DType, Deserialize, NpyHeader, Order, TypeRead};
use std::cell::RefCell;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom};
use std::{path::Path, rc::Rc};

const NPY: &[u8] = b"\x93NUMPY";
pub const NPZ: &[u8] = b"PK\x03\x04";

/// The most bytes of frames in a `.npz` file, unpacked. They go into a temporary file.
const LONGEST_UNPACKED: u64 = 1 << 30;
/// The most bytes of an array in Fortran order that is held in memory.
const LONGEST_HELD: u64 = 64 << 20;
const CUT_SHORT: &str = "the file is cut short";

/// Reads one number.
type Element = Box<dyn Fn(&mut dyn Read) -> io::Result<f64>>;

fn element(dtype: &DType) -> Result<Element> {
    fn of<T: Deserialize + 'static>(dtype: &DType, convert: fn(T) -> f64) -> Option<Element> {
        let reader = T::reader(dtype).ok()?;
        Some(Box::new(move |bytes| reader.read_one(bytes).map(convert)))
    }
    macro_rules! first_of {
        ($($number:ty),*) => { None$(.or_else(|| of::<$number>(dtype, |value| value as f64)))* };
    }
    let element = first_of!(i8, i16, i32, i64, u8, u16, u32, u64, f32);
    let others = || {
        of::<f64>(dtype, f64::from)
            .or(of::<bool>(dtype, f64::from))
            .or(of::<half::f16>(dtype, f64::from))
    };
    element.or_else(others).with_context(|| {
        format!("the .npy type {} is not supported: save integers or floats", dtype.descr())
    })
}

/// The type itself, or that of a complex number's two parts; and whether it is complex.
fn real_type(dtype: &DType) -> (DType, bool) {
    let descr = dtype.descr().replace('\'', "");
    let part = [("c8", "f4"), ("c16", "f8")]
        .iter()
        .find_map(|(complex, real)| format!("{}{real}", descr.strip_suffix(complex)?).parse().ok());
    part.map_or((dtype.clone(), false), |part| (DType::Plain(part), true))
}

/// Reads a header, after checking the sizes in it that the library takes on trust.
fn header(reader: &mut dyn Read) -> Result<(NpyHeader, Shape)> {
    let mut bytes = Vec::new();
    let mut take = |count: u64, bytes: &mut Vec<u8>| -> Result<()> {
        ensure!(
            reader.take(count).read_to_end(bytes)? as u64 == count,
            "the .npy header is cut short"
        );
        Ok(())
    };
    take(8, &mut bytes)?;
    ensure!(bytes.starts_with(NPY), "this is no .npy file");
    take(if bytes[6] == 1 { 2 } else { 4 }, &mut bytes)?;
    let length = bytes[8..].iter().rev().fold(0, |length, &byte| length << 8 | u64::from(byte));
    ensure!(length <= 65536, "the .npy header is longer than the limit of 64 KiB");
    take(length, &mut bytes)?;
    let text = String::from_utf8_lossy(&bytes[bytes.len() - length as usize..]);
    ensure!(
        text.matches(['(', '[', '{']).count() < 5,
        "the .npy type has fields: save a plain array"
    );
    let numbers =
        text.split(|c: char| !c.is_ascii_digit()).filter_map(|digits| digits.parse::<f64>().ok());
    ensure!(
        numbers.map(|number| number.max(1.0)).product::<f64>() < 1e17,
        "the .npy shape is damaged"
    );
    let header = NpyHeader::from_reader(&bytes[..]).context("the .npy header is damaged")?;
    let shape = Shape::new(header.shape().iter().copied())?;
    Ok((header, shape))
}

/// Whether these are the first bytes of a `.npy` file.
pub fn is_npy(head: &[u8]) -> bool {
    head.starts_with(NPY)
}

/// Reads a header. Gives the name of the array's type and the count of its values, if those are
/// frames of this width that lie one after the other.
pub fn plain_array(reader: &mut dyn Read, width: usize) -> Option<(String, u64)> {
    let (header, shape) = header(reader).ok()?;
    let is_plain = header.order() == Order::C && shape.fits(Wanted::Llrs(width));
    is_plain.then(|| (header.dtype().descr().replace('\'', ""), shape.count))
}

struct Raw {
    reader: Box<dyn BufRead>,
    element: Element,
}

impl Reader for Raw {
    /// Takes only the bytes that have come, so that a frame from a pipe is answered at once.
    fn advance(&mut self, found: &mut Found) -> Result<bool> {
        let ready = self.reader.fill_buf()?.len();
        let mut piece = Piece { flat: true, ..Piece::default() };
        for _ in 0..ready.div_ceil(8).min(4096) {
            piece.push(Number::Plain((self.element)(&mut self.reader).context(CUT_SHORT)?))?;
        }
        piece.ends = ready == 0;
        found.pieces.push_back(piece);
        Ok(ready > 0)
    }
}

/// Samples of a NumPy type, with no header.
pub fn raw(input: Input, descr: &str) -> Result<Box<dyn Reader>> {
    Ok(Box::new(Raw { reader: input.reader, element: element(&DType::Plain(descr.parse()?))? }))
}

/// The samples of a SigMF recording, given either of its two files.
pub fn sigmf(path: &Path, found: &mut Found) -> Result<Box<dyn Reader>> {
    let [meta, data] = ["sigmf-meta", "sigmf-data"].map(|ending| path.with_extension(ending));
    let text = crate::read_text(&meta).with_context(|| meta.display().to_string())?;
    let json: serde_json::Value = serde_json::from_str(&text).context("its metadata is no JSON")?;
    let name = json["global"]["core:datatype"].as_str().context("it states no core:datatype")?;
    let has_headers = text.contains("core:header_bytes") || text.contains("core:trailing_bytes");
    ensure!(
        json["global"]["core:num_channels"].as_u64().unwrap_or(1) == 1 && !has_headers,
        "it has several channels, or bytes that are no samples: save the LLRs alone"
    );
    let descr = || {
        let (kind, bits) = name.get(1..)?.split('_').next()?.split_at_checked(1)?;
        let order = if name.ends_with("_be") { '>' } else { '<' };
        Some(format!("{order}{kind}{}", bits.parse::<usize>().ok()? / 8))
    };
    if name.starts_with('c') {
        found.note(COMPLEX.into());
    }
    let input = Input::open(&data).with_context(|| data.display().to_string())?;
    raw(input, &descr().unwrap_or_default()).with_context(|| format!("{name} is no type of SigMF"))
}

/// One array after another, as repeated calls of `numpy.save` write them.
struct Npy {
    /// The bytes, and how many of them were read.
    input: Rc<RefCell<io::Take<Box<dyn BufRead>>>>,
    file: Option<File>,
    wanted: Wanted,
    array: Option<Box<dyn Reader>>,
}

/// The values of a matrix that lies column by column from `start`, read a block of rows at a time.
fn from_columns(
    mut file: File,
    start: u64,
    shape: &Shape,
    size: u64,
    element: Element,
) -> impl FnMut(u64) -> Result<f64> + use<> {
    let rows = shape.sizes[0];
    let columns = shape.columns();
    let mut block = Vec::new();
    let at_once = ((1 << 20) / columns).clamp(1, 128);
    move |index| {
        let row = index / columns;
        let column = index % columns;
        if column == 0 && row.is_multiple_of(at_once) {
            let run = (rows - row).min(at_once) * size;
            block.resize((run * columns) as usize, 0);
            for (column, part) in (0..).zip(block.chunks_mut(run as usize)) {
                file.seek(SeekFrom::Start(start + (column * rows + row) * size))?;
                file.read_exact(part).context(CUT_SHORT)?;
            }
        }
        let at = column * (block.len() as u64 / columns) + row % at_once * size;
        Ok(element(&mut &block[at as usize..])?)
    }
}

impl Npy {
    fn next_array(&self, found: &mut Found) -> Result<Box<dyn Reader>> {
        let mut input = self.input.borrow_mut();
        let (header, shape) = header(&mut *input)?;
        let (dtype, is_complex) = real_type(&header.dtype());
        let element = element(&dtype)?;
        let size = dtype.num_bytes().unwrap_or(1) as u64;
        let stored = shape.clone();
        let parts = 1 + u64::from(is_complex);
        let shape = if is_complex { shape.in_pairs()? } else { shape };
        shape.check(self.wanted)?;
        if is_complex {
            found.note(COMPLEX.into());
        }
        let start = u64::MAX - input.limit();
        let bytes = shape.count * size;
        if self.wanted == Wanted::List {
            check_size("the array is ", bytes, crate::LONGEST_FILE)?;
        }
        let value: Box<dyn FnMut(u64) -> Result<f64>> = match &self.file {
            _ if header.order() == Order::C || shape.sizes.len() < 2 || bytes == 0 => {
                let input = self.input.clone();
                Box::new(move |_| element(&mut *input.borrow_mut()).context(CUT_SHORT))
            }
            Some(file) if shape.sizes.len() == 2 && !is_complex => {
                ensure!(
                    io::copy(&mut input.by_ref().take(bytes), &mut io::sink())? == bytes,
                    CUT_SHORT
                );
                Box::new(from_columns(file.try_clone()?, start, &shape, size, element))
            }
            _ => {
                check_size("in Fortran order, the array is ", bytes, LONGEST_HELD)?;
                let mut held = Vec::new();
                ensure!(
                    input.by_ref().take(bytes).read_to_end(&mut held)? as u64 == bytes,
                    CUT_SHORT
                );
                Box::new(move |index| {
                    let at = stored.by_columns(index / parts) * parts + index % parts;
                    Ok(element(&mut &held[(at * size) as usize..])?)
                })
            }
        };
        Ok(Box::new(Dense { shape, done: 0, value }))
    }
}

impl Reader for Npy {
    fn advance(&mut self, found: &mut Found) -> Result<bool> {
        if let Some(array) = &mut self.array {
            if array.advance(found)? {
                return Ok(true);
            }
            match self.input.borrow_mut().fill_buf()?.first() {
                None => return Ok(false),
                Some(&byte) if byte == NPY[0] && self.wanted != Wanted::List => {}
                Some(_) => bail!("more data follows the array"),
            }
        }
        self.array = Some(self.next_array(found)?);
        Ok(true)
    }
}

pub fn npy(Input { reader, file, .. }: Input, wanted: Wanted) -> Box<dyn Reader> {
    Box::new(Npy { input: Rc::new(RefCell::new(reader.take(u64::MAX))), file, wanted, array: None })
}

/// Copies up to `limit` bytes into a temporary file.
fn spill(bytes: impl Read, how: &str, limit: u64) -> Result<Input> {
    let mut file = tempfile::NamedTempFile::new().map_err(temporary::unusable)?;
    let copied = io::copy(&mut bytes.take(limit + 1), &mut file);
    if copied.is_err() {
        temporary::check_room(&std::env::temp_dir(), 1 << 16)?;
    }
    check_size(how, copied.context("cannot unpack it")?, limit)?;
    Ok(Input {
        file: Some(file.reopen()?),
        ..Input::stream(Box::new(BufReader::new(file.reopen()?)))
    })
}

pub fn npz(input: Input, wanted: Wanted, found: &mut Found) -> Result<Box<dyn Reader>> {
    let limit = if wanted == Wanted::List { crate::LONGEST_FILE } else { LONGEST_UNPACKED };
    let file = match input.file {
        Some(file) => file,
        None => spill(input.reader, "", limit)?.file.context("a temporary file can be read")?,
    };
    let mut archive = zip::ZipArchive::new(file).context("the archive is damaged or cut short")?;
    let mut arrays = Vec::new();
    for index in 0..archive.len() {
        let mut entry = archive.by_index(index)?;
        let Some(name) =
            String::from_utf8_lossy(entry.name_raw()).strip_suffix(".npy").map(String::from)
        else {
            bail!("it is an archive, but no .npz file; save a spreadsheet as CSV");
        };
        // An entry that holds no plain array, such as a dictionary of settings, is never meant.
        let plain = header(&mut entry).ok().and_then(|(header, shape)| {
            let (dtype, is_complex) = real_type(&header.dtype());
            element(&dtype).and(if is_complex { shape.in_pairs() } else { Ok(shape) }).ok()
        });
        arrays.push((name, plain.map_or(Shape::new([]), Ok)?));
    }
    let entry = archive.by_index(choose(&arrays, input.array.as_deref(), wanted, found)?)?;
    check_size("unpacked, it is ", entry.size(), limit)?;
    Ok(npy(spill(entry, "unpacked, it is ", limit)?, wanted))
}
