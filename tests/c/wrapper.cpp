// The C++ wrapper.
#include <edsmatch.hpp>
#include <fstream>
#include <sstream>
#include <thread>

#include "check.h"

using namespace edsmatch;
using Strings = std::vector<std::string>;

template <class T>
constexpr bool is_move_only() {
    return !std::is_copy_constructible<T>::value && !std::is_copy_assignable<T>::value &&
           std::is_nothrow_move_constructible<T>::value && std::is_nothrow_move_assignable<T>::value;
}
static_assert(is_move_only<Index>() && is_move_only<Text>() && is_move_only<Hits>() &&
                  is_move_only<Stream>() && is_move_only<Builder>() && is_move_only<LoadOptions>() &&
                  is_move_only<PatternOptions>() && is_move_only<QueryOptions>() &&
                  is_move_only<WriteOptions>(),
              "handles have one owner");

namespace {

struct Mine {};

template <class Function>
bool throws_mine(Function function) {
    try {
        function();
    } catch (const Mine&) {
        return true;
    }
    return false;
}

template <class Function>
bool fails(edsm_status status, const char* words, Function function) {
    try {
        function();
    } catch (const Error& error) {
        return error.status() == status && strstr(error.what(), words);
    }
    return false;
}

Index gattaca(std::uint32_t k = 0) {
    Index index(k);
    CHECK(index.add_pattern("p", "GATTACA") == 0);
    return index;
}

Text small_text() { return Text::from_memory("t.eds", "GAT{C,T}ACA{TGTAATC,}"); }

void hits_outlive_their_sources() {
    const Hits hits = gattaca().query(small_text());
    std::ostringstream seen;
    for (Hit hit : hits) {
        seen << hit.contig() << hit.contig_name() << hit.pattern() << hit.pattern_name() << ' '
             << hit.start() << '-' << hit.end() << ' ' << hit.sequence() << ' ' << hit.diff() << ' '
             << hit.mismatches() << hit.ref_mismatches() << hit.overhang() << hit.segment() << ';';
    }
    SAME(seen.str().c_str(), "0t0p 0-7 GATTACA ....... 0102;0t0p 7-14 GATTACA ....... 0003;");
    CHECK(!hits.empty() && std::vector<Hit>(hits.begin(), hits.end()).size() == hits.size());
    CHECK(hits[1].strand() == Strand::reverse && hits[1].phase() == Phase::none);
    CHECK(hits[1].carriers().empty() && hits[0].alleles()[0].id.empty());
    CHECK(fails(EDSM_ERROR_USAGE, "no hit 2", [&] { hits[2]; }));
}

void failures_throw() {
    Index index = gattaca();
    CHECK(fails(EDSM_ERROR_IO, "absent", [] { Text::open("absent"); }));
    CHECK(fails(EDSM_ERROR_USAGE, "NUL", [] { Text::open(std::string("a\0b", 3)); }));
    CHECK(fails(EDSM_ERROR_LIMIT, "255", [] { Index(256); }));
    CHECK(fails(EDSM_ERROR_INPUT, "'X'", [&] { index.add_pattern("AXA"); }));
    const Index moved = std::move(index);
    CHECK(fails(EDSM_ERROR_USAGE, "index is NULL", [&] { index.query(small_text()); }));
    CHECK(moved.k() == 0 && moved.alphabet() == Alphabet::dna && moved.pattern_name(0) == "p");
}

void callbacks_stop_and_throw() {
    const Index index = gattaca();
    const Text text = small_text();
    int calls = 0;
    index.for_each_hit(text, [&](Hit) { ++calls; });
    index.for_each_segment(text, [&](SegmentHit hit) { return ++calls, hit.segment != 2; });
    CHECK(calls == 3);
    CHECK(throws_mine([&] { index.for_each_hit(text, [&](Hit) { ++calls, throw Mine(); }); }));
    CHECK(throws_mine([&] { index.for_each_segment(text, [](SegmentHit) { throw Mine(); }); }));
    CHECK(calls == 4);

    // An exception passes through two calls, and one that is caught inside stops neither.
    const auto inner = [&] { index.for_each_hit(text, [](Hit) { throw Mine(); }); };
    CHECK(throws_mine([&] { index.for_each_hit(text, [&](Hit) { inner(); }); }));
    index.for_each_hit(text, [&](Hit) { calls += throws_mine(inner); });
    CHECK(calls == 6);
}

void progress_cancels_and_throws() {
    const auto thrower = [](std::uint64_t, std::uint64_t) { throw Mine(); };
    QueryOptions first;
    first.set_threads(2).set_progress([](std::uint64_t, std::uint64_t) { return false; });
    QueryOptions options = std::move(first);
    const auto query = [&] { gattaca().query(small_text(), options); };
    CHECK(fails(EDSM_ERROR_CANCELLED, "cancelled", query));
    CHECK(fails(EDSM_ERROR_USAGE, "moved", [&] { gattaca().query(small_text(), first); }));
    options.set_progress(thrower);
    std::thread other([&] { CHECK(throws_mine(query)); });
    CHECK(throws_mine(query));
    other.join();
    CHECK(throws_mine([&] { Text::from_memory("t", "A", LoadOptions().set_progress(thrower)); }));
    CHECK(throws_mine([&] { small_text().save("t.edsx", WriteOptions().set_progress(thrower)); }));
}

void a_builder_keeps_its_callback() {
    const auto token = std::make_shared<int>();
    Builder builder(LoadOptions().set_alphabet(Alphabet::bytes).set_progress(
        [token](std::uint64_t, std::uint64_t) { ++*token; }));
    CHECK(token.use_count() == 2);
    const std::size_t contig = builder.add_contig("ed");
    builder.add_segment(contig, {"x", std::string("a\0", 2)});
    builder.add_segment(contig, {"", "b"});
    const Text text = builder.finish();
    const Contig facts = text.contigs().at(0);
    CHECK(facts.name == "ed" && facts.length == 1 && facts.size == 5 && facts.segment_count == 2);
    CHECK(facts.site_count == 2 && facts.allele_count == 2 && text.alphabet() == Alphabet::bytes);

    Index index(0, Alphabet::bytes);
    index.add_pattern(std::string("a\0b", 3));
    CHECK(index.query(text)[0].sequence() == std::string("a\0b", 3));
}

void streams_and_counts() {
    Stream stream(gattaca(1), QueryOptions().set_strand(Strand::forward));
    CHECK(stream.push({"GAT"}).empty() && stream.push({"C", ""}).empty());
    const std::vector<SegmentHit> found = stream.push({"ACA", "TGTAATC"});
    CHECK(found.size() == 1 && found[0].segment == 2 && found[0].mismatches == 1);

    Index index = gattaca(1);
    write_file("patterns.txt", "GATCACC\n");
    index.add_patterns_from_file("patterns.txt");
    index.add_patterns_from_memory("t.csv", "id,a,b\nq,GATCACA,CCCCCCC\n",
                                   PatternOptions().set_sequence_column("b").set_name_column("id"));
    const auto counts = index.count_hits(
        small_text(), QueryOptions().set_engine(Engine::scalar).set_region("t:1-7"));
    CHECK((counts == std::vector<std::vector<std::uint64_t>>{{1, 0}, {0, 1}, {0, 0}}));
    CHECK(index.pattern_name(2) == "q");
}

void haplotypes_and_reports() {
    write_file("panel.vcf", PANEL_VCF);
    LoadOptions options;
    options.add_vcf("panel.vcf").set_haplotypes().add_sample("S1").add_sample("S2");
    options.set_min_af(0).set_pass_only(false).set_ref_mismatch(RefMismatch::skip);
    const Text text = Text::from_memory("panel.fa", PANEL_FASTA, options);
    CHECK((text.samples() == Strings{"S1", "S2"}) && text.haplotypes().size() == 4);
    const Report report = text.report();
    std::uint64_t skipped = 0;
    for (const Report::Entry& entry : report.entries) {
        if (entry.kind == Report::Kind::skipped) skipped += entry.count;
    }
    CHECK(skipped == 1 && report.summary.find("skipped 1") != std::string::npos);

    text.save("panel.edsx");
    const Text packed = Text::open("panel.edsx", LoadOptions().set_haplotypes());
    const Hits hits = gattaca().query(packed, QueryOptions().set_haplotypes());
    CHECK(hits[1].carrier_names() == Strings{"S1#2"} && hits[1].phase() == Phase::known);
    CHECK(hits[1].frequency() == 0.25f && hits[1].alleles().at(0).id == "rs1");
}

void regions_rows_and_sources() {
    write_file("panel.vcf", PANEL_VCF);
    const Text part = Text::from_memory(
        "panel.fa", PANEL_FASTA, LoadOptions().add_vcf("panel.vcf").set_region("chr1:15-20", 7));
    const Hits hits = gattaca().query(part);
    CHECK(hits.size() == 1 && hits[0].start() == 11);

    const auto carriers_in = [](const char* content, const LoadOptions& options) -> Strings {
        const Text text = Text::from_memory("t", content, options);
        return gattaca().query(text, QueryOptions().set_haplotypes())[0].carrier_names();
    };
    CHECK(carriers_in(">a\nGATCACA\n>b\nGATTACA\n", LoadOptions().set_msa().set_haplotypes()) ==
          Strings{"b"});
    write_file("t.edss", "3\n{0}\n");
    CHECK(carriers_in("GAT{C,T}ACA", LoadOptions().set_sources("t.edss")).size() == 2);
}

void output_goes_to_files_and_streams() {
    const Text text = small_text();
    std::ostringstream table, eds;
    gattaca().write_table(text, Format::bed, table);
    gattaca().write_table(text, Format::bed, "table.bed");
    SAME(table.str().c_str(), "t\t0\t7\tp\t0\t+\nt\t7\t14\tp\t0\t-\n");
    SAME(read_file("table.bed"), table.str().c_str());
    WriteOptions options;
    options.set_contig("t").set_braces().set_empty_as_e().set_max_combinations(9).set_drop_alleles();
    text.write_eds(eds, options);
    text.write_eds("out.eds", options);
    CHECK(eds.str().find("{GAT}{C,T}{ACA}{TGTAATC,E}") == 0);
    SAME(read_file("out.eds"), eds.str().c_str());

    std::ofstream closed;
    CHECK(fails(EDSM_ERROR_IO, "write", [&] { gattaca().write_table(text, Format::tsv, closed); }));
    struct Throwing : std::streambuf {
        int overflow(int) override { throw Mine(); }
    } buffer;
    std::ostream throwing(&buffer);
    throwing.exceptions(std::ios::badbit);
    CHECK(throws_mine([&] { text.write_eds(throwing); }));
}

}  // namespace

int main() {
    SAME(version(), edsm_version());
    hits_outlive_their_sources();
    failures_throw();
    callbacks_stop_and_throw();
    a_builder_keeps_its_callback();
    streams_and_counts();
    output_goes_to_files_and_streams();
    progress_cancels_and_throws();
    haplotypes_and_reports();
    regions_rows_and_sources();
}
