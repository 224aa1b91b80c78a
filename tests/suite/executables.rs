//! What `aula build` writes, and what it needs in order to do so.

use std::ffi::CStr;

use crate::support::{AULA, Folder, finish};

const HELLO: &str = "|[ println \"hello\" ]|";

#[test]
fn an_executable_is_small_and_static_and_has_a_stack_that_cannot_run() {
    let folder = Folder::with("p.gusb", HELLO);
    folder.aula(&["build", "p.gusb"]).ok();
    let headers =
        finish(&mut folder.command("readelf", &["--program-headers", "--wide", "p"]), "").ok();
    let stack = headers.lines().find(|line| line.contains("GNU_STACK")).unwrap();
    assert!(
        !headers.contains("INTERP") && !headers.contains("DYNAMIC") && stack.contains(" RW  "),
        "{headers}"
    );
    assert!(folder.path("p").metadata().unwrap().len() < 100_000);
}

#[test]
fn aula_needs_no_library_but_libc() {
    let needs = finish(&mut Folder::new().command("readelf", &["--dynamic", AULA]), "").ok();
    for line in needs.lines().filter(|line| line.contains("NEEDED")) {
        assert!(["[libc.", "[libm.", "[ld-linux"].iter().any(|name| line.contains(name)), "{line}");
    }
}

/// The second program is large enough to be compiled in parts.
#[test]
fn the_same_source_gives_the_same_bytes() {
    let steps = "for i in 1 to n --> A := A(i : A[i - 1] + n) rof; n := n - A[n];".repeat(150);
    for program in
        [HELLO.into(), format!("|[ declare n: int; A: array[0..9] read n; {steps} println n ]|")]
    {
        let [first, second] = [&["taskset", "1", AULA][..], &[AULA]].map(|aula| {
            let folder = Folder::with("p.gusb", &program);
            finish(&mut folder.command(aula[0], &[&aula[1..], &["build", "p.gusb"]].concat()), "")
                .ok();
            std::fs::read(folder.path("p")).unwrap()
        });
        assert!(first == second);
    }
}

#[test]
fn running_needs_no_other_program_and_no_temporary_folder() {
    let folder = Folder::with("p.eda", "int z\nPrint(1)\nPrint(1 / z)");
    for arguments in [&["run", "p.eda"][..], &["run", "p.eda", "--report", "r.json"]] {
        let mut run = folder.command(AULA, arguments);
        run.env("PATH", "/nonexistent").env("TMPDIR", "/proc/sys");
        assert_eq!(finish(&mut run, "").fails(3, "division by zero").stdout, "1\n");
    }
    assert!(folder.read("r.json").contains("division by zero"));
}

#[test]
fn strings_of_every_length_are_copied_and_compared() {
    let program = "Principal() { String s = \"\"; Number wrong = 0;
        Para (Number i = 0; i < 5000; ++) {
          String copy = \"<\" + s;
          Si (copy + \"a\" >= \"<\" + (s + \"b\") || copy != \"<\" + s) { wrong = wrong + 1; }
          Si (i < 140 || i % 1000 == 99) { Mostrar(copy); }
          s = s + i % 7;
        }
        Mostrar(\"{0}\", wrong); }";
    let digits =
        |length: usize| (0..length).map(|index| (index % 7).to_string()).collect::<String>();
    let lines: String = (0..5000)
        .filter(|length| *length < 140 || length % 1000 == 99)
        .map(|length| format!("<{}\n", digits(length)))
        .collect();
    assert!(Folder::with("p.sbs", program).run(&["p.sbs"], "").ok() == lines + "0\n");
}

#[test]
fn memory_of_every_size_is_zeroed_again_when_it_is_reused() {
    let function = |length: usize| {
        format!(
            "int f{length}(int v) {{ [int, {length}] a; int i; int s; while (i < {length}) {{ s = s + a[i]; a[i] = v; i = i + 1; }} return s + a[v]; }}"
        )
    };
    let lengths =
        [3, 5, 9, 33, 255, 257, 2049, 8190, 8193, 100_001, 4_194_301, 4_194_303, 5_000_000];
    let calls: String =
        lengths.iter().map(|length| format!("print(f{length}(1) + f{length}(2));")).collect();
    let program = format!("{} int main() {{ {calls} return 0; }}", lengths.map(function).concat());
    assert_eq!(
        Folder::with("p.frb", program).run(&["p.frb"], "").ok(),
        "3\n".repeat(lengths.len())
    );
}

fn printf(digits: i32, value: f64) -> String {
    let mut text = [0_u8; 40];
    // SAFETY: the size is the buffer's, and the arguments match the format.
    unsafe {
        libc::snprintf(text.as_mut_ptr().cast(), text.len(), c"%.*g".as_ptr(), digits, value)
    };
    CStr::from_bytes_until_nul(&text).unwrap().to_str().unwrap().into()
}

/// Any bits; everyday sizes; ties, which have one digit more and end in 5; and neighbours of powers of ten.
fn floats(digits: i32) -> Vec<f64> {
    let mut rng = fastrand::Rng::with_seed(7);
    let float = |kind: u32| {
        let value = match kind % 5 {
            0 => f64::from_bits(rng.u64(..)),
            1 => (rng.f64() - 0.5) * 10_f64.powi(rng.i32(-20..40)),
            2 => rng.u64(..10_u64.pow(digits as u32)) as f64 / f64::from(1 << rng.u32(..12)),
            3 => {
                (rng.u64(10_u64.pow(digits as u32 - 1)..10_u64.pow(digits as u32)) * 10 + 5) as f64
                    * 10_f64.powi(rng.i32(-1..4))
            }
            _ => {
                10_f64.powi(rng.i32(-30..30))
                    * (1.0 + f64::from(rng.i32(-12..12)) * 10_f64.powi(-digits - 1))
            }
        };
        if value.is_finite() { value } else { 0.0 }
    };
    (0..1_500_000).map(float).chain([f64::MAX, f64::MIN_POSITIVE, 5e-324, -0.0]).collect()
}

#[test]
fn floats_print_exactly_as_printf_does() {
    for (file, program, digits) in [
        ("p.eda", "while True {\nfloat x := Read()\nPrint(x)\n}", 6),
        ("p.unb", "main is while true do writeln(read_float()); end.", 15),
    ] {
        let values = floats(digits);
        let folder = Folder::with(file, program);
        let input: String = values.iter().map(|value| format!("{value:e}\n")).collect();
        let output = finish(&mut folder.command(AULA, &["run", file]), input)
            .fails(3, "end of input")
            .stdout;
        assert_eq!(output.lines().count(), values.len());
        for (value, line) in values.into_iter().zip(output.lines()) {
            let expected = printf(digits, value);
            let point = if digits == 15 && !expected.contains(['.', 'e']) { ".0" } else { "" };
            assert_eq!(line, expected + point, "{value:e}");
        }
    }
}

#[test]
fn the_engines_round_powers_and_remainders_alike() {
    let program = "Principal() { Para (Number i = 1; i < 20000; ++) {
        Number p = (i / 37) ^ (i / 4099); Mostrar(\"{0} {1}\", (p * 1099511627776) % 1, (p * 1000003) % 0.37); } }";
    assert_eq!(Folder::with("p.sbs", program).run(&["p.sbs"], "").ok().lines().count(), 19_999);
}
