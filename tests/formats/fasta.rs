use crate::support::*;

#[test]
fn ordinary_forms_give_the_same_contigs() {
    for form in [
        ">one\nACGTNRYA\n>two\nTTGA\n",
        ">one first, with > and {braces}\nacgTn\nRy\na\n>two\tsecond\nUUGA\n",
        ">one\n\nACGT\n\nNRYA\n\n\n> two \nTT GA \t\n",
        ";comment\n>one\n;another\nACGTNRYA\n  >two\nTTGA\n",
    ] {
        for file in resaved(form) {
            let text = load(file).unwrap();
            assert_eq!(names(&text), ["one", "two"]);
            assert_eq!(segments(Ok(text)), "{ACGTNRYA} {TTGA}");
        }
    }
}

#[test]
fn names_are_kept_whole() {
    let text = load(b">HLA-A*01:01|x;y\nA\n>caf\xe9\nA\n>caf\xe8\nA\n>\xce\xb1\nA").unwrap();
    assert_eq!(names(&text), ["HLA-A*01:01|x;y", "café", "cafè", "α"]);
}

#[test]
fn empty_records_are_kept_and_counted() {
    let text = load(">a\n>b\nAC\n>c").unwrap();
    assert_eq!(tally(text.report(), "empty_records"), 2);
    assert_eq!(segments(Ok(text)), "{} {AC} {}");
}

#[test]
fn proteins_are_read_as_bytes() {
    let text = load_with(">p\nMKu* \nE;L\n", &bytes_alphabet());
    assert_eq!(segments(text), "{MKu*E;L}");
    fails(load(">p\nMK*\n"), &["line 2, column 3", "'bytes'"]);
}

#[test]
fn gaps_get_a_hint() {
    fails(load(">a\nAC-T\n>b\nACGT\n"), &["line 2, column 3", "--msa"]);
    let text = load_with(">a\nMK-L\n", &bytes_alphabet()).unwrap();
    assert!(text.report().to_string().contains("--msa"));
}

#[test]
fn faults_are_located() {
    fails(load(">a x\nA\n>a y\nC\n"), &["sample.txt, line 3", "'a' is repeated"]);
    fails(load(">a\nA\n>a"), &["last line", "'a' is repeated"]);
    fails(load(">a\nA\n>\nC\n"), &["line 3", "no name"]);
    fails(load(">a\nACGT>b\nAC\n"), &["line 2, column 5", "joined"]);
    fails(load_with(">a\nMK>b\nL\n", &bytes_alphabet()), &["joined"]);
    fails(load(">a\nAC1T\n"), &["'1' is not a letter"]);
    fails(load(">a\nAC\0\0\0"), &["byte 0x00"]);
    fails(load(">a\nA{C,G}\n"), &[".eds"]);
    fails(load(format!(">{}\nA", "n".repeat(70_000))), &["limit of 65536"]);
}

#[test]
fn every_token_can_straddle_two_blocks() {
    let tail = "\r\n>second more\r\ngu\r\n";
    for length in BLOCK - tail.len() - 4..=BLOCK {
        let file = format!(">a\n{}{tail}", "c".repeat(length));
        let text = load(&file).unwrap();
        assert_eq!(names(&text), ["a", "second"]);
        assert!(segments(Ok(text)) == format!("{{{}}} {{GT}}", "C".repeat(length)), "{length}");
        fails(load(file + "A?"), &["line 5, column 2"]);
    }
}

/// Such lines are taken by their width, so anything else may hide among them.
#[test]
fn an_odd_line_among_even_ones() {
    let mut rng = fastrand::Rng::with_seed(3);
    for width in [1, 7, 60, 127, 128, 129, 1000] {
        let line =
            |_| (0..width).map(|_| b"ACGTUacgtuNz"[rng.usize(..12)]).chain([b'\n']).collect();
        let lines = (0..50_000 / width).map(line).collect::<Vec<Vec<u8>>>().concat();
        for odd in "A\n\r @[`{>;".bytes().cycle().take(40) {
            let (mut body, at) = (lines.clone(), rng.usize(20_000..40_000));
            // A name or comment takes a whole line.
            let at = if b">;".contains(&odd) { at - at % (width + 1) } else { at };
            body[at] = odd;
            let text = load([b">first\n", &body[..]].concat());
            if b"@[`{".contains(&odd) || odd == b'>' && width == 1 {
                fails(text, &[&format!("line {},", at / (width + 1) + 2)]);
                continue;
            }
            let spell = |line: &str| match line.as_bytes().first() {
                Some(b'>') => "} {".into(),
                Some(b';') => String::new(),
                _ => line.to_uppercase().replace('U', "T").replace([' ', '\r'], ""),
            };
            let letters: String = str::from_utf8(&body).unwrap().lines().map(spell).collect();
            assert!(segments(text) == format!("{{{letters}}}"), "{width}, {odd} at {at}");
        }
    }
}
