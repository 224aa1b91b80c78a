//! Commands, outputs, and what happens when the environment is wrong.

use std::fs;
use std::time::Duration;

use crate::support::{AULA, Folder, finish};

const HELLO: &str = "|[ declare n: int read n; println n + 1 ]|";

#[test]
fn a_built_executable_stands_alone() {
    let folder = Folder::with("a folder/añadir uno.GUSB", HELLO);
    folder.aula(&["build", "a folder/añadir uno.GUSB"]).ok();
    let executable = folder.path("añadir uno");
    assert_eq!(finish(folder.command(&executable, &[]).env_clear(), "41").ok(), "42\n");
    assert!(executable.metadata().unwrap().len() < 100_000);
    let dynamic = finish(&mut folder.command("readelf", &["-d", "añadir uno"]), "").ok();
    assert!(
        dynamic
            .lines()
            .filter(|line| line.contains("NEEDED"))
            .all(|line| line.contains("[libc.so") || line.contains("[ld-")),
        "{dynamic}"
    );
}

#[test]
fn a_program_can_come_from_standard_input() {
    let run =
        |arguments| finish(&mut Folder::new().command(AULA, arguments), "Print(6 * 7)\nPrint(x)");
    run(&["check", "-"]).fails(1, "--> <stdin>:2:7");
    assert_eq!(
        finish(&mut Folder::new().command(AULA, &["run", "-"]), "Print(6 * 7)").ok(),
        "42\n"
    );
}

#[test]
fn a_wrong_environment_gets_one_line_and_status_two() {
    let folder = Folder::with("p.gusb", HELLO);
    folder.write("notes.txt", "Dear diary");
    for (arguments, message) in [
        (&["run", "absent.gusb"][..], "cannot read `absent.gusb`: no such file"),
        (&["check", "."], "it is a folder"),
        (&["build", "p.gusb", "-o", "absent/p"], "cannot write `absent/p`"),
        (&["emit", "llvm", "p.gusb", "-o", "."], "it is a folder"),
        (&["build", "p.gusb", "--cpu", "z80"], "not a known processor"),
        (&["check", "notes.txt"], "--lang"),
        (&["test", "absent"], "cannot read `absent`"),
    ] {
        assert_eq!(folder.aula(arguments).fails(2, message).stderr.lines().count(), 1);
    }
    folder.aula(&["run", "-D", "SIZE", "p.gusb"]).fails(2, "NAME=INT");
}

#[test]
fn no_output_overwrites_a_source_file() {
    let folder = Folder::with("bare", HELLO);
    folder.write("p.gusb", HELLO).write("other.txt", "Print(1)");
    std::os::unix::fs::symlink("p.gusb", folder.path("link")).unwrap();
    for arguments in [
        &["build", "bare"][..],
        &["build", "p.gusb", "-o", "link"],
        &["build", "p.gusb", "-o", "other.txt"],
        &["emit", "asm", "bare", "-o", "p.gusb"],
        &["interpret", "p.gusb", "--report", "p.gusb"],
    ] {
        folder.aula(arguments).fails(2, "refusing to overwrite");
    }
    assert_eq!(
        ["bare", "p.gusb", "other.txt"].map(|name| folder.read(name)),
        [HELLO, HELLO, "Print(1)"]
    );
}

#[test]
fn a_failed_build_leaves_the_earlier_executable() {
    let folder = Folder::with("p.gusb", HELLO);
    folder.write("p", "earlier");
    let mut build = folder.command("sh", &["-c", "ulimit -f 1; exec \"$0\" build p.gusb", AULA]);
    finish(&mut build, "").fails(2, "cannot write `p`");
    assert_eq!(
        (folder.read("p"), folder.list("")),
        ("earlier".into(), vec!["p".into(), "p.gusb".into()])
    );
}

#[test]
fn a_running_program_has_no_temporary_files() {
    let folder = Folder::with("p.gusb", "|[ declare n: int println 1; read n ]|");
    fs::create_dir(folder.path("tmp")).unwrap();
    let mut run = folder.command(AULA, &["run", "p.gusb"]);
    let mut child = run
        .env("TMPDIR", folder.path("tmp"))
        .stdin(std::process::Stdio::piped())
        .stdout(fs::File::create(folder.path("out")).unwrap())
        .spawn()
        .unwrap();
    // The output appears only because it is flushed before the read.
    while folder.read("out").is_empty() && child.try_wait().unwrap().is_none() {
        std::thread::sleep(Duration::from_millis(10));
    }
    assert_eq!((folder.read("out"), folder.list("tmp").len()), ("1\n".into(), 0));
    child.kill().unwrap();
    child.wait().unwrap();
}

#[test]
fn the_locale_comes_from_the_flag_or_the_environment() {
    let folder = Folder::with("p.gusb", "|[ println x ]|");
    let is_spanish = |variables: &[(&str, &str)], flags: &[&str]| {
        let mut check = folder.command(AULA, &[&["check", "p.gusb"], flags].concat());
        finish(check.env_clear().envs(variables.iter().copied()), "")
            .stderr
            .contains("`x` no se ha declarado")
    };
    assert!(is_spanish(&[("LANG", "es_VE.UTF-8")], &[]));
    assert!(is_spanish(&[("LC_ALL", ""), ("LC_MESSAGES", "es"), ("LANG", "en_US")], &[]));
    assert!(is_spanish(&[("LC_ALL", "C")], &["--locale", "es"]));
    assert!(!is_spanish(&[("LC_ALL", "C"), ("LANG", "es_AR")], &[]));
    assert!(!is_spanish(&[("LANG", "est_EE")], &[]));
}

#[test]
fn an_executable_speaks_the_language_it_was_built_in() {
    let folder = Folder::with("p.gusb", HELLO);
    folder.aula(&["build", "--locale=es", "p.gusb"]).ok();
    finish(&mut folder.command(folder.path("p"), &[]), "")
        .fails(3, "error de ejecución: la entrada terminó");
}

#[test]
fn colour_is_used_only_when_wanted() {
    let folder = Folder::with("p.gusb", "|[ println x ]|");
    assert!(folder.aula(&["check", "--color=always", "p.gusb"]).stderr.contains('\u{1b}'));
    assert!(!folder.aula(&["check", "p.gusb"]).stderr.contains('\u{1b}'));
}

#[test]
fn version_and_completions() {
    let llvm = if cfg!(feature = "llvm19") { "(LLVM 19." } else { "(LLVM 22." };
    assert!(Folder::new().aula(&["--version"]).ok().contains(llvm));
    let script = Folder::new().aula(&["completions", "bash"]).ok();
    assert!(script.contains("--overflow") && script.contains("interpret"));
    finish(&mut Folder::new().command("bash", &["-n"]), script).ok();
}
