//! Reads a file of frames a batch at a time: in bulk while its form is plain, and else with care.

use crate::Result;
use formats::{Frames, internal::PlainFrames};
use polar::internal::Numbers;

/// The frames of one file.
pub(crate) struct Batches {
    pub frames: Frames,
    /// The same frames in bulk, if they can be read so.
    pub plain: Option<PlainFrames>,
    /// The values of a frame.
    pub width: usize,
}

impl Batches {
    /// Hands all frames to `each_batch`, `size` at a time. If that refuses some values, it must
    /// have done nothing. `remark` is told the notes on the file.
    pub fn for_each(
        &mut self,
        size: usize,
        mut remark: impl FnMut(&str),
        mut each_batch: impl FnMut(Numbers) -> Result<()>,
    ) -> Result<()> {
        let mut done = 0;
        while let Some(batch) = self.plain.as_mut().and_then(|plain| plain.next(size)) {
            if batch.count() == 0 {
                return Ok(());
            }
            match each_batch(batch) {
                Ok(()) => done += batch.count() / self.width,
                // The careful reader finds the faulty value again, and says where it is.
                Err(error) if error.is_refusal() => break,
                Err(error) => return Err(error),
            }
        }
        self.frames.by_ref().take(done).try_for_each(|frame| frame.map(drop))?;
        loop {
            let mut batch = Vec::new();
            let mut frames = self.frames.by_ref().take(size);
            let read = frames.try_for_each(|frame| frame.map(|values| batch.extend(values)));
            self.frames.notes().iter().for_each(|text| remark(&format!("note: {text}")));
            // The frames before a fault are still answered.
            each_batch(Numbers::F64(&batch))?;
            read?;
            if batch.is_empty() {
                return Ok(());
            }
        }
    }
}
