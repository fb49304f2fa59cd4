/* libhorner: Horner's scheme in the caller's own loop.
 * SPDX-License-Identifier: MIT OR Apache-2.0
 */

#ifndef HORNER_INLINE_H
#define HORNER_INLINE_H

#include "horner.h"

/**
 * 1 where horner_eval_inline is a loop in this header, and 0 where it calls horner_eval.
 *
 * The loop needs GCC or Clang, and a target whose fused multiply-add is one instruction. Elsewhere
 * the step would be the C library's fma, which is slow, and on some systems rounds wrongly.
 */
#if defined(__GNUC__) && defined(__FP_FAST_FMA)
#define HORNER_INLINE_FMA 1
#elif defined(__clang__) && (defined(__FMA__) || defined(__FMA4__) || defined(__aarch64__))
#define HORNER_INLINE_FMA 1
#else
#define HORNER_INLINE_FMA 0
#endif

/* C89 has the keyword only as an extension. Inlining is not forced: GCC would then refuse a caller
 * that has a target of its own. */
#if defined(__GNUC__) || defined(__clang__)
#define HORNER_INLINE static __inline__ __attribute__((__unused__))
#elif defined(_MSC_VER)
#define HORNER_INLINE static __inline
#else
#define HORNER_INLINE static inline
#endif

/**
 * p(x), with the bits of horner_eval for finite x, though a zero may have the other sign.
 *
 * A constant len unrolls the loop, and the compiler can then vectorise the loop around it. Unlike
 * horner_eval, the loop does not check its arguments, and it steps through padding, which gives NaN
 * at an infinite x. Options such as -ffast-math let the compiler change the bits. GCC inlines it
 * into a function marked target("avx2,fma"), but calls it from one marked target("arch=...").
 */
HORNER_INLINE double horner_eval_inline(const double *a, size_t len, double x) {
#if HORNER_INLINE_FMA
    double value;
    size_t i;
    if (len == 0) return 0;
    value = a[len - 1];
#if !defined(__clang__) && __GNUC__ >= 8
    /* Unasked, GCC unrolls at most 16 steps, and at -O2 hardly any. */
    if (__builtin_constant_p(len) && len <= 65) {
#pragma GCC unroll 64
        for (i = len - 1; i > 0; i--) value = __builtin_fma(value, x, a[i - 1]);
        return value;
    }
#endif
    for (i = len - 1; i > 0; i--) value = __builtin_fma(value, x, a[i - 1]);
    return value;
#else
    return horner_eval(a, len, x);
#endif
}

#undef HORNER_INLINE

#endif /* HORNER_INLINE_H */
