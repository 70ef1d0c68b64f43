//! Frozen sets: an index list, a 0/1 mask, JSON, or an AFF3CT ranking.

use crate::code_keys::{CodeKeys, LISTS};
use crate::doubts::{self, reversed};
use crate::held::Held;
use crate::list::{Entry, List, Place, Purpose, end_of, positions};
use anyhow::{Context, Result, bail, ensure};
use polar::check_length;
use serde_json::Value;
use std::path::Path;

/// Which positions a list names, or a mask marks with 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Meaning {
    /// The frozen ones.
    Frozen,
    /// The information ones.
    Info,
}

/// How a file numbers the positions.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum BitOrder {
    /// As fpgen does.
    Natural,
    /// With the bits of each index reversed.
    Reversed,
}

/// What the user says about a file. What is left out comes from the file, or is the default.
#[derive(Debug, Clone, Copy, Default)]
pub struct FrozenOptions {
    /// The code's length.
    pub n: Option<usize>,
    /// Its dimension.
    pub k: Option<usize>,
    /// By default, frozen positions.
    pub meaning: Option<Meaning>,
    /// The first index: 0 by default, or 1.
    pub base: Option<usize>,
    /// By default, natural.
    pub order: Option<BitOrder>,
}

/// A frozen set.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct FrozenSet {
    /// Whether each position carries information.
    pub info: Vec<bool>,
    /// How the file was understood.
    pub reading: String,
    /// What was skipped, and where the file looks as if a default is wrong for it.
    pub warnings: Vec<String>,
}

/// What a file of frozen bits holds.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum FrozenFile {
    /// A set.
    Set(FrozenSet),
    /// All positions, most reliable first; K picks the set.
    Ranking(Vec<usize>),
}

/// The most values in a JSON file, which may hold a frame or two beside the set.
const MOST_JSON_VALUES: usize = 8 * polar::MAX_N;

/// A set has another number of information positions than was asked for.
#[derive(Debug, thiserror::Error)]
#[error("it leaves {found} information positions of {n}, but K = {asked}")]
struct OtherDimension {
    n: usize,
    found: usize,
    asked: usize,
}

/// Reads a file of frozen bits, and what else a JSON file says of the code. The set must have room
/// for `crc_bits` besides the message, which is all that `options.k` counts.
pub fn read_frozen_file(
    path: &Path,
    options: FrozenOptions,
    crc_bits: usize,
) -> Result<(FrozenFile, CodeKeys)> {
    read_held_frozen(&Held::read(path)?, options, crc_bits)
}

/// The same, of a file that is held in memory.
pub fn read_held_frozen(
    file: &Held,
    options: FrozenOptions,
    crc_bits: usize,
) -> Result<(FrozenFile, CodeKeys)> {
    let read = || {
        let input = file.input();
        let bytes = file.bytes();
        let mut start = bytes.iter().filter(|byte| byte.is_ascii_graphic());
        if start.next() == Some(&b'{') && start.next() == Some(&b'"') && bytes.contains(&b':') {
            let text = file.text()?;
            let (set, keys) = read_json(&text, input.array.as_deref(), options, crc_bits)?;
            return Ok((FrozenFile::Set(set), keys));
        }
        let list = List::read(input, Purpose::Set(options.n))?;
        let file = match list.aff3ct {
            Some(_) => FrozenFile::Ranking(crate::ranking::order(&list)?.0),
            None => FrozenFile::Set(read_list(&list, options, crc_bits)?),
        };
        anyhow::Ok((file, CodeKeys::default()))
    };
    read().context(file.name.clone())
}

/// Has `understand` make a set that holds a CRC too. If it cannot, the error says how K was
/// counted.
fn with_room_for_crc(
    options: FrozenOptions,
    crc_bits: usize,
    understand: impl Fn(FrozenOptions) -> Result<FrozenSet>,
) -> Result<FrozenSet> {
    let Some(k) = options.k.filter(|_| crc_bits > 0) else { return understand(options) };
    let error = match understand(FrozenOptions { k: Some(k.saturating_add(crc_bits)), ..options }) {
        Ok(set) => return Ok(set),
        Err(error) => error,
    };
    if k > crc_bits && understand(options).is_ok() {
        bail!(
            "it has {k} information positions, but --k {k} counts the message alone, and needs {crc_bits} more for the CRC; if your K counts the CRC, give --k {}",
            k - crc_bits
        );
    }
    if error.is::<OtherDimension>() {
        bail!("{error}, which is --k {k} with the CRC's {crc_bits} bits added");
    }
    Err(error)
}

