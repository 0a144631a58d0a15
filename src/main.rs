fn main() -> std::process::ExitCode {
    eventscope::internal::cli::main()
}
