/* libhorner: Horner's scheme for polynomials.
 * SPDX-License-Identifier: MIT OR Apache-2.0
 * Generated from the library's source by `make header`.
 *
 * These rules hold for every function.
 *
 * Coefficients  a[i] multiplies x^i, and len counts them: it is the degree plus one. len 0 is the
 *               zero polynomial. Zeros at the high end are padding and change no result, not even
 *               at infinity. Nothing else is trimmed, however small.
 * Pointers      Each points to as many elements as its length says, aligned as their type asks. It
 *               may be NULL when that length is 0. The caller owns every array.
 * Outputs       They may be uninitialised. Entries past the degree are set to 0. An output may be
 *               the very pointer of an input where a function says "in place"; sharing any other
 *               element with another argument is HORNER_ERROR_OVERLAP.
 * Errors        Lengths are checked first, then NULL, overlap and values. A length that no array
 *               can have, such as a negative int cast to size_t, is found before memory is read.
 *               Outputs are unspecified after OVERFLOW, MEMORY and INTERNAL, and untouched after
 *               NULL, LENGTH, OVERLAP, DOMAIN, NOT_FINITE and LIMIT. Nothing prints, aborts or
 *               unwinds.
 * NaN, infinity They pass through as IEEE 754 has it, with HORNER_OK, unless a function says that
 *               its inputs must be finite.
 * Memory        There is no set-up and nothing to free. On one thread, only horner_multiplicity,
 *               horner_from_digits, the root finders and functions that say so allocate.
 * Threads       Every function is re-entrant. No thread outlives a call, so fork and dlclose are
 *               safe.
 * Same bits     Results do not depend on the CPU, the back end, the number of threads or the place
 *               in a batch. The exceptions are horner_eval_matrix, and the sign and payload of NaN.
 * Rounding      Results are stated for rounding to nearest, with subnormals. In another mode every
 *               call still returns, and bounds and radii still hold or are infinite.
 */

#ifndef HORNER_H
#define HORNER_H

#include <stddef.h>
#include <stdint.h>

#define HORNER_VERSION_MAJOR @VERSION_MAJOR@
#define HORNER_VERSION_MINOR @VERSION_MINOR@
#define HORNER_VERSION_PATCH @VERSION_PATCH@
#define HORNER_VERSION_STRING "@VERSION@"
