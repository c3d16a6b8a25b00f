fn main() {
    chaos_week::app::run();
}
