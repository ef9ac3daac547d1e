// Options. Each setter is the C function of the same name, and returns the options for chaining.
#ifndef EDSMATCH_OPTIONS_HPP
#define EDSMATCH_OPTIONS_HPP

#include "core.hpp"

namespace edsmatch {

enum class Alphabet : edsm_alphabet { dna = EDSM_ALPHABET_DNA, bytes = EDSM_ALPHABET_BYTES };

enum class Strand : edsm_strand {
    both = EDSM_STRAND_BOTH,
    forward = EDSM_STRAND_FORWARD,
    reverse = EDSM_STRAND_REVERSE
};

enum class Engine : edsm_engine {
    automatic = EDSM_ENGINE_AUTO,
    scalar = EDSM_ENGINE_SCALAR,
    simd = EDSM_ENGINE_SIMD,
    paper = EDSM_ENGINE_PAPER
};

enum class RefMismatch : edsm_ref_mismatch {
    error = EDSM_REF_MISMATCH_ERROR,
    skip = EDSM_REF_MISMATCH_SKIP
};

namespace detail {

template <class Self, class Raw, edsm_status (*New)(Raw**), void (*Free)(Raw*)>
class Options : public Handle<Raw, Free> {
public:
    Options() : Handle<Raw, Free>(fetch<Raw*>(New)) {}

    /// The handle, for the C API. After a move it throws, since C would take null for the defaults.
    Raw* get() { return present(Handle<Raw, Free>::get()); }
    const Raw* get() const { return present(Handle<Raw, Free>::get()); }

protected:
    template <class Function, class... Arguments>
    Self& set(Function function, Arguments... arguments) {
        check(function(this->get(), arguments...));
        return static_cast<Self&>(*this);
    }

    template <class Function, class Callback>
    Self& set_callback(Function function, Callback callback) {
        const std::shared_ptr<Callback> kept = std::make_shared<Callback>(std::move(callback));
        Self& self = set(function, &report<Callback>, static_cast<void*>(kept.get()));
        progress_ = kept;
        return self;
    }

    /// The progress callback, at an address that a move does not change.
    std::shared_ptr<void> progress_;

private:
    template <class Pointer>
    static Pointer present(Pointer raw) {
        if (!raw) throw Error(EDSM_ERROR_USAGE, "the options were moved from");
        return raw;
    }

    template <class Callback>
    static int report(void* callback, std::uint64_t done, std::uint64_t total) noexcept {
        return answer(*static_cast<Callback*>(callback), done, total);
    }
};

}  // namespace detail

/// How a text is loaded or built.
class LoadOptions : public detail::Options<LoadOptions, edsm_load_options, edsm_load_options_new,
                                           edsm_load_options_free> {
public:
    LoadOptions& set_alphabet(Alphabet alphabet) {
        return set(edsm_load_options_set_alphabet, static_cast<edsm_alphabet>(alphabet));
    }
    LoadOptions& add_vcf(const std::string& path) {
        return set(edsm_load_options_add_vcf, detail::c_str(path));
    }
    LoadOptions& set_msa(bool enabled = true) { return set(edsm_load_options_set_msa, enabled); }
    LoadOptions& set_sources(const std::string& path) {
        return set(edsm_load_options_set_sources, detail::c_str(path));
    }
    LoadOptions& set_haplotypes(bool enabled = true) {
        return set(edsm_load_options_set_haplotypes, enabled);
    }
    LoadOptions& add_sample(const std::string& name) {
        return set(edsm_load_options_add_sample, detail::c_str(name));
    }
    LoadOptions& set_pass_only(bool enabled = true) {
        return set(edsm_load_options_set_pass_only, enabled);
    }
    LoadOptions& set_min_af(float min_af) { return set(edsm_load_options_set_min_af, min_af); }
    LoadOptions& set_ref_mismatch(RefMismatch action) {
        return set(edsm_load_options_set_ref_mismatch, static_cast<edsm_ref_mismatch>(action));
    }
    LoadOptions& set_region(const std::string& region, std::size_t longest_pattern) {
        return set(edsm_load_options_set_region, detail::c_str(region), longest_pattern);
    }
    /// Keeps a copy of `callback(done, total)`.
    template <class Callback>
    LoadOptions& set_progress(Callback callback) {
        return set_callback(edsm_load_options_set_progress, std::move(callback));
    }

private:
    friend class Builder;
};

/// How a file of patterns is read.
class PatternOptions : public detail::Options<PatternOptions, edsm_pattern_options,
                                              edsm_pattern_options_new, edsm_pattern_options_free> {
public:
    PatternOptions& set_sequence_column(const std::string& column) {
        return set(edsm_pattern_options_set_sequence_column, detail::c_str(column));
    }
    PatternOptions& set_name_column(const std::string& column) {
        return set(edsm_pattern_options_set_name_column, detail::c_str(column));
    }
};

/// How a query runs.
class QueryOptions : public detail::Options<QueryOptions, edsm_query_options,
                                            edsm_query_options_new, edsm_query_options_free> {
public:
    QueryOptions& set_strand(Strand strand) {
        return set(edsm_query_options_set_strand, static_cast<edsm_strand>(strand));
    }
    QueryOptions& set_engine(Engine engine) {
        return set(edsm_query_options_set_engine, static_cast<edsm_engine>(engine));
    }
    QueryOptions& set_threads(std::size_t threads) {
        return set(edsm_query_options_set_threads, threads);
    }
    QueryOptions& set_region(const std::string& region) {
        return set(edsm_query_options_set_region, detail::c_str(region));
    }
    QueryOptions& set_haplotypes(bool enabled = true) {
        return set(edsm_query_options_set_haplotypes, enabled);
    }
    /// Keeps a copy of `callback(done, total)`.
    template <class Callback>
    QueryOptions& set_progress(Callback callback) {
        return set_callback(edsm_query_options_set_progress, std::move(callback));
    }
};

/// How a text is written.
class WriteOptions : public detail::Options<WriteOptions, edsm_write_options,
                                            edsm_write_options_new, edsm_write_options_free> {
public:
    WriteOptions& set_contig(const std::string& name) {
        return set(edsm_write_options_set_contig, detail::c_str(name));
    }
    WriteOptions& set_braces(bool enabled = true) {
        return set(edsm_write_options_set_braces, enabled);
    }
    WriteOptions& set_empty_as_e(bool enabled = true) {
        return set(edsm_write_options_set_empty_as_e, enabled);
    }
    WriteOptions& set_max_combinations(std::size_t limit) {
        return set(edsm_write_options_set_max_combinations, limit);
    }
    WriteOptions& set_drop_alleles(bool enabled = true) {
        return set(edsm_write_options_set_drop_alleles, enabled);
    }
    /// Keeps a copy of `callback(done, total)`.
    template <class Callback>
    WriteOptions& set_progress(Callback callback) {
        return set_callback(edsm_write_options_set_progress, std::move(callback));
    }
};

}  // namespace edsmatch

#endif
