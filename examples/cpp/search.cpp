// Prints where a pattern occurs with at most two mismatches: search TEXT PATTERN
#include <edsmatch.hpp>
#include <iostream>

int main(int argc, char** argv) {
    if (argc != 3) {
        std::cerr << "usage: " << argv[0] << " TEXT PATTERN\n";
        return 2;
    }
    try {
        edsmatch::Index index(2);
        index.add_pattern("guide", argv[2]);
        const edsmatch::Text text = edsmatch::Text::open(argv[1]);
        for (const edsmatch::Hit hit : index.query(text)) {
            const char strand = hit.strand() == edsmatch::Strand::forward ? '+' : '-';
            std::cout << hit.contig_name() << '\t' << hit.start() << '\t' << hit.end() << '\t'
                      << strand << '\t' << hit.diff() << '\n';
        }
    } catch (const edsmatch::Error& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
