//! Help and usage errors in Spanish. clap words its own in English only.

use clap::builder::StyledStr;
use clap::error::{ContextKind, ErrorKind};
use clap::{Arg, Command, CommandFactory, FromArgMatches};

use super::WRONG_USAGE;
use super::arguments::Arguments;

/// Each line is an English text, ` => `, and its Spanish.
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
        let usage = error
            .get(ContextKind::Usage)
            .map(|usage| usage.to_string().replace("Usage:", "\n\nUso:"));
        let usage = placeholders(&usage.unwrap_or_default());
        eprintln!("error: {message}{usage}\n\nPara más información, prueba con '--help'.");
        std::process::exit(WRONG_USAGE.into())
    })
}

fn spanish(english: &str) -> String {
    let mut pairs = TRANSLATIONS.lines().filter_map(|line| line.split_once(" => "));
    pairs.find(|&(known, _)| known == english).map_or(english, |(_, spanish)| spanish).into()
}

fn placeholders(usage: &str) -> String {
    usage
        .replace("[OPTIONS]", "[OPCIONES]")
        .replace("COMMAND]", "COMANDO]")
        .replace("<COMMAND>", "<COMANDO>")
}

fn translated(command: Command) -> Command {
    let text = |text: Option<&StyledStr>| text.map(|text| spanish(&text.to_string()));
    let (about, after) = (text(command.get_about()), text(command.get_after_help()));
    let mut command = command
        .about(about.unwrap_or_default())
        .subcommand_help_heading("Comandos")
        .subcommand_value_name("COMANDO")
        .help_template("{about-with-newline}\nUso: {usage}\n\n{all-args}{after-help}")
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
        help += &format!(" [por defecto: {}]", default.display());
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
        help += &format!(" [valores: {}]", names.join(", "));
    }
    let names: Vec<String> =
        argument.get_value_names().unwrap_or_default().iter().map(|name| spanish(name)).collect();
    let aliases: Vec<String> =
        argument.get_visible_aliases().unwrap_or_default().into_iter().map(Into::into).collect();
    help.extend(aliases.iter().map(|alias| format!(" [también: --{alias}]")));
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
    let (argument, value) = (context(ContextKind::InvalidArg), context(ContextKind::InvalidValue));
    let mut message = match error.kind() {
        ErrorKind::DisplayHelp
        | ErrorKind::DisplayVersion
        | ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand => return None,
        ErrorKind::InvalidValue if value.is_empty() => format!("'{argument}' necesita un valor"),
        ErrorKind::InvalidValue | ErrorKind::ValueValidation => {
            let reason =
                std::error::Error::source(error).map(ToString::to_string).unwrap_or_default();
            let reason = match reason.split_once(" is not in ") {
                Some((_, range)) => format!(": debe estar en {}", range.replace('=', "")),
                None if spanish(&reason) != reason => format!(": {}", spanish(&reason)),
                None => String::new(),
            };
            format!("el valor '{value}' no es válido para '{argument}'{reason}")
        }
        ErrorKind::UnknownArgument => format!("no se esperaba el argumento '{argument}'"),
        ErrorKind::InvalidSubcommand => {
            format!("no existe el comando '{}'", context(ContextKind::InvalidSubcommand))
        }
        ErrorKind::MissingSubcommand => "falta el comando".into(),
        ErrorKind::MissingRequiredArgument => format!("falta indicar {argument}"),
        ErrorKind::TooManyValues => format!("'{argument}' no admite el valor '{value}'"),
        ErrorKind::ArgumentConflict if argument == context(ContextKind::PriorArg) => {
            format!("'{argument}' solo se puede indicar una vez")
        }
        ErrorKind::ArgumentConflict => {
            format!("'{argument}' no se puede usar con '{}'", context(ContextKind::PriorArg))
        }
        ErrorKind::InvalidUtf8 => "un argumento no es UTF-8 válido".into(),
        _ => "los argumentos no son válidos".into(),
    };
    let valid = context(ContextKind::ValidValue);
    message.extend((!valid.is_empty()).then(|| format!("\n  [valores: {valid}]")));
    let suggestions =
        [ContextKind::SuggestedSubcommand, ContextKind::SuggestedArg, ContextKind::SuggestedValue]
            .map(context);
    message.extend(
        suggestions
            .iter()
            .filter(|name| !name.is_empty())
            .map(|name| format!("\n\n  ayuda: ¿quisiste decir '{name}'?")),
    );
    Some(message)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn texts(command: &Command) -> Vec<String> {
        let arguments = command.get_arguments().filter(|argument| !argument.is_hide_set());
        let helps = arguments
            .filter_map(Arg::get_help)
            .chain(command.get_about())
            .chain(command.get_after_help());
        let below = command
            .get_subcommands()
            .filter(|command| !command.is_hide_set() && command.get_name() != "help")
            .flat_map(texts);
        helps.map(StyledStr::to_string).chain(below).collect()
    }

    #[test]
    fn every_line_of_help_has_its_spanish() {
        let mut command = Arguments::command();
        command.build();
        let missing: Vec<String> =
            texts(&command).into_iter().filter(|text| spanish(text) == *text).collect();
        assert_eq!(missing, [""; 0]);
    }
}
