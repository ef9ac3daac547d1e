use edsmatch::{
    Alphabet, ErrorKind, Index, PatternFileOptions, QueryOptions, Report, Result, Strands,
};

use crate::support::*;

const ONE: &str = "GAGTCCGAGCAGAAG";
const TWO: &str = "TTGACCTAGGCATCA";

fn columns(sequence: Option<&str>, name: Option<&str>) -> PatternFileOptions {
    let mut options = PatternFileOptions::default();
    (options.sequence_column, options.name_column) =
        (sequence.map(Into::into), name.map(Into::into));
    options
}

/// `$1` and `$2` stand for the two sequences.
fn filled(template: &str) -> String {
    template.replace("$1", ONE).replace("$2", TWO)
}

fn read(alphabet: Alphabet, file: &[u8], options: &PatternFileOptions) -> Result<(Index, Report)> {
    let mut index = Index::new(0, alphabet)?;
    let report = index.add_patterns_from_bytes("list.csv", file, options)?;
    Ok((index, report))
}

fn dna(template: &str) -> Result<(Index, Report)> {
    read(Alphabet::Dna, filled(template).as_bytes(), &PatternFileOptions::default())
}

/// Each pattern as `name=letters`. The letters are those that it finds in `haystack`.
fn found(index: &Index, haystack: &str) -> Vec<String> {
    let text = load_with(format!("{{{haystack}}}"), &options(|it| it.alphabet = index.alphabet()));
    let mut query = QueryOptions::default();
    query.strands = Strands::Forward;
    let hits = index.hits(&text.unwrap(), &query).unwrap();
    let describe = |pattern| {
        let hit = hits.iter().find(|hit| hit.pattern == pattern);
        let letters = hit.map_or("?".into(), |hit| String::from_utf8_lossy(&hit.sequence));
        format!("{}={letters}", index.pattern_name(pattern).unwrap())
    };
    (0..index.pattern_count()).map(describe).collect()
}

#[track_caller]
fn check_file(file: &[u8], options: &PatternFileOptions, expected: &str) -> Report {
    let shown = String::from_utf8_lossy(file);
    let (index, report) =
        read(Alphabet::Dna, file, options).unwrap_or_else(|error| panic!("{error}\n{shown}"));
    assert_eq!(found(&index, &filled("$1$2")).join(" "), filled(expected), "{shown}");
    report
}

#[track_caller]
fn check(template: &str, expected: &str) -> Report {
    check_file(filled(template).as_bytes(), &PatternFileOptions::default(), expected)
}

#[test]
fn named_lists_in_every_form() {
    for form in [
        ">g1 first\nGAGTCCGA\ngcagaag\n\n>g2\n5'-$2-3'\n",
        "@g1 first\n$1\n+\n@IIIIIIIIIIIIII\n@g2\nTTGACCTA\nGGCATCA\n+g2\nIIIIIIII\n+IIIIII\n",
        "g1\t$1\ng2\t$2\n",
        "g1,$1\ng2,$2\n",
        "g1;$1;0,5\ng2;$2;1,25\n",
        "g1 | $1\ng2 | $2\n",
        "g1   $1\ng2 \t $2\n",
        "$1,g1\n$2,g2\n",
        "1,g1,$1\n2,g2,$2\n",
        "name,sequence\ng1,$1\ng2,$2\n",
        "#name\tsequence\ng1\t$1\ng2\t$2\n",
        "Guide name   Guide sequence\ng1   $1\ng2   $2\n",
        "sgRNA,Strand,ID\n$1,+,g1\n$2,-,g2\n",
        "Bezeichnung;Basenfolge\ng1;$1\ng2;$2\n",
        "\"name\",\"sequence\"\n\"g1\", \"$1\" \n \"g2\" ,\" $2\"\n",
        "sep=;\nname;sequence\ng1;$1\ng2;$2\n",
        "Oligo order, 3 March,,\n,,\nPlate name,Sequence Name,Sequence (5' to 3')\nP,g1,$1\n,,\nP,g2,$2\n,,\n",
        ",,\n,guide,protospacer,PAM,notes\n,g1,$1,TGG,\"two\nlines, \"\"quoted\"\"\"\n,g2,$2,AGG,5\" tube\n",
        "name,sequence,notes\ng1,$1,\"never closed\ng2,$2,fine\n",
        "g1,GAG TCC GAG CAG AAG\ng2,uug acc uag gca uca\n",
        "g1,5'-$1-3'\ng2,5′ – $2 – 3′\n",
        "g1,5’$13’\ng2,\u{a0}5-$2-3\u{200b}\n",
    ] {
        for file in resaved(&filled(form)) {
            check_file(&file, &PatternFileOptions::default(), "g1=$1 g2=$2");
        }
    }
}

