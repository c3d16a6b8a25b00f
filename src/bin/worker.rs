fn main() {
    chaos_week::worker::run();
}
