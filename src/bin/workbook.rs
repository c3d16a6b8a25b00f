fn main() {
    chaos_week::worker::workbook::run();
}
