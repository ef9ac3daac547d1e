// Texts, their builder, and reports.
#ifndef EDSMATCH_TEXT_HPP
#define EDSMATCH_TEXT_HPP

#include "core.hpp"
#include "options.hpp"

namespace edsmatch {

/// What was applied and skipped: a copy of an edsm_report.
struct Report {
    enum class Kind : edsm_entry_kind {
        applied = EDSM_ENTRY_APPLIED,
        skipped = EDSM_ENTRY_SKIPPED,
        note = EDSM_ENTRY_NOTE
    };

    struct Entry {
        std::string key;
        std::string description;
        std::uint64_t count;
        Kind kind;
    };

    std::vector<Entry> entries;
    std::string summary;  ///< One line for each entry.
};

/// Facts about a contig: a copy of an edsm_contig.
struct Contig {
    std::string name;
    std::uint64_t length;
    std::uint64_t size;
    std::uint64_t site_count;
    std::uint64_t allele_count;
    std::int64_t segment_count;  ///< EDSM_NONE unless the text is an ED-string or alignment.
};

namespace detail {

/// Calls a C function whose last argument is a report.
template <class Function, class... Arguments>
Report fetch_report(Function function, Arguments... arguments) {
    const Handle<edsm_report, edsm_report_free> owned(fetch<edsm_report*>(function, arguments...));
    Report report;
    report.summary = fetch<const char*>(edsm_report_summary, owned.get());
    for (std::size_t i = 0; i < edsm_report_count(owned.get()); ++i) {
        const auto* entry = fetch<const edsm_report_entry*>(edsm_report_get, owned.get(), i);
        report.entries.push_back(Report::Entry{entry->key, entry->description, entry->count,
                                               static_cast<Report::Kind>(entry->kind)});
    }
    return report;
}

}  // namespace detail

/// A pangenome.
class Text : public detail::Handle<edsm_text, edsm_text_free> {
public:
    using Handle::Handle;

    static Text open(const std::string& path, const LoadOptions& options = LoadOptions()) {
        return Text(detail::fetch<edsm_text*>(edsm_text_open, detail::c_str(path), options.get()));
    }

    /// Loads what a file with this name and content would give.
    static Text from_memory(const std::string& name, const std::string& content,
                            const LoadOptions& options = LoadOptions()) {
        return Text(detail::fetch<edsm_text*>(edsm_text_from_memory, detail::c_str(name),
                                              content.data(), content.size(), options.get()));
    }

    Alphabet alphabet() const {
        return static_cast<Alphabet>(detail::fetch<edsm_alphabet>(edsm_text_alphabet, get()));
    }

    Report report() const { return detail::fetch_report(edsm_text_report, get()); }

    std::vector<Contig> contigs() const {
        std::vector<Contig> contigs;
        for (std::size_t i = 0; i < edsm_text_contig_count(get()); ++i) {
            const auto* facts = detail::fetch<const edsm_contig*>(edsm_text_contig, get(), i);
            contigs.push_back(Contig{facts->name, facts->length, facts->size, facts->site_count,
                                     facts->allele_count, facts->segment_count});
        }
        return contigs;
    }

    std::vector<std::string> samples() const {
        return names(edsm_text_sample_name, edsm_text_sample_count(get()));
    }

    std::vector<std::string> haplotypes() const {
        return names(edsm_text_haplotype_name, edsm_text_haplotype_count(get()));
    }

    /// Writes a packed `.edsx` file.
    void save(const std::string& path, const WriteOptions& options = WriteOptions()) const {
        detail::check(edsm_text_save(get(), options.get(), detail::c_str(path)));
    }

    Report write_eds(const std::string& path, const WriteOptions& options = WriteOptions()) const {
        return detail::fetch_report(edsm_text_write_eds, get(), options.get(), detail::c_str(path));
    }

    Report write_eds(std::ostream& out, const WriteOptions& options = WriteOptions()) const {
        Report report = detail::fetch_report(edsm_text_write_eds_to, get(), options.get(),
                                             detail::write, &out);
        detail::flush(out);
        return report;
    }

private:
    template <class Function>
    std::vector<std::string> names(Function function, std::size_t count) const {
        std::vector<std::string> all;
        for (std::size_t i = 0; i < count; ++i) {
            all.push_back(detail::fetch<const char*>(function, get(), i));
        }
        return all;
    }
};

/// Builds a text, for programs that have their own parsers.
class Builder : public detail::Handle<edsm_builder, edsm_builder_free> {
public:
    explicit Builder(const LoadOptions& options = LoadOptions())
        : Handle(detail::fetch<edsm_builder*>(edsm_builder_new, options.get())),
          progress_(options.progress_) {}

    /// Returns the contig's number. An ED-string starts without a reference.
    std::size_t add_contig(const std::string& name, const std::string& reference = "") {
        return detail::fetch<std::size_t>(edsm_builder_add_contig, get(), detail::c_str(name),
                                          reference.data(), reference.size());
    }

    /// The first alternative is the reference.
    void add_segment(std::size_t contig, const std::vector<std::string>& alternatives) {
        const detail::Alternatives arrays(alternatives);
        detail::check(edsm_builder_add_segment(get(), contig, arrays.starts.data(),
                                               arrays.lengths.data(), alternatives.size()));
    }

    /// `start` is the VCF's POS less one.
    void add_variant(std::size_t contig, std::uint64_t start, const std::string& reference,
                     const std::string& alternative, const std::string& id = "",
                     float frequency = EDSM_NONE) {
        detail::check(edsm_builder_add_variant(
            get(), contig, start, reference.data(), reference.size(), alternative.data(),
            alternative.size(), id.empty() ? nullptr : detail::c_str(id), frequency));
    }

    /// Makes the text. It can be called once.
    Text finish() { return Text(detail::fetch<edsm_text*>(edsm_builder_finish, get())); }

private:
    /// The builder calls it in finish(), when the options may be gone.
    std::shared_ptr<void> progress_;
};

}  // namespace edsmatch

#endif
