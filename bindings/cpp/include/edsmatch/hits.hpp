// Hits, and their collection.
#ifndef EDSMATCH_HITS_HPP
#define EDSMATCH_HITS_HPP

#include <iterator>

#include "core.hpp"
#include "options.hpp"

namespace edsmatch {

enum class Phase : edsm_phase {
    none = EDSM_PHASE_NONE,
    known = EDSM_PHASE_KNOWN,
    possible = EDSM_PHASE_POSSIBLE
};

/// A non-reference alternative that a hit takes.
struct Allele {
    std::string label;
    std::string id;   ///< Empty if it has none.
    float frequency;  ///< EDSM_NONE if unknown.
};

/// A view of an edsm_hit, whose fields it names. It is valid as long as the Hits that it came from,
/// or while the callback runs. What its members return are copies.
class Hit {
public:
    explicit Hit(const edsm_hit& hit) noexcept : hit_(&hit) {}

    /// The C record, to read without copying.
    const edsm_hit* get() const noexcept { return hit_; }

    std::size_t contig() const noexcept { return hit_->contig; }
    std::string contig_name() const { return hit_->contig_name; }
    std::size_t pattern() const noexcept { return hit_->pattern; }
    std::string pattern_name() const { return hit_->pattern_name; }
    std::uint64_t start() const noexcept { return hit_->start; }
    std::uint64_t end() const noexcept { return hit_->end; }
    std::uint64_t overhang() const noexcept { return hit_->overhang; }
    std::int64_t segment() const noexcept { return hit_->segment; }
    std::uint32_t mismatches() const noexcept { return hit_->mismatches; }
    std::int32_t ref_mismatches() const noexcept { return hit_->ref_mismatches; }
    Strand strand() const noexcept { return static_cast<Strand>(hit_->strand); }
    float frequency() const noexcept { return hit_->frequency; }
    std::string sequence() const { return std::string(hit_->sequence, hit_->length); }
    std::string diff() const { return std::string(hit_->diff, hit_->length); }
    Phase phase() const noexcept { return static_cast<Phase>(hit_->phase); }

    std::vector<Allele> alleles() const {
        std::vector<Allele> alleles;
        for (std::size_t i = 0; i < hit_->allele_count; ++i) {
            const edsm_allele& allele = *hit_->alleles[i];
            alleles.push_back(Allele{allele.label, allele.id ? allele.id : "", allele.frequency});
        }
        return alleles;
    }

    /// The carriers' numbers in Text::haplotypes().
    std::vector<std::uint32_t> carriers() const {
        return std::vector<std::uint32_t>(hit_->carriers, hit_->carriers + hit_->carrier_count);
    }

    std::vector<std::string> carrier_names() const {
        std::vector<std::string> names;
        for (std::uint32_t number : carriers()) names.push_back(hit_->haplotype_names[number]);
        return names;
    }

private:
    const edsm_hit* hit_;
};

/// A segment in which an occurrence of a pattern ends: a copy of an edsm_segment_hit.
struct SegmentHit {
    explicit SegmentHit(const edsm_segment_hit& hit) noexcept
        : contig(hit.contig),
          pattern(hit.pattern),
          segment(hit.segment),
          mismatches(hit.mismatches),
          strand(static_cast<Strand>(hit.strand)) {}

    std::size_t contig;
    std::size_t pattern;
    std::uint64_t segment;
    std::uint32_t mismatches;
    Strand strand;
};

/// The hits of a query. They stay valid after the index and the text are gone.
class Hits : public detail::Handle<edsm_hits, edsm_hits_free> {
public:
    class iterator {
    public:
        using iterator_category = std::input_iterator_tag;
        using value_type = Hit;
        using difference_type = std::ptrdiff_t;
        using pointer = void;
        using reference = Hit;

        iterator() noexcept : iterator(nullptr, 0) {}
        iterator(const edsm_hits* hits, std::size_t number) noexcept
            : hits_(hits), number_(number) {}

        Hit operator*() const {
            return Hit(*detail::fetch<const edsm_hit*>(edsm_hits_get, hits_, number_));
        }
        iterator& operator++() noexcept {
            ++number_;
            return *this;
        }
        iterator operator++(int) noexcept { return iterator(hits_, number_++); }
        bool operator==(const iterator& other) const noexcept { return number_ == other.number_; }
        bool operator!=(const iterator& other) const noexcept { return number_ != other.number_; }

    private:
        const edsm_hits* hits_;
        std::size_t number_;
    };

    using Handle::Handle;

    std::size_t size() const noexcept { return edsm_hits_count(get()); }
    bool empty() const noexcept { return size() == 0; }
    iterator begin() const noexcept { return iterator(get(), 0); }
    iterator end() const noexcept { return iterator(get(), size()); }

    /// Throws if there is no such hit.
    Hit operator[](std::size_t number) const { return *iterator(get(), number); }
};

}  // namespace edsmatch

#endif
