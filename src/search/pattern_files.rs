//! Adds the patterns of a file to an index.
