fn main() -> std::process::ExitCode {
    chaos_week::cli::main()
}
