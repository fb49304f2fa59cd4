//! A long batch first solves for evenly spaced y, and interpolates among those solutions. Where the
//! inverse is smooth, that is close enough to be rounded without a search. No proof rests on it.

use super::abreast::{Table, Vectors};
use super::block::BLOCK;
use crate::arith::{Real, two_to};
use crate::simd::{Backend, Task, dispatch};

const MOST_NODES: usize = 1024;
const LEAST_NODES: usize = 512;
const POINTS_PER_NODE: usize = 16;
/// Points that are looked at to find the range of the nodes.
const SAMPLE: usize = 128;
/// The most that the fourth difference may be, beside the first. The error is about a fortieth of it.
const ROUGHEST: f64 = two_to(-9);

/// What is known before some points are solved.
pub enum Guide<'a> {
    /// They are the nodes. What the lanes leave open stays NaN, and costs nothing more.
    Wanted,
    Absent,
    /// With room for a block's guesses.
    Present(Nodes<'a>, &'a mut [f64; BLOCK]),
}

/// `x[k + 1]` is the solution for y = `first` + k / `density`, or NaN, as both ends of `x` are.
#[derive(Clone, Copy)]
pub struct Nodes<'a> {
    first: f64,
    density: f64,
    x: &'a [f64],
}

type Solve<'a> = dyn FnMut(&mut [f64], &mut Guide) + 'a;

/// Has `solve` replace each y by its solution, with a guide for those within `reach` if they repay
/// one.
#[inline]
pub fn with_guide(points: &mut [f64], reach: [f64; 2], solve: &mut Solve) {
    match points.len() >= LEAST_NODES * POINTS_PER_NODE {
        true => guided(points, reach, solve),
        false => solve(points, &mut Guide::Absent),
    }
}

#[inline(never)]
fn guided(points: &mut [f64], [least, most]: [f64; 2], solve: &mut Solve) {
    let sample = points.iter().step_by(points.len() / SAMPLE).filter(|&&y| least < y && y < most);
    let (low, high) = sample.fold((most, least), |(low, high), y| (y.smaller(low), y.larger(high)));
    let (margin, inset) = ((high - low) / 16.0, (high - low) * two_to(-20));
    let first = (low - margin).larger(least + inset);
    let count = MOST_NODES.min(points.len() / POINTS_PER_NODE);
    let spacing = ((high + margin).smaller(most - inset) - first) / (count - 1) as f64;
    if !(low < high && spacing.is_normal()) {
        return solve(points, &mut Guide::Absent);
    }
    let mut x = [f64::NAN; MOST_NODES + 2];
    x[1..=count].iter_mut().zip(0..).for_each(|(y, k)| *y = first + f64::from(k) * spacing);
    solve(&mut x[1..=count], &mut Guide::Wanted);
    strike_out_rough(&mut x[1..=count]);
    let nodes = Nodes { first, density: 1.0 / spacing, x: &x[..count + 2] };
    solve(points, &mut Guide::Present(nodes, &mut [0.0; BLOCK]))
}

/// Sets to NaN the middle one of each five nodes that no cubic fits.
fn strike_out_rough(x: &mut [f64]) {
    let [mut x0, mut x1] = [x[0], x[1]];
    for k in 2..x.len() - 2 {
        let fourth = (x0 + x[k + 2]) - 4.0 * (x1 + x[k + 1]) + 6.0 * x[k];
        (x0, x1) = (x1, x[k]);
        x[k] = fourth.abs().if_below(ROUGHEST * (x1 - x0).abs(), x1, f64::NAN);
    }
}

/// A guide's advice on up to a block of points.
#[derive(Clone, Copy)]
pub struct Advice<'a> {
    /// NaN where the inverse is too rough, or y is beyond the nodes. They are padded to whole
    /// vectors, or there are none.
    guesses: &'a [f64],
    /// Whether to go on with what the lanes leave open.
    pub persists: bool,
}

impl Guide<'_> {
    pub fn advice(&mut self, y: &[f64]) -> Advice<'_> {
        let Guide::Present(nodes, guesses) = self else {
            return Advice { guesses: &[], persists: matches!(self, Guide::Absent) };
        };
        dispatch(Interpolate { nodes: *nodes, y, guesses: *guesses });
        Advice { guesses: *guesses, persists: true }
    }
}

impl Advice<'_> {
    /// For the next points.
    #[inline(always)]
    pub fn next_guess<B: Backend>(&mut self, backend: B) -> Option<Vectors<B>> {
        Some(Vectors::load(backend, self.guesses.split_off(..Vectors::<B>::WIDTH)?))
    }
}

/// A pass of its own, in which the waits for the nodes overlap.
struct Interpolate<'a> {
    nodes: Nodes<'a>,
    y: &'a [f64],
    guesses: &'a mut [f64],
}

impl Task for Interpolate<'_> {
    type Output = ();

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) {
        let (Nodes { first, density, x }, width) = (self.nodes, Vectors::<B>::WIDTH);
        for (y, guess) in self.y.chunks(width).zip(self.guesses.chunks_exact_mut(width)) {
            let y = Vectors::load(backend, y);
            // A sum with this is rounded to an integer, which is its low bits.
            let (shifter, zero) = (y.constant(1.5 * two_to(52)), y.constant(0.0));
            let place = (y - y.constant(first)) * y.constant(density);
            let last = y.constant((x.len() - 4) as u32 as f64);
            let start = (place - y.constant(0.5)).larger(zero).smaller(last) + shifter;
            let starts = start.lanes().map(|start| start.to_bits() as u32 as usize);
            let table = Table::new(backend, x, 1, 4, &starts);
            let ([x0, x1], [x2, x3]) = (table.pair(0), table.pair(2));
            // The cubic through those four, at u from the second.
            let (u, chord) = (place - (start - shifter), x2 - x1);
            let (before, after) = (chord - (x1 - x0), (x3 - x2) - chord);
            let sixth = y.constant(1.0 / 6.0);
            let bend = (after - before).mul_add(u.mul_add(sixth, sixth), before * y.constant(0.5));
            bend.mul_add(u - y.constant(1.0), chord).mul_add(u, x1).store(guess);
        }
    }
}
