// libhorner for C++17: header only, over horner.h, which documents each function in full.
// SPDX-License-Identifier: MIT OR Apache-2.0
//
// An array argument is anything contiguous: std::vector, std::array, std::span, std::valarray, a C
// array, a braced list or {pointer, size}. Results are returned by value. The overloads that take
// the output as an argument write into the caller's storage and allocate nothing of their own,
// unless they must convert or reorder an array. A failure throws horner::error; where exceptions
// are switched off, it prints its message and aborts.
#ifndef HORNER_HPP
#define HORNER_HPP

#if __cplusplus < 201103L && !defined(_MSVC_LANG)
#error "horner.hpp needs C++17 or later: compile with -std=c++17"
#elif __cplusplus < 201703L && !(defined(_MSVC_LANG) && _MSVC_LANG >= 201703L)
static_assert(false, "horner.hpp needs C++17 or later: compile with -std=c++17 or /std:c++17");
#else

#include "horner.h"
#include "horner_inline.h"

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <initializer_list>
#include <iterator>
#include <limits>
#include <stdexcept>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
#define HORNER_THROWS 1
#else
#define HORNER_THROWS 0
#endif

namespace horner {

// A program may hold files of both kinds, and the linker must not take one's code for the other's.
#if !HORNER_THROWS
inline namespace aborting {
#endif

using complex = std::complex<double>;

#include "errors.hpp"

#include "arrays.hpp"

#include "layout.hpp"

#include "misuse.hpp"

#include "library.hpp"

#include "evaluation.hpp"

#include "accuracy.hpp"

#include "algebra.hpp"

#include "roots.hpp"

#include "curves.hpp"

#include "stacks.hpp"

#include "ratios.hpp"

#include "variables.hpp"

#include "construction.hpp"

#if !HORNER_THROWS
} // namespace aborting
#endif

} // namespace horner

#undef HORNER_BY_VALUE
#undef HORNER_DIVISION
#undef HORNER_EXPANSION
#undef HORNER_INTO
#undef HORNER_REFUSE
#undef HORNER_REFUSE_AS
#undef HORNER_REFUSE_REAL
#undef HORNER_THROWS

#endif // C++17
#endif // HORNER_HPP
