//! C++, Fortran and Julia: each is complete, agrees with the header, and passes its own tests.

mod cpp;
mod fortran;
mod generated;
mod julia;
