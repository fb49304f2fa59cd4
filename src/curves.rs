//! Curves, ratios, and polynomials in several variables.
