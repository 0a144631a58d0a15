//! Quantities that are averaged over time.

/// `N` step functions on one clock, and the area under each.
#[derive(Clone, Debug)]
pub struct Levels<const N: usize> {
    values: [f64; N],
    areas: [f64; N],
    since: f64,
}

impl<const N: usize> Default for Levels<N> {
    fn default() -> Self {
        Self { values: [0.0; N], areas: [0.0; N], since: 0.0 }
    }
}

impl<const N: usize> Levels<N> {
    #[inline]
    pub fn value(&self, level: usize) -> f64 {
        self.values[level]
    }

    #[inline]
    pub fn add(&mut self, now: f64, level: usize, change: f64) {
        self.set(now, level, self.values[level] + change);
    }

    #[inline]
    pub fn set(&mut self, now: f64, level: usize, value: f64) {
        if now != self.since {
            self.areas = std::array::from_fn(|level| self.area(now, level));
            self.since = now;
        }
        self.values[level] = value;
    }

    /// The area up to `now`. Reading changes nothing, so a watched run rounds as an unwatched one does.
    #[inline]
    pub fn area(&self, now: f64, level: usize) -> f64 {
        self.areas[level] + self.values[level] * (now - self.since)
    }

    pub fn restart(&mut self, now: f64) {
        self.areas = [0.0; N];
        self.since = now;
    }
}
