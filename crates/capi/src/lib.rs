//! fpgen's bit-exact model as a C library. `include/fpgen_model.h` is the contract.
//!
//! # Safety
//! Every pointer is NULL, or is what the header says: a live model, a string that ends in a zero,
//! or an array of the stated length.
#![allow(clippy::missing_safety_doc, reason = "one rule, above, holds for all functions")]

mod model;

pub use model::Model;

use anyhow::{Context, Result, anyhow, ensure};
use api::{Code, Precision};
use std::cell::RefCell;
use std::ffi::{CStr, CString, c_char, c_int};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::{path::PathBuf, ptr, slice};

thread_local! {
    static ERROR: RefCell<CString> = RefCell::default();
}

/// Runs `work`. An error or a panic is kept for [`fpgen_error`], and gives `failed`.
fn guarded<T>(failed: T, work: impl FnOnce() -> Result<T>) -> T {
    let result = catch_unwind(AssertUnwindSafe(work));
    result.unwrap_or_else(|_| Err(anyhow!("an internal error in fpgen"))).unwrap_or_else(|error| {
        let text = CString::new(format!("{error:#}").replace('\0', " ")).unwrap_or_default();
        // A thread that is ending has nowhere to keep it.
        let _ = ERROR.try_with(|slot| slot.replace(text));
        failed
    })
}

unsafe fn path(text: *const c_char) -> Result<PathBuf> {
    ensure!(!text.is_null(), "the path is NULL");
    Ok(unsafe { CStr::from_ptr(text) }.to_str().context("the path is not UTF-8")?.into())
}

fn check_array<T>(name: &str, start: *const T, length: c_int, wanted: usize) -> Result<()> {
    ensure!(!start.is_null(), "{name} is NULL");
    ensure!(
        usize::try_from(length) == Ok(wanted),
        "{name} has length {length}, but must have {wanted}"
    );
    Ok(())
}

unsafe fn figure(model: *const Model, read: fn(&Model) -> Result<usize>) -> c_int {
    guarded(-1, || Ok(read(unsafe { model.as_ref() }.context("the model is NULL")?)?.try_into()?))
}

/// The model of an unrolled design, or NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpgen_open(design: *const c_char) -> *mut Model {
    guarded(ptr::null_mut(), || {
        Model::open(Code::of_design(&unsafe { path(design) }?)?, Precision::Exact)
    })
}

/// The model of a recursive design running one code, or NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpgen_open_recursive(
    design: *const c_char,
    code: *const c_char,
) -> *mut Model {
    guarded(ptr::null_mut(), || {
        let (design, code) = unsafe { (path(design)?, path(code)?) };
        Model::open(Code::of_record(&design, &code)?, Precision::Exact)
    })
}

/// The model of a 5G NR core for the frames of one control word, or NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpgen_open_nr(design: *const c_char, control: u64) -> *mut Model {
    guarded(ptr::null_mut(), || {
        let (code, precision) = Code::of_control_word(&unsafe { path(design) }?, control)?;
        Model::open(code, precision)
    })
}

/// Frees a model.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpgen_close(model: *mut Model) {
    if !model.is_null() {
        drop(unsafe { Box::from_raw(model) });
    }
}

/// Why this thread's last failed call failed.
#[unsafe(no_mangle)]
pub extern "C" fn fpgen_error() -> *const c_char {
    ERROR.try_with(|slot| slot.borrow().as_ptr()).unwrap_or(c"".as_ptr())
}

/// The message length, or −1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpgen_k(model: *const Model) -> c_int {
    unsafe { figure(model, |model| Ok(model.code.k())) }
}

/// How many bits are sent, or −1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpgen_e(model: *const Model) -> c_int {
    unsafe { figure(model, |model| Ok(model.code.e())) }
}

/// The width of an LLR, or −1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpgen_channel_bits(model: *const Model) -> c_int {
    unsafe { figure(model, |model| Ok(model.code.channel_bits() as usize)) }
}

/// The LLR of a noiseless symbol, or −1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpgen_input_scale(model: *const Model) -> c_int {
    unsafe { figure(model, |model| Ok(model.code.arithmetic()?.input_scale() as usize)) }
}

