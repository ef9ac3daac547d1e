// Errors, ownership of handles, and callbacks that never throw into the library.
#ifndef EDSMATCH_CORE_HPP
#define EDSMATCH_CORE_HPP

#include <edsmatch.h>

#include <cstddef>
#include <cstdint>
#include <exception>
#include <ios>
#include <memory>
#include <ostream>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace edsmatch {

/// A failure of the library, with its message.
class Error : public std::runtime_error {
public:
    Error(edsm_status status, const std::string& message)
        : std::runtime_error(message), status_(status) {}

    /// An EDSM_ERROR_ constant.
    edsm_status status() const noexcept { return status_; }

private:
    edsm_status status_;
};

/// The version of the library that is running.
inline const char* version() noexcept { return edsm_version(); }

namespace detail {

/// What a callback threw, until the library has returned. Callbacks run on the calling thread.
inline std::exception_ptr& thrown() noexcept {
    static thread_local std::exception_ptr exception;
    return exception;
}

inline void check(edsm_status status) {
    if (thrown()) {
        const std::exception_ptr exception = thrown();
        thrown() = nullptr;
        std::rethrow_exception(exception);
    }
    if (status != EDSM_OK) throw Error(status, edsm_last_error());
}

/// Calls a C function whose last argument is its result.
template <class Result, class Function, class... Arguments>
Result fetch(Function function, Arguments... arguments) {
    Result result{};
    check(function(arguments..., &result));
    return result;
}

/// A name or path. C would read one with a NUL as a shorter one.
inline const char* c_str(const std::string& text) {
    if (text.find('\0') != std::string::npos) {
        throw Error(EDSM_ERROR_USAGE, "a name or path holds a NUL");
    }
    return text.c_str();
}

template <class Function, class... Arguments>
bool goes_on(std::true_type /* returns void */, Function& function, Arguments... arguments) {
    function(arguments...);
    return true;
}

template <class Function, class... Arguments>
bool goes_on(std::false_type, Function& function, Arguments... arguments) {
    // In C, 0 means "go on". An int is refused here so that it cannot mean the opposite.
    static_assert(std::is_same<decltype(function(arguments...)), bool>::value,
                  "a callback returns void, or a bool that is false to stop");
    return function(arguments...);
}

/// Runs a callback and gives the answer that C expects.
template <class Function, class... Arguments>
int answer(Function& function, Arguments... arguments) noexcept {
    if (thrown()) return 1;
    try {
        using ReturnsVoid = std::is_void<decltype(function(arguments...))>;
        return goes_on(ReturnsVoid(), function, arguments...) ? 0 : 1;
    } catch (...) {
        thrown() = std::current_exception();
        return 1;
    }
}

/// The C callback for a `Function` that takes a `View` of each `Record`.
template <class Function, class View, class Record>
int visit(void* function, const Record* record) noexcept {
    return answer(*static_cast<Function*>(function), View(*record));
}

/// The C callback for a std::ostream.
inline int write(void* stream, const char* data, std::size_t length) noexcept {
    auto put = [=] {
        return !static_cast<std::ostream*>(stream)
                    ->write(data, static_cast<std::streamsize>(length))
                    .fail();
    };
    return answer(put);
}

/// A full disk may show only when the stream's buffer is written.
inline void flush(std::ostream& out) {
    if (out.flush().fail()) throw Error(EDSM_ERROR_IO, "the output stream failed");
}

/// The alternatives of a segment as two C arrays.
struct Alternatives {
    explicit Alternatives(const std::vector<std::string>& strings) {
        starts.reserve(strings.size());
        lengths.reserve(strings.size());
        for (const std::string& letters : strings) {
            starts.push_back(letters.data());
            lengths.push_back(letters.size());
        }
    }

    std::vector<const char*> starts;
    std::vector<std::size_t> lengths;
};

/// Owns a C handle, and can be moved but not copied.
template <class Raw, void (*Free)(Raw*)>
class Handle {
public:
    /// Takes over a handle from the C API.
    explicit Handle(Raw* raw) noexcept : raw_(raw) {}

    /// The handle, for the C API. It is null after a move.
    Raw* get() noexcept { return raw_.get(); }
    const Raw* get() const noexcept { return raw_.get(); }

private:
    struct Deleter {
        void operator()(Raw* raw) const noexcept { Free(raw); }
    };
    std::unique_ptr<Raw, Deleter> raw_;
};

}  // namespace detail
}  // namespace edsmatch

#endif
