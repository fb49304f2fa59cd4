//! Products of curves, and ratios that are held as products.
