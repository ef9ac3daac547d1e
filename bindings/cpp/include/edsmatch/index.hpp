// The index with its queries, and the online search.
#ifndef EDSMATCH_INDEX_HPP
#define EDSMATCH_INDEX_HPP

#include "core.hpp"
#include "hits.hpp"
#include "options.hpp"
#include "text.hpp"

namespace edsmatch {

enum class Format : edsm_format {
    tsv = EDSM_FORMAT_TSV,
    bed = EDSM_FORMAT_BED,
    segments = EDSM_FORMAT_SEGMENTS,
    count = EDSM_FORMAT_COUNT
};

/// A set of patterns, to be found with at most k mismatches.
class Index : public detail::Handle<edsm_index, edsm_index_free> {
public:
    explicit Index(std::uint32_t k, Alphabet alphabet = Alphabet::dna)
        : Handle(detail::fetch<edsm_index*>(edsm_index_new, k,
                                            static_cast<edsm_alphabet>(alphabet))) {}

    /// Returns the pattern's number.
    std::size_t add_pattern(const std::string& name, const std::string& pattern) {
        detail::check(
            edsm_index_add_pattern(get(), detail::c_str(name), pattern.data(), pattern.size()));
        return pattern_count() - 1;
    }

    /// Adds a pattern that is named by its text.
    std::size_t add_pattern(const std::string& pattern) { return add_pattern("", pattern); }

    Report add_patterns_from_file(const std::string& path,
                                  const PatternOptions& options = PatternOptions()) {
        return detail::fetch_report(edsm_index_add_patterns_from_file, get(), detail::c_str(path),
                                    options.get());
    }

    Report add_patterns_from_memory(const std::string& name, const std::string& content,
                                    const PatternOptions& options = PatternOptions()) {
        return detail::fetch_report(edsm_index_add_patterns_from_memory, get(), detail::c_str(name),
                                    content.data(), content.size(), options.get());
    }

    std::uint32_t k() const { return detail::fetch<std::uint32_t>(edsm_index_k, get()); }

    Alphabet alphabet() const {
        return static_cast<Alphabet>(detail::fetch<edsm_alphabet>(edsm_index_alphabet, get()));
    }

    std::size_t pattern_count() const noexcept { return edsm_index_pattern_count(get()); }

    std::string pattern_name(std::size_t number) const {
        return detail::fetch<const char*>(edsm_index_pattern_name, get(), number);
    }

    Hits query(const Text& text, const QueryOptions& options = QueryOptions()) const {
        return Hits(detail::fetch<edsm_hits*>(edsm_index_query, get(), text.get(), options.get()));
    }

    /// Calls `callback(Hit)` for each hit, in memory that does not grow with their number.
    template <class Callback>
    void for_each_hit(const Text& text, Callback callback,
                      const QueryOptions& options = QueryOptions()) const {
        detail::check(edsm_index_for_each_hit(get(), text.get(), options.get(),
                                              detail::visit<Callback, Hit, edsm_hit>, &callback));
    }

    /// Calls `callback(SegmentHit)` for each segment in which a pattern ends.
    template <class Callback>
    void for_each_segment(const Text& text, Callback callback,
                          const QueryOptions& options = QueryOptions()) const {
        detail::check(edsm_index_for_each_segment(
            get(), text.get(), options.get(), detail::visit<Callback, SegmentHit, edsm_segment_hit>,
            &callback));
    }

    /// The number of hits as `counts[pattern][distance]`.
    std::vector<std::vector<std::uint64_t>> count_hits(
        const Text& text, const QueryOptions& options = QueryOptions()) const {
        const std::size_t distances = k() + 1;
        std::vector<std::uint64_t> flat(pattern_count() * distances);
        detail::check(
            edsm_index_count_hits(get(), text.get(), options.get(), flat.data(), flat.size()));
        std::vector<std::vector<std::uint64_t>> counts;
        for (std::size_t row = 0; row < flat.size(); row += distances) {
            counts.emplace_back(flat.data() + row, flat.data() + row + distances);
        }
        return counts;
    }

    void write_table(const Text& text, Format format, const std::string& path,
                     const QueryOptions& options = QueryOptions()) const {
        detail::check(edsm_index_write_table(get(), text.get(), options.get(),
                                             static_cast<edsm_format>(format), detail::c_str(path)));
    }

    void write_table(const Text& text, Format format, std::ostream& out,
                     const QueryOptions& options = QueryOptions()) const {
        detail::check(edsm_index_write_table_to(get(), text.get(), options.get(),
                                                static_cast<edsm_format>(format), detail::write,
                                                &out));
        detail::flush(out);
    }
};

/// An online search for the patterns that an index has when it starts.
class Stream : public detail::Handle<edsm_stream, edsm_stream_free> {
public:
    explicit Stream(const Index& index, const QueryOptions& options = QueryOptions())
        : Handle(detail::fetch<edsm_stream*>(edsm_stream_new, index.get(), options.get())) {}

    /// Reads the next segment, and returns the patterns that end in it.
    std::vector<SegmentHit> push(const std::vector<std::string>& alternatives) {
        const detail::Alternatives arrays(alternatives);
        const auto found = detail::fetch<std::size_t>(edsm_stream_push, get(), arrays.starts.data(),
                                                      arrays.lengths.data(), alternatives.size());
        std::vector<SegmentHit> hits;
        for (std::size_t i = 0; i < found; ++i) {
            hits.emplace_back(*detail::fetch<const edsm_segment_hit*>(edsm_stream_get, get(), i));
        }
        return hits;
    }
};

}  // namespace edsmatch

#endif
