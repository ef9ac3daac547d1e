//! Inputs on which a literal reading of the paper gives a wrong answer. The numbers are those of
//! `docs/algorithm.md`. The traps of the FFT are tested beside it, in `sumset.rs`.

use edsmatch::tuning::Thresholds;

use crate::cases::bytes;
use crate::common::check::ending_segments;
use crate::common::model::Model;
use crate::settings::{Routes, long, paper, trie, very_short};

/// Checks all hits, that the route ran, and the (segment, distance) of the answer.
fn check(thresholds: Thresholds, route: &str, search: (&str, u32, &str), answer: &[(u64, u32)]) {
    let (pattern, k, eds) = search;
    let Model::Segments(mut segments) = Model::parse(eds) else { unreachable!() };
    // The reference is read in runs, so each first string is repeated to be crossed as a site's.
    segments.iter_mut().for_each(|strings| strings.push(strings[0].clone()));
    let (case, mut routes) = (bytes(Model::Segments(segments), pattern, k), Routes::default());
    routes.check(&case, None, &[paper(thresholds)]);
    routes.assert_ran(&[route]);
    let segments = ending_segments(&case.expected());
    assert_eq!(segments.iter().map(|&((s, ..), d)| (s, d)).collect::<Vec<_>>(), answer);
}

const VERY_SHORT: &str = "very short strings";

fn a(length: usize) -> String {
    "a".repeat(length)
}

fn guessing() -> Thresholds {
    Thresholds { guess_periods: true, ..long() }
}

#[test]
fn erratum_1_very_short_strings_write_at_their_end() {
    check(very_short(), VERY_SHORT, ("abcdef", 1, "{ab}{cd}{ef}"), &[(2, 0)]);
    check(very_short(), VERY_SHORT, ("abcdef", 1, "{ab}{cx}{ef}"), &[(2, 1)]);
}

#[test]
fn erratum_2_strings_that_end_on_different_edges_have_different_names() {
    // Both "a" and "b" end one letter below the root.
    check(very_short(), VERY_SHORT, ("xyabzw", 1, "{xy}{b}{bzw}"), &[(2, 1)]);
    check(very_short(), VERY_SHORT, ("xyabzw", 1, "{xy}{ba}{zw}"), &[]);
}

#[test]
fn erratum_3_the_halves_of_string_and_window_are_named_alike() {
    check(very_short(), VERY_SHORT, ("xyabcdezw", 1, "{xy}{ab-de}{zw}"), &[(2, 1)]);
    check(very_short(), VERY_SHORT, ("xyabcdezw", 1, "{xy}{ed-ba,de-ab}{zw}"), &[]);
}

#[test]
fn erratum_4_an_empty_string_keeps_the_prefixes() {
    check(very_short(), VERY_SHORT, ("aabb", 1, "{aa}{cc,}{bb}"), &[(2, 0)]);
}

#[test]
fn erratum_5_an_occurrence_does_not_end_with_an_empty_piece() {
    check(very_short(), VERY_SHORT, ("abc", 1, "{ab}{c}{xx}"), &[(1, 0)]);
    check(very_short(), VERY_SHORT, ("abc", 1, "{ab}{c}{xx,}{xx}"), &[(1, 0)]);
}

#[test]
fn erratum_7_the_filter_allows_2k_plus_1_factors() {
    check(trie(), "strings in errata tries", ("<abcde>", 1, "{<}{abxde}{>}"), &[(2, 1)]);
}

#[test]
fn erratum_7_a_string_that_passes_the_filter_need_not_occur() {
    check(trie(), "strings in errata tries", ("<aaabbb>", 1, "{<}{bbbaaa}{>}"), &[]);
}

#[test]
fn erratum_11_the_analysis_works_for_k_0() {
    let (pattern, eds) = (format!("<{}>", a(32)), format!("{{<}}{{{}}}{{>}}", a(32)));
    check(long(), "periodic strings", (&pattern, 0, &eds), &[(2, 0)]);
}

#[test]
fn erratum_13_the_last_region_includes_the_end_of_the_window() {
    // The window is trimmed to end just before the second defect, where the string ends too.
    let (pattern, eds) = (format!("<{}x{}yz", a(20), a(19)), format!("{{<}}{{{}}}{{yz}}", a(40)));
    check(long(), "sumsets by pairs", (&pattern, 1, &eds), &[(2, 1)]);
}

#[test]
fn erratum_14_the_budget_for_mu_depends_on_the_regions() {
    // Both strings have one phase and pass the defect of P, which only the clean one can afford.
    let pattern = format!("<{}x{}yz", a(20), a(20));
    let strings = format!("{},{}b{}", a(40), a(5), a(35));
    let [clean, other] = ["ayz", "yz"].map(|end| format!("{{<}}{{-,{strings}}}{{{end}}}"));
    check(long(), "sumsets by pairs", (&pattern, 1, &clean), &[(2, 1)]);
    check(long(), "sumsets by pairs", (&pattern, 1, &other), &[]);
}

#[test]
fn trap_more_than_k_defects_can_all_cancel() {
    let string = format!("{}b{}b{}b{}", a(12), a(12), a(12), a(12));
    let (pattern, eds) = (format!("<{string}>"), format!("{{<}}{{{string}}}{{>}}"));
    check(guessing(), "exceptions", (&pattern, 1, &eds), &[(2, 0)]);
}

#[test]
fn trap_aligned_defects_with_different_letters_cost_one() {
    let (pattern, eds) = (format!("<{0}b{0}>", a(20)), format!("{{<}}{{{0}c{0}}}{{>}}", a(20)));
    check(long(), "exceptions", (&pattern, 1, &eds), &[(2, 1)]);
    check(long(), "exceptions", (&pattern, 0, &eds), &[]);
}

#[test]
fn trap_an_exception_lowers_what_the_sumset_already_matches() {
    let (pattern, eds) = (format!("<{0}b{0}>", a(20)), format!("{{<}}{{{0}b{0}}}{{>}}", a(20)));
    check(long(), "sumsets by pairs", (&pattern, 2, &eds), &[(2, 0)]);
}

#[test]
fn trap_the_phase_is_the_opposite_of_the_offset() {
    // With q = 3, the offset 1 and the phase 2 differ.
    let pattern = format!("<{}>", "abc".repeat(24));
    for cut in 2..5 {
        let eds = format!("{{{}}}{{{}}}{{c>}}", &pattern[..cut], &pattern[cut..72]);
        check(long(), "periodic strings", (&pattern, 1, &eds), &[(2, 0)]);
    }
}
