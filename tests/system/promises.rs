//! What the header promises of bits, threads, memory and growth, checked on the shipped library.

use crate::common::{prototypes, read};
use crate::tools::{Project, need, need_tools};

const VALGRIND: &str = "valgrind --quiet --error-exitcode=1 --leak-check=full";

/// The back end that ran, and the digests.
fn digest(project: &Project, script: &str) -> (String, String) {
    let output = project.run(script);
    let (backend, digests) = output.split_once('\n').unwrap();
    (backend.into(), digests.into())
}

#[test]
fn the_same_bits_on_every_backend_thread_count_and_rounding_mode() {
    let project = Project::with_program("digest", "digest", "-lhorner -lm");
    let (best, expected) = digest(&project, "./main");
    let exempt = ["status_message", "version", "backend", "threads", "eval_matrix"];
    for name in prototypes("horner.h").into_iter().map(|p| p.name) {
        assert!(
            expected.contains(&format!("{name} ")) || exempt.iter().any(|e| name.ends_with(e)),
            "{name}"
        );
    }
    let on_x86 = best.starts_with("avx");
    let avx2 = if on_x86 { "avx2" } else { &best };
    let foreign = if best == "neon" { "avx512" } else { "neon" };
    for (asked, used) in
        [("scalar", "scalar"), ("avx2", avx2), (foreign, &best), ("AVX2 ", &best), ("", &best)]
    {
        assert_eq!(
            digest(&project, &format!("HORNER_BACKEND='{asked}' ./main")),
            (used.into(), expected.clone())
        );
    }
    for script in ["HORNER_NUM_THREADS=2 ./main", "./main upward", "./main toward-zero"] {
        assert_eq!(digest(&project, script).1, expected, "{script}");
    }
}

/// The header defines these bits, so no release may change them. It only bounds the results of the
/// functions that the list leaves out.
#[test]
fn the_released_bits() {
    let (_, found) = digest(&Project::with_program("released", "digest", "-lhorner -lm"), "./main");
    let released = read("tests/system/released_digests.txt");
    let changed: Vec<_> = released.lines().filter(|line| !found.contains(line)).collect();
    assert!(changed.is_empty() && !released.is_empty(), "{changed:?}");
}

#[cfg(target_arch = "x86_64")]
#[test]
fn the_same_bits_on_older_cpus() {
    if need_tools(&["qemu-x86_64"]) {
        let project = Project::with_program("older", "digest", "-lhorner -lm");
        let (_, expected) = digest(&project, "./main");
        for (cpu, backend) in [("Haswell", "avx2"), ("Nehalem", "scalar")] {
            let script = format!("HORNER_BACKEND=avx512 qemu-x86_64 -cpu {cpu} ./main");
            assert_eq!(digest(&project, &script), (backend.into(), expected.clone()));
        }
    }
}

