// Builds a text from a reference and variants, and prints the first hit that a variant creates.
#include <edsmatch.hpp>
#include <iostream>

int main() {
    edsmatch::Builder builder;
    const std::size_t contig = builder.add_contig("chr1", "CCGATTACACCGATCACACC");
    builder.add_variant(contig, 14, "C", "T", "rs1", 0.25f);
    const edsmatch::Text text = builder.finish();

    edsmatch::Index index(0);
    index.add_pattern("GATTACA");

    edsmatch::QueryOptions options;
    options.set_strand(edsmatch::Strand::forward).set_threads(2);
    const auto print_first_created = [](edsmatch::Hit hit) -> bool {
        if (hit.alleles().empty()) return true;
        std::cout << hit.start() << ' ' << hit.alleles()[0].label << '\n';
        return false;  // stop
    };
    index.for_each_hit(text, print_first_created, options);
}
