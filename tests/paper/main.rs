//! The paper's algorithm, route by route, against the brute-force search.

#[path = "../common/mod.rs"]
mod common;

mod cases;
mod errata;
mod limits;
mod routes;
mod settings;
