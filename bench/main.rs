//! `make bench`: aula against C, as ratios measured in one run. Arguments filter by name.

mod compiling;
mod kernels;
mod timing;

pub const AULA: &str = env!("CARGO_BIN_EXE_aula");

fn main() {
    let filters: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with("--")).collect();
    let is_wanted =
        |name: &str| filters.is_empty() || filters.iter().any(|filter| name.contains(filter));
    let folder = tempfile::tempdir().expect("a scratch folder can be made");
    std::env::set_current_dir(&folder).expect("the scratch folder can be entered");
    kernels::report(is_wanted);
    if is_wanted("hello") {
        compiling::report_hello_world();
    }
    if is_wanted("loops") {
        compiling::report_many_loops();
    }
    if is_wanted("growth") {
        compiling::report_growth();
    }
}
