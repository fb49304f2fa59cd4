//! Every batch gives the bits of a scalar loop, at any count, alignment and number of threads.

use crate::calls::*;
use crate::random::Random;

/// Points with the odd special value among them.
fn points(random: &mut Random, count: usize) -> Vec<f64> {
    let special = [0.0, -0.0, f64::INFINITY, f64::NAN, 1e300, 5e-324];
    (0..count)
        .map(|_| special.get(random.int(0, 99) as usize).copied().unwrap_or(random.unit()))
        .collect()
}

fn pairs(values: &[f64]) -> Vec<horner_complex> {
    values.chunks_exact(2).map(|v| horner_complex { re: v[0], im: v[1] }).collect()
}

fn complex_bits(values: &[horner_complex]) -> Vec<u64> {
    bits(&values.iter().flat_map(|z| [z.re, z.im]).collect::<Vec<_>>())
}

fn by_hand<T: Copy + Default>(a: &[T], x: &[T], step: impl Fn(T, T, T) -> T) -> Vec<T> {
    let value =
        |&x: &T| a.iter().rev().copied().reduce(|sum, c| step(sum, x, c)).unwrap_or_default();
    x.iter().map(value).collect()
}

fn complex_step(s: horner_complex, z: horner_complex, c: horner_complex) -> horner_complex {
    horner_complex {
        re: s.re.mul_add(z.re, (-s.im).mul_add(z.im, c.re)),
        im: s.re.mul_add(z.im, s.im.mul_add(z.re, c.im)),
    }
}

fn check_values(random: &mut Random, len: usize, x: &[f64]) {
    let a = random.units(len);
    assert_eq!(bits(&eval_many(&a, x)), bits(&by_hand(&a, x, f64::mul_add)));

    let narrow = |v: &[f64]| v.iter().map(|&v| v as f32).collect::<Vec<_>>();
    let wide_bits = |v: Vec<f32>| bits(&v.into_iter().map(f64::from).collect::<Vec<_>>());
    let (a32, x32) = (narrow(&[&a[..], &[0.0]].concat()), narrow(x));
    assert_eq!(
        wide_bits(batch(horner_eval_many_f32, &a32, len + 1, &x32)),
        wide_bits(by_hand(&a32[..len], &x32, f32::mul_add))
    );

    let (z, real) =
        (pairs(x), a.iter().map(|&re| horner_complex { re, im: 0.0 }).collect::<Vec<_>>());
    assert_eq!(
        complex_bits(&batch(horner_eval_many_at_complex, &a, len, &z)),
        complex_bits(&by_hand(&real, &z, complex_step))
    );
    let mut c = pairs(&[random.units(2 * len), vec![0.0; 2]].concat());
    c[len.saturating_sub(1)].re = 0.0;
    assert_eq!(
        complex_bits(&batch(horner_eval_many_complex, &c, len + 1, &z)),
        complex_bits(&by_hand(&c[..len], &z, complex_step))
    );
}

fn check_the_rest(random: &mut Random, len: usize, x: &[f64], all_orders: &[usize]) {
    let a = random.units(len);
    let (values, bounds): (Vec<_>, Vec<_>) = x.iter().map(|&x| eval_accurate(&a, x)).unzip();
    let found = eval_many_accurate(&a, x);
    assert_eq!((bits(&found.0), bits(&found.1)), (bits(&values), bits(&bounds)));

    for &orders in all_orders {
        let single: Vec<_> = x.iter().map(|&x| expand(horner_derivs, &a, x, orders)).collect();
        let by_order: Vec<f64> =
            (0..orders).flat_map(|k| single.iter().map(move |d| d[k])).collect();
        assert_eq!(bits(&derivs_many(&a, x, orders)), bits(&by_order), "{len} {orders}");
    }

    // Some polynomials are padded or zero, with either sign of zero.
    let mut own = random.units(len * x.len());
    for j in (0..x.len()).filter(|j| j % 150 > 100 || j % 67 == 3) {
        let zero = if j % 2 == 0 { 0.0 } else { -0.0 };
        (random.int(0, len as i64) as usize..len).for_each(|i| own[i * x.len() + j] = zero);
    }
    if let Some(leading) = own.last_mut() {
        *leading = f64::NAN;
    }
    let column = |j: usize| own.iter().skip(j).step_by(x.len()).copied().collect::<Vec<_>>();
    let single: Vec<f64> = (0..x.len()).map(|j| eval(&column(j), x[j])).collect();
    assert_eq!(bits(&batch(horner_eval_each, &own, len, x)), bits(&single));
}

