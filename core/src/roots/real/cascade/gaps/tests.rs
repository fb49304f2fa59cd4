use super::*;
use crate::roots::real::enclosure::tests::product;

/// The spans of the slots, if they are proved, of an inner level with these roots and zones.
fn spans(roots: &[f64], zones: &[f64], precision: Precision) -> Option<Vec<[f64; 2]>> {
    let a = product(roots.iter().map(|root| [-root, 1.0]));
    let splat = |x: f64| Doubles::splat(pulp::Scalar::new(), x);
    let mut cascade = Cascade::new();
    cascade.reset(roots.len(), precision);
    cascade.add(|i| splat(a[i]), (zones[0], zones[zones.len() - 1]));
    cascade.zones.extend(zones.iter().map(|&x| Zone { left: splat(x), right: splat(x) }));
    cascade.groups[0].zones_end = zones.len();
    cascade.differentiate(roots.len());
    cascade.find_slots(false);
    let ends = |slot: &Slot<pulp::Scalar>| [slot.span.left, slot.span.right].map(|x| x.lanes()[0]);
    (!cascade.groups[0].unsettled.any()).then(|| cascade.slots.iter().map(ends).collect())
}

#[test]
fn a_fourfold_root_gets_a_narrow_zone_and_a_sixfold_one_none() {
    for (precision, width) in [(Precision::Plain, 1e-2), (Precision::Compensated, 1e-5)] {
        for x in [0.0, 1.0] {
            let found = spans(&[x; 4], &[x - 1.0, x, x + 1.0], precision).unwrap();
            let [[left, right]] = found[..] else { panic!("{found:?}") };
            assert!(left < x && x < right && right - left < width, "{found:?}");
        }
        for zones in [&[0.0, 1.0, 2.0][..], &[0.0, 1.0], &[1.0, 2.0]] {
            assert_eq!(spans(&[1.0; 6], zones, precision), None);
        }
    }
}

#[test]
fn want_of_room_leaves_the_lanes_unsettled() {
    // Each zone takes a slot, and the gap between 1 and 3 another.
    for ones in 58..64 {
        let zones: Vec<_> = (0..70).map(|k| if k < ones { 1.0 } else { 3.0 }).collect();
        assert_eq!(spans(&[1.0, 1.0, 2.0, 3.0, 3.0], &zones, Precision::Plain), None);
    }
}