#[test]
fn the_same_bits_on_any_number_of_mpi_ranks() {
    if need_tools(&["mpicc", "mpirun"]) {
        let project = Project::new("mpi");
        project.run(r#"mpicc -std=c99 -O2 -I"$PREFIX"/include "$SOURCE"/examples-c/mpi/spread.c -L"$PREFIX"/lib -lhorner"#);
        // One machine: shared memory between the ranks, and loopback for starting them.
        let options = "--allow-run-as-root --oversubscribe --mca pml ob1 --mca btl self,vader \
                       --mca plm isolated --mca oob_tcp_if_include lo";
        let outputs =
            [1, 2, 4].map(|ranks| project.run(&format!("mpirun {options} -n {ranks} ./a.out")));
        assert!(
            outputs[0].contains("checksum") && outputs.iter().all(|output| *output == outputs[0]),
            "{outputs:?}"
        );
    }
}

#[test]
fn threads_openmp_and_fork() {
    if need("OpenMP", "echo 'int main(){}' | cc -fopenmp -xc - -o /dev/null") {
        let project = Project::with_program("callers", "callers", "-fopenmp -lhorner -ldl");
        project.run("./main 1; HORNER_NUM_THREADS=5 ./main 5; HORNER_NUM_THREADS=-2 ./main 1");
    }
}

#[test]
fn not_even_the_first_call_allocates() {
    Project::with_program("no-allocation", "no_allocation", "-lhorner")
        .run("./main; HORNER_BACKEND=avx2 HORNER_NUM_THREADS=1 ./main");
}

#[test]
fn a_small_stack_is_enough() {
    Project::with_program("small-stack", "small_stack", "-lhorner -pthread").run("./main");
}

#[test]
fn the_library_unloads() {
    Project::with_program("unload", "unload", "-ldl").run("./main libhorner.so.1");
}

#[test]
fn the_process_outlives_a_memory_cap() {
    assert_eq!(Project::with_program("capped", "capped", "-lhorner").run("./main 2>&1"), "");
}

/// The digests are not compared here: valgrind 3.19 gives fma(0, -1, -0) as +0, which changes some.
#[test]
fn valgrind_finds_nothing() {
    if !need_tools(&["valgrind"]) {
        return;
    }
    let project = Project::new("valgrind");
    let programs = [("digest", ""), ("own_math", ""), ("unload", "libhorner.so.1")];
    let sources =
        programs.map(|(name, argument)| (format!("tests/system/programs/{name}.c"), argument));
    let examples =
        ["kaspar", "table", "factor", "roots"].map(|name| (format!("examples-c/{name}.c"), ""));
    for (source, argument) in sources.into_iter().chain(examples) {
        project.compile(&source, "main", "-Wl,--as-needed -lhorner -lhorner_legacy -lm -ldl");
        project.run(&format!("HORNER_NUM_THREADS=2 {VALGRIND} ./main {argument}"));
    }
    if need("GSL", "pkg-config gsl") {
        project.compile("tests/system/programs/gsl_program.c", "main", "-lhorner_legacy -lm -ldl");
        project.run(&format!("{VALGRIND} ./main"));
    }
}

/// Those within a function. Unlike seconds, they are the same in every run.
fn instructions(project: &Project, name: &str, arguments: &str) -> f64 {
    let tool = format!(
        "valgrind --tool=callgrind --callgrind-out-file=counts --toggle-collect=horner_{name}"
    );
    let total = project.run(&format!("{tool} ./main {arguments}; sed -n 's/^summary: //p' counts"));
    total.trim().parse().unwrap()
}

#[test]
fn a_point_costs_the_logarithm_of_the_pieces() {
    if !need_tools(&["valgrind"]) {
        return;
    }
    let project = Project::with_program("search", "growth", "-lhorner");
    // Among fewer pieces, a batch looks its points up in a table and does not search.
    for (name, case, few) in
        [("curve_eval", "search", 1000), ("curve_eval_many", "search_many", 40_000)]
    {
        let [less, more] =
            [few, 1_000_000].map(|n| instructions(&project, name, &format!("{case} {n}")));
        let most = 6.0 / f64::from(few).log10() * less;
        assert!(less < more && more < most, "{name}: {less}, {more}");
    }
}

#[test]
fn work_grows_as_documented() {
    if !need_tools(&["valgrind"]) {
        return;
    }
    let project = Project::with_program("growth", "growth", "-lhorner");
    let cases = [
        ("eval_many", 100, 1.0),
        ("deflate", 100, 1.0),
        ("curve_eval_many", 100, 1.1),
        ("curve_derivative", 100, 1.0),
        ("curve_integral", 100, 1.0),
        ("curve_convert", 40, 3.0),
        ("curve_derivs", 100, 1.0),
        ("curve_derivs_many", 100, 1.1),
        ("curve_area", 100, 1.0),
        ("curve_solve", 40, 2.0),
        ("curve_extrema", 100, 1.0),
        ("invert_each", 100, 1.0),
        ("fit", 100, 1.0),
        ("spline", 100, 1.0),
        ("spline_hermite", 100, 1.0),
        ("curve_from_bspline", 100, 1.0),
        ("multiply", 100, 2.0),
        ("factored_eval_many", 100, 1.0),
        ("ratio_eval", 100, 1.0),
        ("ratio_eval_many", 100, 1.0),
        ("ratio_eval_many_at_complex", 100, 1.0),
        ("eval_many_2d", 20, 2.0),
        ("eval_many_3d", 20, 2.0),
        ("multiplicity", 100, 1.0),
        ("eval_exact", 100, 1.7),
        ("from_digits", 100, 1.7),
        ("taylor", 100, 2.0),
        ("taylor_accurate", 100, 2.0),
        ("long_divide", 100, 2.0),
        ("rational_roots", 100, 2.0),
        ("real_roots", 60, 2.0),
        ("real_roots_each", 100, 1.0),
        ("invert_many", 100, 1.0),
        ("roots", 60, 2.0),
        ("eval_matrix", 16, 3.0),
    ];
    for (name, n, exponent) in cases {
        let instructions = |n| instructions(&project, name, &format!("horner_{name} {n}"));
        let measured = (instructions(10 * n) / instructions(n)).log10();
        assert!(measured > 0.3 && measured <= exponent + 0.1, "{name}: exponent {measured}");
    }
}
