//! Inverses of polynomials.
