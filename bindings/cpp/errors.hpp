// Errors

class error : public std::runtime_error {
  public:
    explicit error(horner_status status) : error(status, horner_status_message(status)) {}
    error(horner_status status, const char *message) : std::runtime_error(message), status_(status) {}
    horner_status status() const noexcept { return status_; }

  private:
    horner_status status_;
};

// An array's elements are not adjacent: pass a copy. Callers may compare what() with the message of
// the status, so the cause is in the type, whose name an uncaught exception prints.
class stride_error : public error {
  public:
    stride_error() : error(HORNER_ERROR_DOMAIN) {}
};

namespace detail {

[[noreturn]] inline void fail([[maybe_unused]] horner_status status, const char *message) {
#if HORNER_THROWS
    throw error(status, message);
#else
    std::fprintf(stderr, "horner: %s\n", message);
    std::fflush(stderr);
    std::abort();
#endif
}

inline void check(horner_status status) {
    if (status != HORNER_OK) fail(status, horner_status_message(status));
}

inline void require_length(bool holds) { check(holds ? HORNER_OK : HORNER_ERROR_LENGTH); }

[[noreturn]] inline void fail_on_stride() {
#if HORNER_THROWS
    throw stride_error();
#else
    fail(HORNER_ERROR_DOMAIN, "an array has a stride, but its elements must be adjacent: pass a copy");
#endif
}

} // namespace detail
