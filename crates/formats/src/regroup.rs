//! Makes frames of a table whose rows are none: they may be its columns, or one vector wrapped over
//! lines.

/// The most values of such a table, which is held in memory.
pub const MOST_VALUES: usize = 8 << 20;

/// The values column by column, if the table has a row for each value of a frame.
pub fn by_columns(rows: &[Vec<f64>], width: usize) -> Option<Vec<f64>> {
    let columns = rows.first()?.len();
    let column = |at: usize| rows.iter().map(move |row| row[at]);
    (rows.len() == width && rows.iter().all(|row| row.len() == columns))
        .then(|| (0..columns).flat_map(column).collect())
}

/// The values line by line, if the lines have one length but where a frame ends.
pub fn unwrapped(rows: &[Vec<f64>], width: usize) -> Option<Vec<f64>> {
    let length = rows.first()?.len();
    let mut count = 0;
    let mut is_ragged = false;
    for row in rows {
        count += row.len();
        is_ragged |= row.len() < length;
        if row.len() > length || (row.len() < length && count % width != 0) {
            return None;
        }
    }
    // Long lines of one length are far more likely the frames of another code.
    (count % width == 0 && (is_ragged || length < width.min(33))).then(|| rows.concat())
}
