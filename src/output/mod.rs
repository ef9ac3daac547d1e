//! Writes the result of a query as a table.

mod cells;
mod table;

pub use table::Format;
