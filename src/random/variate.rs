//! Drawing from a distribution.

use super::distribution::Distribution;
use super::shape::Shape;
use super::stream::{Seed, Stream};

/// The chance behind one value. It gives a value again after the distribution's parameters change.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Draw {
    /// The uniform number; for a sequence, the position in it.
    pub u: f64,
    /// Which part of a mixture was chosen.
    pub form: u32,
}

/// The streams for one purpose: one number a draw, and apart from those the choices of a mixture.
#[derive(Clone, Debug)]
pub struct DrawStreams {
    values: Stream,
    forms: Stream,
}

impl DrawStreams {
    pub fn new(seed: Seed, owner: &str, purpose: &str) -> Self {
        Self { values: seed.stream(owner, purpose), forms: seed.stream(owner, &format!("{purpose} mixture")) }
    }
}

/// A distribution, and how far each of its sequences has got.
#[derive(Clone, Debug)]
pub struct Variate {
    distribution: Distribution,
    positions: Vec<usize>,
    draws: u64,
    sum: f64,
}

impl Variate {
    pub fn new(distribution: &Distribution) -> Self {
        Self {
            positions: vec![0; distribution.forms().len()],
            distribution: distribution.clone(),
            draws: 0,
            sum: 0.0,
        }
    }

    pub fn distribution(&self) -> &Distribution {
        &self.distribution
    }

    /// Takes on new parameters for the same forms, keeping its place in any sequence.
    pub fn retune(&mut self, distribution: &Distribution) {
        self.distribution = distribution.clone();
    }

    #[inline]
    pub fn draw(&mut self, streams: &mut DrawStreams) -> (Draw, f64) {
        let forms = self.distribution.forms();
        let index = if forms.len() == 1 { 0 } else { self.choose_form(streams.forms.uniform()) };
        let mut u = streams.values.uniform();
        if let Shape::Sequence(values) = &forms[index].shape {
            u = self.positions[index] as f64;
            self.positions[index] = (self.positions[index] + 1) % values.len();
        }
        let value = forms[index].value(u);
        (self.draws, self.sum) = (self.draws + 1, self.sum + value);
        (Draw { u, form: index as u32 }, value)
    }

    /// How far all its values together lie above their expectation. By Wald's identity this has mean zero
    /// even when the number of draws depends on them, as a sample mean does not.
    pub fn surplus(&self) -> f64 {
        self.sum - self.draws as f64 * self.distribution.mean()
    }

    fn choose_form(&self, mut u: f64) -> usize {
        let forms = self.distribution.forms();
        let chosen = forms.iter().position(|form| {
            u -= form.weight;
            u < 0.0
        });
        chosen.unwrap_or(forms.len() - 1)
    }

    pub fn value(&self, draw: Draw) -> f64 {
        self.distribution.forms()[draw.form as usize].value(draw.u)
    }
}
