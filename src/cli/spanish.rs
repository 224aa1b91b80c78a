//! Help and usage errors in Spanish. clap words its own in English only.

use clap::builder::StyledStr;
use clap::error::{ContextKind, ErrorKind};
use clap::{Arg, Command, CommandFactory, FromArgMatches};

use super::WRONG_USAGE;
use super::arguments::Arguments;
use crate::diagnostics::{Wording, catalogue};
use crate::shared::locale::Locale;

catalogue! {
    /// clap's own words. It says the English itself.
    enum Clap {
        Usage {} => "Usage:", "Uso:";
        Commands {} => "Commands", "Comandos";
        Command {} => "COMMAND", "COMANDO";
        Options {} => "OPTIONS", "OPCIONES";
        TryHelp {} => "For more information, try '--help'.", "Para más información, prueba con '--help'.";
        Default { value: String } => "[default: {value}]", "[por defecto: {value}]";
        Values { values: String } => "[possible values: {values}]", "[valores: {values}]";
        Alias { name: String } => "[alias: --{name}]", "[también: --{name}]";
        Similar { name: String } => "tip: did you mean '{name}'?", "ayuda: ¿quisiste decir '{name}'?";
        NeedsValue { argument: String } => "'{argument}' needs a value", "'{argument}' necesita un valor";
        InvalidValue { value: String, argument: String } =>
            "invalid value '{value}' for '{argument}'", "el valor '{value}' no es válido para '{argument}'";
        Range { range: String } => "it must be in {range}", "debe estar en {range}";
        UnknownArgument { argument: String } => "unexpected argument '{argument}'", "no se esperaba el argumento '{argument}'";
        UnknownCommand { name: String } => "there is no command '{name}'", "no existe el comando '{name}'";
        MissingCommand {} => "the command is missing", "falta el comando";
        MissingArgument { argument: String } => "{argument} is required", "falta indicar {argument}";
        SpareValue { argument: String, value: String } =>
            "'{argument}' does not take the value '{value}'", "'{argument}' no admite el valor '{value}'";
        Repeated { argument: String } => "'{argument}' can be given only once", "'{argument}' solo se puede indicar una vez";
        Conflict { argument: String, other: String } =>
            "'{argument}' cannot be used with '{other}'", "'{argument}' no se puede usar con '{other}'";
        NotUtf8 {} => "an argument is not valid UTF-8", "un argumento no es UTF-8 válido";
        Invalid {} => "the arguments are not valid", "los argumentos no son válidos";
    }
}

fn say(words: Clap) -> String {
    words.word(Locale::Spanish)
}

/// Each line is a text in `arguments/`, ` => `, and its Spanish. A test finds any that is missing.
const TRANSLATIONS: &str = include_str!("spanish.txt");

/// Ends the process after help or a usage error.
pub fn parse() -> Arguments {
    let mut command = Arguments::command();
    command.build();
    let parsed = translated(command)
        .try_get_matches()
        .and_then(|matches| Arguments::from_arg_matches(&matches));
    parsed.unwrap_or_else(|error| {
        let Some(message) = worded(&error) else { error.exit() };
        let usage = error.get(ContextKind::Usage).map(|usage| {
            usage.to_string().replace("Usage:", &format!("\n\n{}", say(Clap::Usage {})))
        });
        let usage = placeholders(&usage.unwrap_or_default());
        eprintln!("error: {message}{usage}\n\n{}", say(Clap::TryHelp {}));
        std::process::exit(WRONG_USAGE.into())
    })
}

fn spanish(english: &str) -> String {
    let mut pairs = TRANSLATIONS.lines().filter_map(|line| line.split_once(" => "));
    pairs.find(|&(known, _)| known == english).map_or(english, |(_, spanish)| spanish).into()
}

fn placeholders(usage: &str) -> String {
    usage.replace("OPTIONS", &say(Clap::Options {})).replace("COMMAND", &say(Clap::Command {}))
}

fn translated(command: Command) -> Command {
    let text = |text: Option<&StyledStr>| text.map(|text| spanish(&text.to_string()));
    let about = text(command.get_about());
    let after = text(command.get_after_help());
    let mut command = command
        .about(about.unwrap_or_default())
        .subcommand_help_heading(say(Clap::Commands {}))
        .subcommand_value_name(say(Clap::Command {}))
        .help_template(format!(
            "{{about-with-newline}}\n{} {{usage}}\n\n{{all-args}}{{after-help}}",
            say(Clap::Usage {})
        ))
        .mut_args(translated_argument)
        .mut_subcommands(translated);
    if let Some(after) = after {
        command = command.after_help(after);
    }
    let usage = command.render_usage().to_string();
    command.override_usage(placeholders(usage.trim_start_matches("Usage: ")))
}

