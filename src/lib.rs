//! Eventscope: see, teach and trust discrete-event simulation.
//!
//! Its public interfaces are the model file, the `eventscope` command and the JavaScript module; the README
//! leads to each. The crate has no public Rust API. `docs/architecture.md` is the map of the code.

mod audit;
mod charts;
#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
mod cli;
mod data;
mod editing;
mod engine;
mod experiment;
mod model;
mod network;
mod playback;
mod random;
mod report;
mod road;
mod stage;
mod stats;
mod summary;
mod text;
mod theory;
#[cfg(target_arch = "wasm32")]
mod web;

/// For this package's own binary, tests and benchmarks. Anything here may change in any release.
#[doc(hidden)]
pub mod internal {
    macro_rules! expose {
        ($($module:ident),*) => { $(pub mod $module { pub use crate::$module::*; })* };
    }
    expose!(
        audit, charts, data, editing, engine, experiment, model, network, playback, random, report, road,
        stage, stats, summary, text, theory
    );
    #[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
    expose!(cli);
}
