//! Every native test, as one binary with a module for each behaviour.
#![cfg(not(target_arch = "wasm32"))]

mod agenda;
mod arrivals;
mod bad_models;
mod changes;
mod charts;
mod cli;
mod cli_experiments;
mod command;
mod coverage;
mod debugging;
mod disciplines;
mod distributions;
mod docs;
mod experiments;
mod flow;
mod hand_simulations;
mod playback;
mod properties;
mod random_models;
mod road;
mod servers;
mod stage;
mod statistics;
mod steady_state;
mod support;
mod text;
mod theory;
mod thermal;
mod trials;
