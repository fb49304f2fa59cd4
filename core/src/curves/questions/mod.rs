//! Where a curve meets a level, and where it is least and greatest.
