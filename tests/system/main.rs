//! The installed product: real programs, built against `make install` in a temporary prefix.
//! Written for Linux and the GNU tools.
#![cfg(target_os = "linux")]

#[path = "../common/mod.rs"]
mod common;
mod tools;

mod abi;
mod bindings;
mod cmake;
mod install;
mod layers;
mod legacy;
mod manual;
mod mocked;
mod platforms;
mod promises;
