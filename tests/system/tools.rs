//! Running compilers and programs.

use crate::common::root;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::sync::LazyLock;
use std::{env, fs};

/// Whether a shell test succeeds. If not, the calling test is skipped and says so, or fails under
/// HORNER_TEST_STRICT.
pub fn need(what: &str, probe: &str) -> bool {
    let found = optional(what, probe);
    assert!(found || env::var_os("HORNER_TEST_STRICT").is_none(), "{what} is missing");
    found
}

/// [`need`] for what even a strict run may lack.
pub fn optional(what: &str, probe: &str) -> bool {
    let found = Command::new("sh")
        .args(["-c", probe])
        .current_dir(root())
        .output()
        .unwrap()
        .status
        .success();
    if !found {
        // Straight to the stream, which the test harness does not capture.
        let test = std::thread::current().name().unwrap_or_default().to_owned();
        let _ = writeln!(std::io::stderr(), "SKIPPED in {test}: {what} is missing");
    }
    found
}

pub fn need_tools(tools: &[&str]) -> bool {
    tools.iter().all(|tool| need(tool, &format!("command -v {tool}")))
}

/// A directory that is kept between runs.
pub fn kept(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(name)
}

/// An empty directory.
pub fn scratch(name: &str) -> PathBuf {
    let _ = fs::remove_dir_all(kept(name));
    fs::create_dir_all(kept(name)).unwrap();
    kept(name)
}

/// A shell in `directory`, without what make, cargo or the user left in the environment.
pub fn shell(directory: &Path, script: &str) -> Command {
    let mut command = Command::new("sh");
    command.args(["-ec", script]).current_dir(directory).env("SOURCE", root());
    for name in
        ["MAKEFLAGS", "MAKELEVEL", "LD_LIBRARY_PATH", "HORNER_BACKEND", "HORNER_NUM_THREADS"]
    {
        command.env_remove(name);
    }
    command
}

/// What a command that must succeed prints.
pub fn printed(command: &mut Command) -> String {
    let output = command.output().unwrap();
    succeeded(command, output)
}

/// The same, for a command that has run.
pub fn succeeded(command: &Command, Output { status, stdout, stderr }: Output) -> String {
    let (stdout, stderr) = (String::from_utf8_lossy(&stdout), String::from_utf8_lossy(&stderr));
    assert!(status.success(), "{:?}: {status}\n{stdout}{stderr}", command.get_args());
    stdout.into()
}

pub static PREFIX: LazyLock<PathBuf> = LazyLock::new(|| {
    let prefix = scratch("prefix");
    printed(shell(&root(), "make install PREFIX=\"$P\"").env("P", &prefix));
    prefix
});

/// Where Julia keeps what it compiles. Without a registry there, Pkg would fetch one, even offline.
static JULIA_DEPOT: LazyLock<String> = LazyLock::new(|| {
    let depot = Project::new("julia-depot");
    let empty =
        "name = 'None'\nuuid = '5b0c1c0e-6f0b-4c57-9d4e-0d1f3c6a7e21'\nrepo = ''\n[packages]\n";
    depot.write("registries/None/Registry.toml", empty);
    // The colon keeps the depots that come with Julia.
    format!("{}:", depot.0.display())
});

/// A directory of a user who has installed the library, and can find it.
pub struct Project(pub PathBuf);

impl Project {
    pub fn new(name: &str) -> Project {
        Project(scratch(name))
    }

    pub fn command(&self, script: &str) -> Command {
        let mut command = shell(&self.0, script);
        command.env("PREFIX", &*PREFIX).env("PROGRAMS", root().join("tests/system/programs"));
        command
            .env("PKG_CONFIG_PATH", PREFIX.join("lib/pkgconfig"))
            .env("CMAKE_PREFIX_PATH", &*PREFIX);
        command.env("LD_LIBRARY_PATH", PREFIX.join("lib"));
        command.env("JULIA_DEPOT_PATH", &*JULIA_DEPOT);
        command.env("JULIA_PKG_OFFLINE", "true").env("JULIA_PKG_SERVER", "");
        command
    }

    pub fn run(&self, script: &str) -> String {
        printed(&mut self.command(script))
    }

    /// What a script that must fail prints as its errors.
    pub fn fail(&self, script: &str) -> String {
        let output = self.command(script).output().unwrap();
        assert!(!output.status.success(), "{script} succeeded");
        String::from_utf8_lossy(&output.stderr).into()
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.0.join(name).parent().unwrap()).unwrap();
        fs::write(self.0.join(name), text).unwrap();
    }

    /// Compiles a C file of the repository to `output`, with warnings as errors.
    pub fn compile(&self, source: &str, output: &str, flags: &str) {
        let mut build = cc::Build::new();
        build
            .target(env!("TARGET"))
            .host(env!("TARGET"))
            .opt_level(2)
            .debug(true)
            .cargo_metadata(false);
        build.std("c99").warnings(true).extra_warnings(true).warnings_into_errors(true);
        let mut command = build.include(PREFIX.join("include")).get_compiler().to_command();
        command.current_dir(&self.0).arg(root().join(source)).args(["-pedantic", "-o", output]);
        printed(command.arg("-L").arg(PREFIX.join("lib")).args(flags.split_whitespace()));
    }

    /// A project with one of the test programs built as `./main`.
    pub fn with_program(name: &str, program: &str, flags: &str) -> Project {
        let project = Project::new(name);
        project.compile(&format!("tests/system/programs/{program}.c"), "main", flags);
        project
    }
}
