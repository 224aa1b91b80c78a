//! Grading students' own implementations of a language.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use rayon::prelude::*;

use super::campus::names::{self, name_of};
use super::campus::staging::Staged;
use super::campus::unpacking::{files_under, listing};
use super::case_files::{self, CaseFiles};
use super::cases::{self, Case};
use super::commands::{Commands, CommandsFile, Template};
use super::grading::Grader;
use super::judge::{self, CaseFailure, Party};
use super::process::{Ending, Run};
use super::reference::{self, Phase, Reference};
use super::results::{CaseResult, NotGraded, Notice, Remark, Row};
use super::runner::{Runner, TOOL_LIMITS, Unjudged};
use super::{discover, scripts};
use crate::compare::Mode;
use crate::diagnostics::Wording;
use crate::pipeline::Failure;

/// In a student's folder.
const OWN_COMMANDS: &str = "aula.toml";

pub struct ImplementationOptions {
    pub run: String,
    pub build: Option<String>,
    /// A file with the commands of the students who need others.
    pub commands: Option<PathBuf>,
    pub phase: Phase,
}

pub struct ImplementationGrader<'a> {
    runner: &'a Runner<'a>,
    phase: Phase,
    usual: Commands,
    /// By a student's number or name.
    exceptions: BTreeMap<String, Commands>,
    cases: Vec<Case>,
    references: Vec<Reference>,
    /// The programs and what they may include, each with its path among the cases.
    sources: Vec<(PathBuf, PathBuf)>,
    notices: Vec<Notice>,
}

impl<'a> ImplementationGrader<'a> {
    pub fn new(
        runner: &'a Runner<'a>,
        options: &ImplementationOptions,
        folder: &Path,
        others: &[PathBuf],
    ) -> Result<Self, Failure> {
        let run = Some(Template::parse(&options.run)?);
        let build = options.build.as_deref().map(Template::parse).transpose()?;
        let file =
            options.commands.as_ref().map(|file| CommandsFile::read(file, file)).transpose()?;
        let file = file.unwrap_or_default();
        let exceptions =
            file.students.into_iter().map(|(name, own)| (names::decode(name.as_bytes()), own));

        let programs = discover::programs(&[folder.into()], others)?;
        let beside = CaseFiles::beside(&programs);
        let of = |program: &PathBuf| reference::of(program, folder, &beside, options.phase, runner);
        let (cases, references): (Vec<Case>, Vec<Reference>) =
            programs.par_iter().map(of).collect::<Result<_, Failure>>()?;

        let files = if folder.is_dir() {
            case_files::files_under(folder, others)?
        } else {
            programs.clone()
        };
        let root = if folder.is_dir() { folder } else { folder.parent().unwrap_or(folder) };
        let mut sources = Vec::new();
        for file in files.iter().filter(|file| case_files::classify(file).is_none()) {
            sources.push((file.clone(), file.strip_prefix(root).unwrap_or(file).to_owned()));
        }
        let mut unread = files;
        unread.retain(|file| !discover::is_source(file));
        let mut notices = Vec::from_iter(cases::unused(&unread, root, &cases));
        let overruled = cases.iter().zip(&references).filter(|(_, reference)| reference.overrules);
        let overruled: Vec<&str> = overruled.map(|(case, _)| &*case.name).collect();
        if !overruled.is_empty() {
            notices.push(Notice::Overruled { names: overruled.join(", ") });
        }
        if options.phase == Phase::Tokens && runner.setup.comparison.mode == Mode::Numbers {
            notices.push(Notice::OnlyPositions {});
        }
        let usual = file.own.or(&Commands { build, run });
        Ok(Self {
            runner,
            phase: options.phase,
            usual,
            exceptions: exceptions.collect(),
            cases,
            references,
            sources,
            notices,
        })
    }

    /// The teacher's for this student, else the student's own, else the usual ones; and where they run.
    fn commands_for(
        &self,
        folder: &Path,
        staged: &Staged,
        row: &mut Row,
    ) -> Result<(Commands, PathBuf), NotGraded> {
        let mut keys = row.number.iter().chain([&row.name]);
        let exception = keys.find_map(|key| self.exceptions.get(key));
        let mut files = files_under(folder)?;
        files.retain(|file| name_of(file).to_lowercase().trim_end_matches(".txt") == OWN_COMMANDS);
        let own_file = files.iter().min_by_key(|file| file.components().count());
        if exception.is_some() || own_file.is_some() {
            row.remarks.push(Remark::OwnCommands {});
        }
        if let (None, Some(file)) = (exception, own_file) {
            let own = CommandsFile::read(file, Path::new(OWN_COMMANDS));
            let own = own.map_err(|failure| NotGraded::BadCommands { said: self.say(&failure) })?;
            return Ok((own.own.or(&self.usual), file.parent().unwrap_or(folder).into()));
        }
        let commands = exception.map_or(self.usual.clone(), |own| own.or(&self.usual));
        let place = working_folder(folder, &commands)?.unwrap_or(staged.root.clone());
        Ok((commands, place))
    }

    fn say(&self, words: &impl Wording) -> String {
        words.word(self.runner.setup.locale)
    }

