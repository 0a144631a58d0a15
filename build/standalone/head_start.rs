//! Compiles the page while `main.rs` is still waiting for its own dependencies. It has none.

#[allow(dead_code, reason = "it shares a module with the full builder")]
#[path = "../site/toolchain.rs"]
mod toolchain;

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

fn main() -> Outcome<()> {
    let root = std::env::current_dir()?;
    // Without a toolchain there is nothing to do, and the full builder says why.
    let Ok(toolchain) = toolchain::Toolchain::find() else { return Ok(()) };
    toolchain.compile(&root, &root.join("target/wasm")).map(drop)
}
