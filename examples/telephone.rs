//! Calls on a trunk of telephone channels. A call that finds them all busy is lost, and the share of such calls is
//! given by Erlang's B formula, whatever the distribution of a call's length.

use std::error::Error;

use eventscope::process::{Resource, Settings};

const MEAN_LENGTH: f64 = 3.0;

pub fn erlang_b(channels: usize, erlangs: f64) -> f64 {
    (1..=channels).fold(1.0, |loss, count| erlangs * loss / (count as f64 + erlangs * loss))
}

/// The share of `calls` that is lost.
pub fn simulate(
    channels: usize,
    erlangs: f64,
    calls: u32,
    settings: Settings,
) -> Result<f64, Box<dyn Error>> {
    let mut simulation = settings.start();
    let env = simulation.env();
    let (trunk, mut gaps) = (Resource::new(&env, channels), env.stream("callers", "gaps"));
    let lognormal = format!("{{ dist = 'lognormal', mean = {MEAN_LENGTH}, sd = 2 }}");
    let mut lengths = env.stream("callers", "lengths").sampler(&lognormal)?;
    let lost = simulation.complete(async move {
        let mut lost = 0;
        for _ in 0..calls {
            env.timeout(gaps.exponential(MEAN_LENGTH / erlangs)).await;
            let Some(channel) = trunk.try_request() else {
                lost += 1;
                continue;
            };
            let talk = env.timeout(lengths.draw());
            env.spawn(async move {
                talk.await;
                drop(channel);
            });
        }
        lost
    })?;
    Ok(f64::from(lost) / f64::from(calls))
}

pub fn main() -> Result<(), Box<dyn Error>> {
    println!("channels  lost of 8 erlangs  Erlang B");
    for channels in [6, 8, 10, 12, 14] {
        let lost = simulate(channels, 8.0, 50_000, Settings::new(1))?;
        println!("{channels:>8}  {lost:>17.4}  {:>8.4}", erlang_b(channels, 8.0));
    }
    Ok(())
}
