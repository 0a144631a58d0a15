//! The commands and their flags.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};

use super::study_arguments::{Outputs, StudyCommand};
use crate::road::Settings;

#[derive(Parser)]
#[command(name = "eventscope", version, about = "Discrete-event simulation of queues and traffic")]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Print one JSON object instead of tables
    #[arg(long, global = true)]
    pub json: bool,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Run a model once and print its metrics
    Run {
        #[command(flatten)]
        model: ModelArguments,
        /// Write the event log to this CSV file
        #[arg(long, value_name = "FILE")]
        log: Option<PathBuf>,
        /// Write the table of customers to this CSV file
        #[arg(long, value_name = "FILE")]
        records: Option<PathBuf>,
    },
    /// Print what queueing theory says of a model's steady state
    Theory {
        #[command(flatten)]
        model: ModelArguments,
    },
    #[command(flatten)]
    Study(StudyCommand),
    /// Join the parts that --shard printed into the answer of the whole
    Merge {
        #[arg(required = true)]
        parts: Vec<PathBuf>,
        #[command(flatten)]
        outputs: Outputs,
    },
    /// Measure the flow on a Nagel–Schreckenberg ring road
    Road(RoadArguments),
    /// Run a model under opposite tie rules, and show the first instant where the order matters
    Check {
        #[command(flatten)]
        model: ModelArguments,
    },
    /// Apply an event log to an empty system, and compare it with a run of the model
    Replay {
        #[command(flatten)]
        model: ModelArguments,
        /// A log written by `run --log` or exported from the page
        log: PathBuf,
    },
    /// List the built-in models, or print one
    Models { name: Option<String> },
}

#[derive(Args)]
pub(super) struct ModelArguments {
    /// A TOML or JSON file, or the name of a built-in model
    pub model: PathBuf,
    /// Change the model, as in docks.servers=3 or docks.service.mean=12; may be repeated
    #[arg(long = "set", value_name = "NAME.KEY=VALUE")]
    pub settings: Vec<String>,
    /// Use this seed instead of the model's
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub seed: Option<u64>,
    /// Stop at this time, warm-up included
    #[arg(long, value_name = "TIME", allow_negative_numbers = true)]
    pub until: Option<f64>,
    /// Restart the statistics at this time
    #[arg(long, value_name = "TIME", allow_negative_numbers = true)]
    pub warmup: Option<f64>,
}

#[derive(Args)]
#[command(allow_negative_numbers = true)]
pub(super) struct RoadArguments {
    /// Length of the ring, in cells of 7.5 m
    #[arg(long, value_name = "N", default_value_t = Settings::DEFAULT.cells)]
    pub cells: f64,
    /// Cars per cell
    #[arg(long, value_name = "D", default_value_t = Settings::DEFAULT.density)]
    pub density: f64,
    /// Top speed, in cells per step of 1 s
    #[arg(long, value_name = "V", default_value_t = Settings::DEFAULT.vmax)]
    pub vmax: f64,
    /// Chance of dawdling
    #[arg(long, value_name = "P", default_value_t = Settings::DEFAULT.p)]
    pub p: f64,
    /// Steps before measuring begins
    #[arg(long, value_name = "N", default_value_t = Settings::DEFAULT.warmup)]
    pub warmup: f64,
    /// Steps measured
    #[arg(long, value_name = "N", default_value_t = Settings::DEFAULT.steps)]
    pub steps: f64,
    /// Seed of the random numbers
    #[arg(long, value_name = "N", default_value_t = Settings::DEFAULT.seed)]
    pub seed: f64,
}