fn translated_argument(argument: Arg) -> Arg {
    let mut help = spanish(&argument.get_help().map(StyledStr::to_string).unwrap_or_default());
    let usual = if argument.is_positional() { "Arguments" } else { "Options" };
    let heading = spanish(argument.get_help_heading().unwrap_or(usual));
    if !argument.get_action().takes_values() {
        return argument.help(help).long_help(None).help_heading(heading);
    }
    if let [default] = argument.get_default_values() {
        help += &format!(" {}", say(Clap::Default { value: default.display().to_string() }));
    }
    let mut values = argument.get_possible_values();
    values.retain(|value| !value.is_hide_set());
    if argument.is_positional() && values.iter().any(|value| value.get_help().is_some()) {
        for value in &values {
            let about = value.get_help().map(StyledStr::to_string).unwrap_or_default();
            help += &format!("\n- {}: {}", value.get_name(), spanish(&about));
        }
    } else if !values.is_empty() {
        let names: Vec<&str> = values.iter().map(|value| value.get_name()).collect();
        help += &format!(" {}", say(Clap::Values { values: names.join(", ") }));
    }
    let names: Vec<String> =
        argument.get_value_names().unwrap_or_default().iter().map(|name| spanish(name)).collect();
    let aliases: Vec<String> =
        argument.get_visible_aliases().unwrap_or_default().into_iter().map(Into::into).collect();
    help.extend(
        aliases.iter().map(|alias| format!(" {}", say(Clap::Alias { name: alias.clone() }))),
    );
    let argument = if names.is_empty() { argument } else { argument.value_names(names) };
    argument
        .help(help)
        .long_help(None)
        .help_heading(heading)
        .hide_default_value(true)
        .hide_possible_values(true)
        .visible_alias(None)
        .aliases(aliases)
}

/// Gives nothing for help and the version, which are no errors.
fn worded(error: &clap::Error) -> Option<String> {
    let context = |kind| error.get(kind).map(ToString::to_string).unwrap_or_default();
    let argument = context(ContextKind::InvalidArg);
    let value = context(ContextKind::InvalidValue);
    let other = context(ContextKind::PriorArg);
    let mut message = say(match error.kind() {
        ErrorKind::DisplayHelp
        | ErrorKind::DisplayVersion
        | ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand => return None,
        ErrorKind::InvalidValue if value.is_empty() => Clap::NeedsValue { argument },
        ErrorKind::InvalidValue | ErrorKind::ValueValidation => {
            Clap::InvalidValue { value, argument }
        }
        ErrorKind::UnknownArgument => Clap::UnknownArgument { argument },
        ErrorKind::InvalidSubcommand => {
            Clap::UnknownCommand { name: context(ContextKind::InvalidSubcommand) }
        }
        ErrorKind::MissingSubcommand => Clap::MissingCommand {},
        ErrorKind::MissingRequiredArgument => Clap::MissingArgument { argument },
        ErrorKind::TooManyValues => Clap::SpareValue { argument, value },
        ErrorKind::ArgumentConflict if argument == other => Clap::Repeated { argument },
        ErrorKind::ArgumentConflict => Clap::Conflict { argument, other },
        ErrorKind::InvalidUtf8 => Clap::NotUtf8 {},
        _ => Clap::Invalid {},
    });
    let reason = std::error::Error::source(error).map(ToString::to_string).unwrap_or_default();
    if let Some((_, range)) = reason.split_once(" is not in ") {
        message += &format!(": {}", say(Clap::Range { range: range.replace('=', "") }));
    } else if spanish(&reason) != reason {
        message += &format!(": {}", spanish(&reason));
    }
    let values = context(ContextKind::ValidValue);
    if !values.is_empty() {
        message += &format!("\n  {}", say(Clap::Values { values }));
    }
    let suggestions =
        [ContextKind::SuggestedSubcommand, ContextKind::SuggestedArg, ContextKind::SuggestedValue];
    for name in suggestions.map(context).into_iter().filter(|name| !name.is_empty()) {
        message += &format!("\n\n  {}", say(Clap::Similar { name }));
    }
    Some(message)
}

/// The texts of the help that have no Spanish, for a test.
pub fn untranslated_help() -> Vec<String> {
    let mut command = Arguments::command();
    command.build();
    let mut texts = Vec::new();
    collect_texts(&command, &mut texts);
    texts.retain(|text| spanish(text) == *text);
    texts
}

fn collect_texts(command: &Command, texts: &mut Vec<String>) {
    texts.extend(command.get_about().map(StyledStr::to_string));
    texts.extend(command.get_after_help().map(StyledStr::to_string));
    for argument in command.get_arguments().filter(|argument| !argument.is_hide_set()) {
        texts.extend(argument.get_help().map(StyledStr::to_string));
        texts.extend(argument.get_help_heading().map(String::from));
        for value in argument.get_possible_values() {
            if argument.is_positional() && !value.is_hide_set() {
                texts.extend(value.get_help().map(StyledStr::to_string));
            }
        }
    }
    for below in command.get_subcommands() {
        if !below.is_hide_set() && below.get_name() != "help" {
            collect_texts(below, texts);
        }
    }
}