    fn build(&self, mut command: Command) -> Result<(), NotGraded> {
        let said = match self.runner.run_tool(&mut command) {
            Ok(Run { ending: Ending::Status(0), .. }) => return Ok(()),
            Ok(Run { ending: Ending::Interrupted, .. }) => return Err(NotGraded::Interrupted {}),
            Ok(run) => match judge::unfinished(Party::Program {}, &run, TOOL_LIMITS) {
                Some(complaint) => self.say(&complaint.failure),
                None => run.last_words(),
            },
            Err(failure) => self.say(&failure),
        };
        Err(NotGraded::BuildFails { said })
    }

    /// A student's code may write beside the program or over it, and should not see the answers.
    fn copy_sources(&self, folder: &Path) -> std::io::Result<()> {
        for (file, name) in &self.sources {
            let copy = folder.join(name);
            copy.parent().map_or(Ok(()), fs::create_dir_all)?;
            fs::write(copy, fs::read(file)?)?;
        }
        Ok(())
    }

    /// In turn, since each may leave files in the folder. Fails if the command never gets to a program.
    fn run_each(&self, command: &Template, place: &Path) -> Result<Vec<CaseResult>, Unjudged> {
        let runner = self.runner;
        let copies = runner.new_folder()?;
        self.copy_sources(copies.path()).map_err(Failure::writing(copies.path()))?;
        let mut results = Vec::new();
        let mut last_words = Vec::new();
        for (case, reference) in self.cases.iter().zip(&self.references) {
            results.push(runner.judge(case, || {
                let program = copies.path().join(&reference.program);
                let run = runner.run(command.on(&program).current_dir(place), case);
                let run =
                    run.map_err(|failure| NotGraded::DoesNotStart { said: self.say(&failure) })?;
                last_words.push(failure_to_start(&run, &program));
                let mut complaints = judge::against(runner, case, &reference.verdict, &run)?;
                // Any lexer has the right rows and columns.
                let by_numbers = CaseFailure::WouldPass { mode: Mode::Numbers.name().into() };
                complaints.retain(|complaint| {
                    self.phase != Phase::Tokens || complaint.failure != by_numbers
                });
                Ok(complaints)
            })?);
        }
        let mut valid =
            results.iter().zip(&self.references).filter(|(_, reference)| reference.is_valid());
        if valid.any(|(result, _)| result.has_passed()) {
            return Ok(results);
        }
        if let Some(Some(said)) = last_words.first()
            && last_words.iter().all(|other| other.as_ref() == Some(said))
        {
            return Err(NotGraded::DoesNotStart { said: said.clone() }.into());
        }
        for result in results.iter_mut().filter(|result| result.has_passed()) {
            result.fail(CaseFailure::RefusesEverything {}.alone());
        }
        Ok(results)
    }
}

impl Grader for ImplementationGrader<'_> {
    fn grade(
        &self,
        folder: &Path,
        staged: &Staged,
        row: &mut Row,
    ) -> Result<Vec<CaseResult>, Unjudged> {
        if !self.references.iter().any(Reference::is_valid) {
            return Err(NotGraded::NoValidCase {}.into());
        }
        let (commands, place) = self.commands_for(folder, staged, row)?;
        let named: Vec<PathBuf> =
            commands.words().map(|word| crate::host::without_dots(&place.join(word))).collect();
        scripts::restore(folder, &named).map_err(NotGraded::from)?;
        let build_and_run = || {
            if let Some(build) = &commands.build {
                let mut command = build.with(&[]);
                command.current_dir(&place);
                self.build(command)?;
            }
            self.run_each(commands.run.as_ref().expect("the usual commands have one"), &place)
        };
        match build_and_run() {
            Err(Unjudged::Reason(
                NotGraded::BuildFails { .. } | NotGraded::DoesNotStart { .. },
            )) if !staged.unopened.is_empty() => Err(staged.cannot_open().into()),
            outcome => outcome,
        }
    }

    fn finish(mut self: Box<Self>, rows: &[Row]) -> (Vec<Case>, Vec<Notice>) {
        for row in rows {
            for key in row.number.iter().chain([&row.name]) {
                self.exceptions.remove(key);
            }
        }
        if !self.exceptions.is_empty() {
            let names = Vec::from_iter(self.exceptions.into_keys()).join(", ");
            self.notices.push(Notice::UnknownStudents { names });
        }
        (self.cases, self.notices)
    }
}

/// What it says, if it fails as it would before reading the program: with no output, and no word of it.
fn failure_to_start(run: &Run, program: &Path) -> Option<String> {
    let has_failed = matches!(run.ending, Ending::Status(1..)) && run.stdout.is_empty();
    let said = run.last_words();
    (has_failed && !run.stderr.is_empty() && !said.contains(&name_of(program))).then_some(said)
}

/// The outermost folder that has a file that the commands name. The work may be wrapped in folders,
/// with a report beside it.
fn working_folder(top: &Path, commands: &Commands) -> std::io::Result<Option<PathBuf>> {
    let mut names: Vec<&str> =
        commands.words().filter(|word| !Path::new(word).has_root()).collect();
    if names.contains(&"make") {
        names.extend(["Makefile", "makefile"]);
    }
    let mut folder = top.to_owned();
    while !names.iter().any(|name| folder.join(name).is_file()) {
        let mut inner = listing(&folder)?;
        inner.retain(|path| path.is_dir() && !name_of(path).starts_with('.'));
        let [only] = &inner[..] else { return Ok(None) };
        folder = only.clone();
    }
    Ok(Some(folder))
}