fn read_list(list: &List, options: FrozenOptions, crc_bits: usize) -> Result<FrozenSet> {
    let understand = |options: FrozenOptions| {
        let whole_rate = options.n.is_some() && options.n == options.k;
        ensure!(!list.entries.is_empty() || whole_rate, "line 1: there are no positions in it");
        interpret(&list.entries, options)
    };
    let mut set =
        with_room_for_crc(options, crc_bits, understand).map_err(|error| list.hinted(error))?;
    ensure!(
        !list.is_packed || doubts::is_polar(&set.info),
        "it seems to be a mask that is packed into words, but from each word's lowest bit up it gives no polar code; if 1 marks information, say --frozen-means info, and else write a 0 or a 1 for each position"
    );
    set.warnings.splice(..0, list.notes.clone());
    Ok(set)
}

/// Reads the set in a JSON file: the list that is `named`, or else the first of our own.
fn read_json(
    text: &str,
    named: Option<&str>,
    mut options: FrozenOptions,
    crc_bits: usize,
) -> Result<(FrozenSet, CodeKeys)> {
    crate::check_json_size(text, MOST_JSON_VALUES)?;
    let mut json: Value = serde_json::from_str(text).context("it is not valid JSON")?;
    let (keys, unread) = CodeKeys::read(&json)?;
    // Beside a CRC, k counts the message alone, and the set counts both.
    if let Some((crc, k)) = keys.crc.zip(json["k"].as_u64()) {
        json["k"] = k.saturating_add(crc.bits() as u64).into();
        options.k = None;
    }
    let mut set = with_room_for_crc(options, crc_bits, |options| {
        let (entries, stated) = from_json(text, &json, named, options)?;
        let mut set = interpret(&entries, stated)?;
        if options.meaning.is_some() && options.meaning != stated.meaning {
            set.warnings.push("--frozen-means has no effect: its key says what it lists".into());
        }
        Ok(set)
    })?;
    set.warnings.extend(unread);
    Ok((set, keys))
}

fn from_json(
    text: &str,
    json: &Value,
    named: Option<&str>,
    given: FrozenOptions,
) -> Result<(Vec<Entry>, FrozenOptions)> {
    let whole = |value: f64| Entry::new(value, Place::Line(1)).map(|entry| entry.value);
    let size = |keys: [&str; 2], given: Option<usize>| -> Result<Option<usize>> {
        let stated = keys.iter().find_map(|key| json[key].as_f64()).map(whole).transpose()?;
        if let (Some(stated), Some(given)) = (stated, given) {
            ensure!(stated == given, "it has {} = {stated}, but --{} is {given}", keys[0], keys[1]);
        }
        Ok(stated.or(given))
    };
    let grafted = |node: &Value| {
        node["type"].as_str().and_then(|t| t.parse().ok()).is_some_and(polar::Kind::is_grafted)
    };
    ensure!(
        !json["nodes"].as_array().is_some_and(|nodes| nodes.iter().any(grafted)),
        "its code has grafted nodes, which a frozen set cannot describe; use --design or --layout"
    );
    let keys = named.as_ref().map_or(&LISTS[..], std::slice::from_ref);
    let Some((key, items)) = keys.iter().find_map(|key| Some((*key, json[key].as_array()?))) else {
        bail!("line 1: it has none of the lists {}", keys.join(", "));
    };
    // Only our own keys say what they list.
    let stated = if key.starts_with("info") { Meaning::Info } else { Meaning::Frozen };
    let meaning = if LISTS.contains(&key) { Some(stated) } else { given.meaning };
    // JSON values do not know their lines, but the items follow the key, a comma apart.
    let start = text
        .find(&format!("\"{key}\""))
        .and_then(|at| Some(at + text[at..].find('[')?))
        .unwrap_or(0);
    let mut line = 1 + text[..start].matches('\n').count();
    let mut entries = Vec::new();
    for (item, source) in items.iter().zip(text[start..].split(',')) {
        let at = line
            + source.split(char::is_alphanumeric).next().unwrap_or_default().matches('\n').count();
        let value = item
            .as_f64()
            .or(item.as_bool().map(f64::from))
            .with_context(|| format!("line {at}: {item} is not a number"))?;
        entries.push(Entry::new(value, Place::Line(at))?);
        line += source.matches('\n').count();
    }
    // The py-polar-codes package writes both N and its logarithm n, and reverses the indices.
    let reversed = key == "frozen" && json["N"].is_number() && json["n"].is_number();
    let options = FrozenOptions {
        n: size(["N", "n"], given.n)?,
        k: size(["K", "k"], given.k)?,
        meaning,
        order: given.order.or(reversed.then_some(BitOrder::Reversed)),
        base: given.base,
    };
    Ok((entries, options))
}