#[test]
fn unnamed_lists_in_every_form() {
    for form in [
        "$1\n$2\n",
        "  $1 \n\n\t$2\t\n",
        "\"$1\",\n\"$2\",\n",
        "GAG TCC GAG CAG AAG\n5'- T TGA CCT AGG CAT CA -3'\n",
        "sequence\n$1\n$2\n",
        "gRNA\n$1\n$2\n",
        "My list, version 2\n# picked in May\n$1\n$2\n",
        "$1 3\n$2 3\n",
        "sequence,scale\n$1,25nm\n$2,25nm\n",
        "name,sequence\n,$1\n,$2\n",
    ] {
        for file in resaved(&filled(form)) {
            check_file(&file, &PatternFileOptions::default(), "$1=$1 $2=$2");
        }
    }
    assert_eq!(check("$1\n$2\n", "$1=$1 $2=$2"), Report::default());
}

#[test]
fn short_patterns_codes_and_brackets() {
    check("GAG\nC\nRRGTY\n", "GAG=GAG C=C RRGTY=GAGTC");
    check("a,GAGT\nb,TTGA\n", "a=GAGT b=TTGA");
    check("GAGTCCGAGCAG [NAG]\n", "GAGTCCGAGCAG[NAG]=$1");
    check("g1,GAGTCCGAGCAG NAG\n", "g1=$1");
}

#[test]
fn names_that_look_like_something_else() {
    check("ACTB,$1\nGATA3,$2\n", "ACTB=$1 GATA3=$2");
    check("EMX1 $1\nACTB $2\n", "EMX1=$1 ACTB=$2");
    check("seq1,$1\nsequence,$2\n", "seq1=$1 sequence=$2");
    check("seq1,GAGT\nseq2,TTGA\n", "seq1=GAGT seq2=TTGA");
    check("#1,$1\n#2,$2\n", "#1=$1 #2=$2");
    check("@a,$1\n=b,$2\n+c,$1\n", "@a=$1 =b=$2 +c=$1");
    check("\"a, \"\"b\"\"\",$1\n\"c\td\ne\",$2\n", "a, \"b\"=$1 c\td\ne=$2");
}

#[test]
fn windows_1252_is_read_with_a_note() {
    let file = [b"Gr\xf6\xdfe;5\x92-", ONE.as_bytes(), b"\xa0\x963\x92\r\n"].concat();
    let report = check_file(&file, &PatternFileOptions::default(), "Größe=$1");
    assert!(report.to_string().contains("Windows-1252"));
}

#[test]
fn every_row_without_a_pattern_is_reported() {
    let file = "Order 7\nname,seq\ng1,$1\n# no g3\nA3,\nname,seq\ng2,$2\n";
    let report = check(file, "g1=$1 g2=$2");
    for key in ["title_rows", "comment_rows", "rows_without_pattern", "repeated_headers"] {
        assert_eq!(tally(&report, key), 1, "{key}");
    }
    for part in ["line 1: not read as a pattern: 'Order 7'", "line 2 is the header", "line 5"] {
        assert!(report.to_string().contains(part), "{report}");
    }
}

#[test]
fn a_mistyped_first_row_is_no_header() {
    for first in ["GAGTCXGAGCAGAAG", "GAXT", "acgt1", "GAG-TCC", "RYKMSWXB", "/5Phos/$1", "$1."] {
        for form in ["@\n$2\n", "x,@\ny,$2\n", "Title\nx;@\ny;$2\n", "x @\ny $2\n", "@\n"] {
            fails(dna(&form.replace('@', first)), &["list.csv, line"]);
        }
    }
    fails(dna("g1,pending\ng2,$2\n"), &["line 1"]);
    fails(dna("name,oligo\nx,pending\ny,$2\n"), &["line 2"]);
    fails(dna("g1 $1\ng2,$2\ng3,$2\n"), &["line 1"]);
    fails(dna("$1\ng2,$2\ng3,$2\n"), &["more than one column"]);
    fails(dna("name,sequence\n$1\ng2,$2\n"), &["line 2", "not in column 2"]);
    fails(dna("name,sequence\ng1,$1\ng2,,$2\n"), &["line 3", "not in column 2"]);
    fails(dna("ACTB,GAGTCXGAGCAGAAG\n"), &["line 1", "'X'"]);
}

#[test]
fn faults_are_located() {
    fails(dna("g1,$1\n\n\"two\nlines\",$1\ng2,ACXT\n"), &["list.csv, line 5", "'g2'", "'X'"]);
    fails(dna("g1,$1\ng2,$1\ng3,,$2\n"), &["more than one column"]);
    fails(dna("g1,$1,\"\ng2,$2,\"\n"), &["line 1", "quote"]);
    fails(dna("name,sequence,note\ng1,$1,\"\ng2,$2,5\"\n"), &["line 2", "quote"]);
    fails(dna("g1,3'-$1-5'\n"), &["line 1", "from 3' to 5'"]);
    fails(dna("GATA $1\n"), &["line 1", "a name and a pattern"]);
    fails(dna(">g1\n>g2\n$2\n"), &["line 1", "no letters"]);
    fails(dna("Guides\n>g1\nGAGTCC\nGAGCAG\n"), &["line 2", "FASTA"]);
    fails(dna("@g1\n$1\n+\nIII\n"), &["line 1", "truncated"]);
    fails(dna("p1,MKVLPEQ\np2,LLEEF\n"), &["'bytes'"]);
    fails(dna("ACGT{A,C}TT\n"), &["an ED-string"]);
    fails(dna("##fileformat=VCFv4.3\n"), &["a VCF"]);
}

