//! An approximation to a root, with as many bits as it takes.

use crate::arith::wide::Wide;
use crate::arith::{Pair, Real};
use crate::exact::Dyadic;
use crate::roots::all::extended_range::Scaled;
use crate::roots::all::iterate::sweep::{Approximation, Stage};
use crate::roots::all::proof::{Evidence, Root, TOLERANCE};

pub struct Point {
    pub z: Dyadic,
    /// Once it is settled.
    pub evidence: Option<Evidence<Wide>>,
}

impl From<&Approximation> for Point {
    fn from(z: &Approximation) -> Point {
        if z.stage != Stage::Settled {
            return Point::near(z.position, z.index as usize);
        }
        let Evidence { newton, doubt, gap } = z.evidence;
        let newton = Pair { re: newton.re.into(), im: newton.im.into() };
        let evidence = Some(Evidence { newton, doubt: doubt.into(), gap: gap.into() });
        Point { z: z.position.to_dyadic(), evidence }
    }
}

impl Point {
    /// Set off from `z` by an amount that depends on `index`, since two points that coincide
    /// would never part.
    pub fn near(z: Scaled<f64>, index: usize) -> Point {
        let (z, nudge) = (z.to_dyadic(), Pair { re: 3.0, im: 2.0 }.scaled((index + 1) as f64));
        Point { z: &z + &(&z * &nudge.into()).times_two_to(-80), evidence: None }
    }

    /// Once it is settled: Newton's step from it with all its bits, and the root that this proves.
    pub fn root(&self, degree: usize) -> Option<(Dyadic, Root)> {
        let (evidence, z) = (self.evidence?, self.z.to_wide());
        let estimate = self.stepped(evidence.newton, usize::MAX);
        let root = Root {
            position: estimate.to_wide().into(),
            error: evidence.error(degree).to_f64().larger(f64::MIN_POSITIVE),
            on_axis: z.im.abs().is_below(evidence.axis_band(z)),
            above_axis: z.im.mantissa > 0.0,
        };
        Some((estimate, root))
    }

    pub fn stepped(&self, step: Pair<Wide>, bits: usize) -> Dyadic {
        self.z.add_within(&-&(&self.z * &Scaled::from(step).to_dyadic()), bits)
    }
}

/// `points[i].z` less each point in turn.
pub fn differences(points: &[Point], i: usize) -> impl ExactSizeIterator<Item = Pair<Wide>> {
    points.iter().map(move |other| (&points[i].z - &other.z).to_wide())
}

pub fn is_proof(evidence: &Evidence<Wide>, degree: usize) -> bool {
    evidence.error(degree).is_below(TOLERANCE.into())
}

/// Those that are settled measured their gaps to where point i was then. `offsets` are its
/// differences now.
pub fn measure_again(points: &mut [Point], i: usize, offsets: &[Pair<Wide>]) {
    for (j, offset) in offsets.iter().enumerate().filter(|&(j, _)| j != i) {
        let Point { z, evidence } = &mut points[j];
        *evidence = evidence.and_then(|earlier| {
            let gap = earlier.gap.smaller((offset.norm_sqr() / z.to_wide().norm_sqr()).sqrt());
            Some(Evidence { gap, ..earlier }).filter(|now| is_proof(now, offsets.len()))
        });
    }
}
