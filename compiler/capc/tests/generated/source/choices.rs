//! The decisions that make up a program. A smaller or missing number is a simpler choice, which is how programs shrink.

use fastrand::Rng;

pub struct Choices {
    pub made: Vec<usize>,
    next: usize,
    rng: Option<Rng>,
}

impl Choices {
    pub fn from_seed(seed: u64) -> Choices {
        Choices { made: Vec::new(), next: 0, rng: Some(Rng::with_seed(seed)) }
    }

    pub fn replaying(made: &[usize]) -> Choices {
        Choices { made: made.to_vec(), next: 0, rng: None }
    }

    pub fn below(&mut self, count: usize) -> usize {
        self.made.extend(self.rng.as_mut().map(|rng| rng.usize(..count)));
        self.next += 1;
        self.made.get(self.next - 1).map_or(0, |choice| choice % count)
    }

    pub fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == count - 1
    }

    pub fn pick<T>(&mut self, options: impl IntoIterator<Item = T>) -> T {
        let mut options: Vec<T> = options.into_iter().collect();
        options.swap_remove(self.below(options.len()))
    }
}

/// Drops and zeroes choices for as long as that makes the cost smaller. A candidate without a cost has lost the fault.
pub fn shrink(mut best: Vec<usize>, cost: impl Fn(&[usize], usize) -> Option<usize>) -> Vec<usize> {
    let mut least = usize::MAX;
    loop {
        let before = least;
        for (removed, zeros) in [(8, 0), (4, 0), (3, 0), (2, 0), (1, 0), (1, 1)] {
            for start in (0..best.len()).rev() {
                let mut candidate = best.clone();
                candidate.splice(start.min(best.len())..(start + removed).min(best.len()), vec![0; zeros]);
                if let Some(smaller) = cost(&candidate, least) {
                    (best, least) = (candidate, smaller);
                }
            }
        }
        if least == before {
            return best;
        }
    }
}
