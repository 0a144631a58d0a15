//! The yardstick for the vector ring: Nagel–Schreckenberg as one would write it, with a uniform number a car.
//! It is also built on its own as a WebAssembly module, for `benches/road.js`.

use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

/// The flow over `steps`, from an even start.
#[unsafe(no_mangle)]
pub extern "C" fn plain_flow(cells: u32, cars: u32, top_speed: u32, dawdle_chance: f64, steps: u32) -> f64 {
    let mut generator = Xoshiro256PlusPlus::seed_from_u64(1);
    let place = |car: u32| (u64::from(car) * u64::from(cells) / u64::from(cars)) as u32;
    let mut line: Vec<(u32, u32)> =
        (0..cars).map(|car| (place(car), top_speed.min(cells / cars - 1))).collect();
    let (threshold, mut distance) = ((dawdle_chance * u64::MAX as f64) as u64, 0);
    for _ in 0..steps {
        // From the front, with positions that are never taken round the ring.
        let mut ahead = line[0].0.wrapping_add(cells);
        for (cell, speed) in line.iter_mut().rev() {
            let dawdles = generator.next_u64() < threshold;
            *speed =
                (*speed + 1).min(top_speed).min(ahead.wrapping_sub(*cell) - 1).saturating_sub(dawdles.into());
            (ahead, *cell) = (*cell, cell.wrapping_add(*speed));
            distance += u64::from(*speed);
        }
    }
    distance as f64 / f64::from(cells) / f64::from(steps)
}