#[test]
fn a_list_without_patterns_is_an_error() {
    for file in ["", "\n\n", "name,sequence\n", "sequence\n", "# nothing\n", ",,\n"] {
        fails(dna(file), &["list.csv", "no patterns"]);
    }
}

#[test]
fn several_columns_of_sequences_need_the_flag() {
    let file = "pair,forward,reverse\np1,$1,$2\np2,$2,\n";
    fails(dna(file), &["column 2 ('forward'), column 3 ('reverse')", "--sequence-column"]);
    fails(dna("$1,$2\n"), &["--sequence-column"]);
    fails(dna("$1,GAGT\n"), &["--sequence-column"]);
    let file = filled(file).into_bytes();
    check_file(&file, &columns(Some("Forward"), None), "p1=$1 p2=$2");
    let report = check_file(&file, &columns(Some("3"), Some("forward")), "$1=$2");
    assert_eq!(tally(&report, "rows_without_pattern"), 1);

    let report = check("name,amplicon,sequence\ng1,$2,$1\n", "g1=$1");
    assert!(report.to_string().contains("column 2 ('amplicon') are not read"));
}

#[test]
fn a_column_that_does_not_exist_is_an_error() {
    let with = |file, sequence, name| {
        read(Alphabet::Dna, filled(file).as_bytes(), &columns(sequence, name))
    };
    fails(with("id,seq\na,$1\n", Some("guide"), None), &["'guide'", "--sequence-column"]);
    fails(with("id,seq\na,$1\n", None, Some("3")), &["column 3", "--name-column"]);
    fails(with("id,seq\na,$1\n", Some("0"), None), &["from 1"]);
    fails(with("x,x\n$1,$2\n", Some("x"), None), &["several columns"]);
    fails(with(">a\n$1\n", Some("1"), None), &["no columns"]);
}

#[test]
fn bytes_are_taken_as_they_stand() {
    let bytes = |file: &str, sequence| {
        let (index, report) = read(Alphabet::Bytes, file.as_bytes(), &columns(sequence, None))?;
        Ok((found(&index, "MKVLE # \"to be\"; [or] ").join("|"), report))
    };
    let patterns = |file, sequence| bytes(file, sequence).unwrap().0;
    assert_eq!(patterns("MKV\r\n\n# \"to\n; [or]\n", None), "MKV=MKV|# \"to=# \"to|; [or]=; [or]");
    assert_eq!(patterns(">p1 x\nMK\nVL\n", None), "p1=MKVL");
    assert_eq!(patterns("Peptides\nname,sequence\np1,MKV\n", None), "p1=MKV");
    assert_eq!(patterns("p1\tMKV\np2\tto be\n", Some("2")), "p1=MKV|p2=to be");
    assert_eq!(patterns("id;epitope\np1;MKV\n", Some("epitope")), "p1=MKV");
    fails(bytes("p1\tMKV\n", None), &["--sequence-column"]);
    assert!(bytes("p1,MKV\n", None).unwrap().1.to_string().contains("--sequence-column"));
    assert_eq!(tally(&bytes("MKV \n", None).unwrap().1, "padded_patterns"), 1);
}

#[test]
fn a_failure_leaves_the_index_as_it_was() {
    let (mut index, _) = dna("first,$1\n").unwrap();
    let file = filled("a,$2\nb,$2\nc,ACXT\n");
    assert!(index.add_patterns_from_bytes("list", file.as_bytes(), &columns(None, None)).is_err());
    assert_eq!(found(&index, ONE), [filled("first=$1")]);
}

#[test]
fn the_longest_pattern_fits_a_line_in_triplets() {
    let (index, _) = dna(&format!("long,{}A\n", "ACG ".repeat((1 << 20) / 3))).unwrap();
    assert_eq!(index.pattern_length(0), Some(1 << 20));
}

#[test]
fn bombs_are_refused() {
    let endless_line = gzip(vec![b'A'; 1 << 20]).repeat(2000);
    let endless_list = gzip(("A".repeat(1023) + "\n").repeat(1024)).repeat(2000);
    for bomb in [endless_line, endless_list] {
        let outcome = read(Alphabet::Dna, &bomb, &PatternFileOptions::default());
        assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Limit);
    }
}