/// What that is divided by, or −1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpgen_input_divisor(model: *const Model) -> c_int {
    unsafe { figure(model, |model| Ok(model.code.arithmetic()?.input_divisor() as usize)) }
}

/// Encodes a frame. Returns 0, or −1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpgen_encode(
    model: *const Model,
    message: *const u8,
    k: c_int,
    sent: *mut u8,
    e: c_int,
) -> c_int {
    guarded(-1, || {
        let model = unsafe { model.as_ref() }.context("the model is NULL")?;
        check_array("message", message, k, model.code.k())?;
        check_array("sent", sent, e, model.code.e())?;
        let bits = model.code.encode(unsafe { slice::from_raw_parts(message, model.code.k()) })?;
        unsafe { ptr::copy_nonoverlapping(bits.as_ptr(), sent, bits.len()) };
        Ok(0)
    })
}

/// Decodes a frame. Returns 0, or −1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpgen_decode(
    model: *mut Model,
    llrs: *const i8,
    e: c_int,
    message: *mut u8,
    k: c_int,
) -> c_int {
    guarded(-1, || {
        let model = unsafe { model.as_mut() }.context("the model is NULL")?;
        check_array("llrs", llrs, e, model.code.e())?;
        check_array("message", message, k, model.code.k())?;
        let bits = model.decode(unsafe { slice::from_raw_parts(llrs, model.code.e()) })?;
        unsafe { ptr::copy_nonoverlapping(bits.as_ptr(), message, bits.len()) };
        Ok(0)
    })
}

/// Whether the last frame's CRC holds: 1 or 0; or −1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpgen_crc_ok(model: *const Model) -> c_int {
    guarded(-1, || Ok(unsafe { model.as_ref() }.context("the model is NULL")?.crc_ok()?.into()))
}

/// How many paths the decoder follows, or −1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpgen_list(model: *const Model) -> c_int {
    unsafe { figure(model, |model| Ok(model.code.list())) }
}

/// How often the last frame was decoded, or −1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpgen_passes(model: *const Model) -> c_int {
    unsafe { figure(model, |model| Ok(model.answer()?.passes.into())) }
}

/// The RNTI that the last DCI was for, or −1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpgen_rnti(model: *const Model) -> c_int {
    unsafe {
        figure(model, |model| Ok(model.answer()?.rnti.context("only a DCI has an RNTI")?.into()))
    }
}

/// The last frame's metric, or −1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpgen_metric(model: *const Model) -> c_int {
    unsafe {
        figure(model, |model| {
            Ok(model.answer()?.metric.context("only a 5G NR core has a metric")?.into())
        })
    }
}

/// Whether the last DCI had a rival: 1 or 0; or −1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpgen_rival(model: *const Model) -> c_int {
    unsafe {
        figure(model, |model| Ok(model.answer()?.rival.context("only a DCI has a rival")?.into()))
    }
}

/// The last frame's count of overruled signs, or −1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpgen_flips(model: *const Model) -> c_int {
    let lacking = "only a design with --monitor counts flips";
    guarded(-1, || {
        let model = unsafe { model.as_ref() }.context("the model is NULL")?;
        Ok(model.answer()?.flips.context(lacking)?.into())
    })
}

/// The limit on the metric for a chance of a false alarm, or −1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpgen_metric_limit(model: *const Model, false_alarm: f64) -> c_int {
    guarded(-1, || {
        let model = unsafe { model.as_ref() }.context("the model is NULL")?;
        Ok(model.code.metric_limit(false_alarm)?.into())
    })
}

/// Why the LLRs so far do not suit the design; an empty text if they do; or NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpgen_warning(model: *mut Model) -> *const c_char {
    guarded(ptr::null(), || {
        Ok(unsafe { model.as_mut() }.context("the model is NULL")?.warning()?.as_ptr())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_an_error() {
        assert_eq!(guarded(-1, || panic!("planted")), -1);
        assert_eq!(unsafe { CStr::from_ptr(fpgen_error()) }, c"an internal error in fpgen");
    }
}
