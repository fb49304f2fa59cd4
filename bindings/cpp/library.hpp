// The library

inline std::string_view status_message(horner_status status) noexcept { return horner_status_message(status); }
inline std::string_view version() noexcept { return horner_version(); }
inline std::string_view backend() noexcept { return horner_backend(); }
inline void set_threads(std::size_t count) noexcept { horner_set_threads(count); }
inline std::size_t threads() noexcept { return horner_threads(); }
