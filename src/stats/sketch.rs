//! Mean, maximum and quantiles of values that are not negative.

/// Quantiles are exact until this many positive values have been seen.
const EXACT_VALUES: usize = 1024;
/// 128 buckets to a doubling: each is at most 0.8% wide.
const BUCKET_SHIFT: u32 = 52 - 7;
/// Smaller values share the lowest bucket, which bounds the number of buckets.
const SMALLEST: f64 = 1e-15;

#[derive(Clone, Debug, Default)]
pub struct Sketch {
    count: u64,
    positive: u64,
    sum: f64,
    max: f64,
    exact: Vec<f64>,
    buckets: Vec<u64>,
    first_bucket: usize,
}

#[inline]
fn bucket_of(value: f64) -> usize {
    (value.max(SMALLEST).to_bits() >> BUCKET_SHIFT) as usize
}

fn bucket_start(bucket: usize) -> f64 {
    f64::from_bits((bucket as u64) << BUCKET_SHIFT)
}

impl Sketch {
    #[inline]
    pub fn add(&mut self, value: f64) {
        self.count += 1;
        if value > 0.0 {
            self.positive += 1;
            self.sum += value;
            self.max = self.max.max(value);
            match self.buckets.get_mut(bucket_of(value).wrapping_sub(self.first_bucket)) {
                Some(bucket) => *bucket += 1,
                None => self.add_outside_buckets(value),
            }
        }
    }

    #[cold]
    fn add_outside_buckets(&mut self, value: f64) {
        self.exact.push(value);
        if self.buckets.is_empty() {
            if self.exact.len() <= EXACT_VALUES {
                return;
            }
            self.first_bucket = bucket_of(value);
        }
        for bucket in std::mem::take(&mut self.exact).into_iter().map(bucket_of) {
            let missing_below = self.first_bucket.saturating_sub(bucket);
            self.buckets.splice(0..0, std::iter::repeat_n(0, missing_below));
            self.first_bucket -= missing_below;
            let index = bucket - self.first_bucket;
            self.buckets.resize(self.buckets.len().max(index + 1), 0);
            self.buckets[index] += 1;
        }
    }

    pub fn count(&self) -> u64 {
        self.count
    }

    pub fn sum(&self) -> f64 {
        self.sum
    }

    pub fn max(&self) -> Option<f64> {
        (self.count > 0).then_some(self.max)
    }

    pub fn positive(&self) -> u64 {
        self.positive
    }

    /// How many values are at most `limit`.
    pub fn count_up_to(&self, limit: f64) -> f64 {
        let within = |(from, to, count): (f64, f64, u64)| {
            count as f64 * if to <= limit { 1.0 } else { ((limit - from) / (to - from)).max(0.0) }
        };
        (self.count - self.positive) as f64 + self.ranges().into_iter().map(within).sum::<f64>()
    }

    /// The positive values as ascending ranges `(from, to, count)`; an exact value is a range of no width.
    pub fn ranges(&self) -> Vec<(f64, f64, u64)> {
        let mut exact = self.exact.clone();
        exact.sort_by(f64::total_cmp);
        let buckets = (self.first_bucket..).zip(&self.buckets).filter(|(_, count)| **count > 0);
        let bucketed = buckets.map(|(bucket, &count)| {
            (bucket_start(bucket).min(self.max), bucket_start(bucket + 1).min(self.max), count)
        });
        exact.into_iter().map(|value| (value, value, 1)).chain(bucketed).collect()
    }

    /// The smallest value with at least `percent` of all values at or below it.
    pub fn percentile(&self, percent: u64) -> Option<f64> {
        let rank = (self.count * percent).div_ceil(100);
        let mut seen = self.count - self.positive;
        if rank <= seen {
            return self.max().map(|_| 0.0);
        }
        self.ranges().into_iter().find_map(|(from, to, count)| {
            seen += count;
            (rank <= seen).then(|| to - (to - from) * ((seen - rank) as f64 + 0.5) / count as f64)
        })
    }

    pub fn bytes(&self) -> usize {
        8 * (self.exact.len() + self.buckets.len())
    }
}
