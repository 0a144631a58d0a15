//! Everything that a user reads, in English and Simplified Chinese. The messages are in `www/locales`.

mod catalog;
mod findings;
mod narration;
pub mod number;
mod wording;

pub use catalog::{SOURCES, describe_error, message, tagged};
pub use narration::Narration;
pub use wording::{Wording, unit_name};

/// `say!(language, "message-id", variable = value, …)`
macro_rules! say {
    ($language:expr, $id:expr $(, $name:ident = $value:expr)* $(,)?) => {
        $crate::text::message($language, &$id, vec![$((stringify!($name), $value.into())),*])
    };
}
pub(crate) use say;
