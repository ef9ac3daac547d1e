//! Shared by the test programs, each of which uses a part of it.
#![allow(dead_code)]

pub mod brute;
pub mod check;
pub mod generate;
pub mod model;
