//! Products of curves, and ratios in factors.