#[test]
fn every_count_up_to_a_few_hundred() {
    let mut random = Random::new();
    for count in 0..=300 {
        let x = points(&mut random, count + 8);
        for len in [count % 4, 4 + count % 7] {
            check_values(&mut random, len, &x[count % 8..][..count]);
            check_the_rest(&mut random, len, &x[count % 8..][..count], &[0, 1, 2, 3, 4, 12]);
        }
    }
}

#[test]
fn every_alignment_of_a_large_output() {
    let mut random = Random::new();
    let (a, x) = (random.units(6), points(&mut random, 1100));
    for offset in 0..8 {
        let mut y = vec![MARKER; x.len() + 9];
        // SAFETY: the output lies within `y`.
        unsafe { horner_eval_many(a.as_ptr(), 6, x.as_ptr(), x.len(), y[offset..].as_mut_ptr()) };
        let expected =
            [vec![MARKER; offset], by_hand(&a, &x, f64::mul_add), vec![MARKER; 9 - offset]]
                .concat();
        assert_eq!(bits(&y), bits(&expected));
    }
}

/// Short vectors are loaded and stored another way near the end of a page.
#[test]
fn every_count_at_every_place_near_the_edge_of_a_page() {
    fn in_place<T: Copy + PartialEq + Default>(
        function: unsafe extern "C" fn(*const T, usize, *const T, usize, *mut T) -> horner_status,
        step: fn(T, T, T) -> T,
        values: Vec<T>,
    ) {
        let (a, mut memory) = (&values[..4], values.clone());
        let edge = 64 + memory[64..].as_ptr().addr().wrapping_neg() % 4096 / size_of::<T>();
        for (first, count) in (edge - 40..=edge).flat_map(|i| (1..=40).map(move |n| (i, n))) {
            let mut expected = values.clone();
            expected[first..][..count].copy_from_slice(&by_hand(
                a,
                &values[first..][..count],
                step,
            ));
            memory.copy_from_slice(&values);
            let both = memory[first..].as_mut_ptr();
            // SAFETY: the points lie within `memory`.
            assert_eq!(unsafe { function(a.as_ptr(), 4, both, count, both) }, HORNER_OK);
            assert!(memory == expected, "{count} points, {} before the edge", edge - first);
        }
    }
    let values = Random::new().units(1200);
    in_place(horner_eval_many_f32, f32::mul_add, values.iter().map(|&v| v as f32).collect());
    in_place(horner_eval_many_complex, complex_step, pairs(&values));
    in_place(horner_eval_many, f64::mul_add, values);
}

#[test]
fn arrays_too_long_for_the_cache() {
    let mut random = Random::new();
    let x = random.units((4 << 20) + 13);
    check_values(&mut random, 3, &x);
    check_the_rest(&mut random, 4, &x[..(1 << 20) + 8], &[2, 4]);
}

/// The only test that changes the setting, which is the process's.
#[test]
fn threads_change_nothing() {
    let mut random = Random::new();
    let x = points(&mut random, 70_001);
    for threads in [2, 3, usize::MAX] {
        horner_set_threads(threads);
        assert_eq!(horner_threads(), threads);
        check_values(&mut random, 200, &x);
        check_the_rest(&mut random, 70, &x[..40_001], &[3]);
    }
    horner_set_threads(0);
    assert_eq!(horner_threads(), std::thread::available_parallelism().unwrap().get());
    horner_set_threads(1);
}

#[test]
fn one_order_may_run_in_place() {
    let mut x = [1.0, 2.0, 3.0];
    let both = x.as_mut_ptr();
    // SAFETY: the lengths are those of the arrays.
    assert_eq!(unsafe { horner_derivs_many([1.0, 2.0].as_ptr(), 2, both, 3, both, 1) }, HORNER_OK);
    assert_eq!(x, [3.0, 5.0, 7.0]);
}