fn interpret(entries: &[Entry], options: FrozenOptions) -> Result<FrozenSet> {
    let count = entries.len();
    let last = end_of(entries);
    let is_mask = count > 2 && entries.iter().all(|entry| entry.value <= 1);
    let n = match (options.n, options.k) {
        _ if is_mask => count,
        (Some(n), _) => n,
        (None, Some(k))
            if options.meaning != Some(Meaning::Info)
                && k <= polar::MAX_N
                && check_length(count + k).is_ok() =>
        {
            count + k
        }
        _ => bail!("a list of {count} indices does not tell the code's length: give --n"),
    };
    ensure!(
        options.n.is_none_or(|given| given == n),
        "{last}: the mask has {n} entries, but N = {}",
        options.n.unwrap_or(0)
    );
    ensure!(
        check_length(n).is_ok(),
        "{last}: N = {n}, but it must be a power of two from 8 to {}",
        polar::MAX_N
    );

    let base = options.base.unwrap_or(0);
    let mut marked = vec![false; n];
    if is_mask {
        marked.iter_mut().zip(entries).for_each(|(mark, entry)| *mark = entry.value == 1);
    } else {
        let one_based = options.base.is_none() && entries.iter().any(|entry| entry.value == n);
        let hint = if one_based { "; if the list counts from 1, give --frozen-base 1" } else { "" };
        let listed =
            positions(entries, n, base).map_err(|error| anyhow::anyhow!("{error}{hint}"))?;
        listed.into_iter().for_each(|position| marked[position] = true);
    }
    let marks = marked.iter().filter(|&&mark| mark).count();
    let by_k = options
        .k
        .filter(|_| 2 * marks != n)
        .map(|k| if k == marks { Meaning::Info } else { Meaning::Frozen });
    let meaning = options.meaning.or(by_k);
    let marks_info = meaning == Some(Meaning::Info);
    let mut info: Vec<bool> = marked.iter().map(|&mark| mark == marks_info).collect();
    let k = if marks_info { marks } else { n - marks };
    if let Some(asked) = options.k.filter(|&asked| asked != k) {
        bail!(OtherDimension { n, found: k, asked });
    }
    let is_reversed = options.order == Some(BitOrder::Reversed);
    if is_reversed {
        info = reversed(&info);
    }

    let doubt = if options.meaning.is_none() && doubts::is_upside_down(&info) {
        Some(match meaning {
            None => {
                "the reliable positions are the frozen ones; if the file gives information positions, say --frozen-means info"
            }
            Some(_) => {
                "only this reading fits K, and by it the reliable positions are the frozen ones; check --k, to which a CRC's bits are added"
            }
        })
    } else if !is_mask && options.base.is_none() && !marks_info && !marked[0] && marked[1] {
        Some(
            "position 1 is frozen and position 0 is not; if the list counts from 1, say --frozen-base 1",
        )
    } else if options.order.is_none() && doubts::is_better_reversed(&info) {
        Some(
            "the code would be better with its indices bit-reversed; if they are, say --frozen-order reversed",
        )
    } else {
        None
    };
    let what = if marks_info { "information" } else { "frozen" };
    let form = if is_mask {
        format!("a mask with 1 for {what}")
    } else {
        format!("a list of {what} positions from {base}")
    };
    let reading =
        format!("{form}, in {} order", if is_reversed { "bit-reversed" } else { "natural" });
    Ok(FrozenSet { info, reading, warnings: doubt.map(String::from).into_iter().collect() })
}
