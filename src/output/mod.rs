//! Writes the result of a query as a table.

mod cells;
mod table;

pub use cells::escape_cell;
pub use table::Format;
