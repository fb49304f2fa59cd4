//! Shell's sort. The standard library's adds 7 KB for each type, and here the work that finds n
//! roots always dwarfs the n^1.5 steps that order them.

use std::cmp::Ordering;

pub fn sort<T>(items: &mut [T], order: impl Fn(&T, &T) -> Ordering) {
    let mut gap = 1;
    while gap < items.len() / 9 {
        gap = 3 * gap + 1;
    }
    while gap > 0 {
        for mut i in gap..items.len() {
            while i >= gap && order(&items[i], &items[i - gap]).is_lt() {
                items.swap(i, i - gap);
                i -= gap;
            }
        }
        gap /= 3;
    }
}

#[test]
fn it_agrees_with_the_standard_sort() {
    for len in (0..60).chain([1000]) {
        let mut items: Vec<u64> = (0..len).map(|i| (i * i * 7919 + len) % 257).collect();
        let mut expected = items.clone();
        expected.sort();
        sort(&mut items, u64::cmp);
        assert_eq!(items, expected);
    }
}
