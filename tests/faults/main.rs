//! The command under faults: a full disk, a signal, a closed pipe, and input past a limit.
#![cfg(all(target_os = "linux", feature = "cli"))]

mod limits;
mod output;
mod support;
