//! The command line, run as a user runs it.

mod errors;
mod manual;
mod output;
mod support;
