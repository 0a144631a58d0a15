//! Finding and reading models.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use serde_json::{Map, json};

use super::arguments::ModelArguments;
use super::{Answer, Failure, LANGUAGE, table};
use crate::model::{Model, ModelError, built_in, decode, limits};
use crate::text::describe_error;

fn built_in_names() -> String {
    built_in::MODELS.map(|(name, _)| name).join(", ")
}

pub(super) fn cannot_read(path: &Path, error: impl std::fmt::Display) -> Failure {
    Failure::BadInput(format!("cannot read {}: {error}", path.display()))
}

fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    let is_file = path.exists() && !path.is_dir();
    if let Some(text) = path.to_str().and_then(built_in::find).filter(|_| !is_file) {
        return Ok(text.into());
    }
    if !path.exists() {
        let message =
            format!("{} is neither a file nor a built-in model ({})", path.display(), built_in_names());
        return Err(Failure::BadInput(message));
    }
    // One byte past the limit is enough for the file to be refused.
    let mut bytes = Vec::new();
    let read =
        File::open(path).and_then(|file| file.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes));
    read.map(|_| bytes).map_err(|error| cannot_read(path, error))
}

impl ModelArguments {
    pub(super) fn load(&self) -> Result<Model, Failure> {
        let float = |value: f64| format!("{value:?}").to_lowercase();
        let flags = [
            ("seed", self.seed.map(|seed| seed.to_string())),
            ("until", self.until.map(float)),
            ("warmup", self.warmup.map(float)),
        ];
        let flags = flags.into_iter().filter_map(|(key, value)| Some(format!(".run.{key}={}", value?)));
        let settings: Vec<String> = self.settings.iter().cloned().chain(flags).collect();
        let in_file = |error: ModelError| {
            Failure::BadInput(format!("{}: {}", self.model.display(), describe_error(LANGUAGE, &error)))
        };
        decode(&read(&self.model)?).and_then(|text| Model::parse_with(&text, &settings)).map_err(in_file)
    }
}

pub(super) fn models(name: Option<&str>) -> Result<Answer, Failure> {
    if let Some(name) = name {
        let unknown = || {
            Failure::BadInput(format!("no built-in model is named {name}; there are {}", built_in_names()))
        };
        let text = built_in::find(name).ok_or_else(unknown)?;
        return Ok(Answer::new(json!({ "name": name, "text": text }), text.to_owned()));
    }
    let (mut titles, mut lines) = (Map::new(), String::new());
    for (name, text) in built_in::MODELS {
        let title = Model::parse(text)?.name;
        lines += &format!("{}  {title}\n", table::pad_right(name, 20));
        titles.insert(name.to_owned(), title.into());
    }
    Ok(Answer::new(json!({ "models": titles }), lines))
}
