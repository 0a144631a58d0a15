//! Puts the page inside a release build of the command, for `eventscope serve`.

#[cfg(feature = "cli")]
mod embed;
#[cfg(feature = "cli")]
mod site;

fn main() {
    println!("cargo::rerun-if-changed=build");
    #[cfg(feature = "cli")]
    if let Err(error) = embed::write_list() {
        error.to_string().lines().for_each(|line| println!("cargo::error={line}"));
    }
}
