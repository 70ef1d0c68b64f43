//! Options from words, as a command line has them. The `fpgen` command shares the parsers.

use crate::Result;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use polar::require;

/// Options that are read as the command line reads them, so that each has one name and one meaning.
pub trait Options: clap::Args {
    /// From words such as `["--n", "64", "--k", "48"]`.
    fn from_words<W: Into<String>>(words: impl IntoIterator<Item = W>) -> Result<Self> {
        let command = clap::Command::new("fpgen").no_binary_name(true).disable_help_flag(true);
        let matches =
            Self::augment_args(command).try_get_matches_from(words.into_iter().map(W::into));
        matches.and_then(|matches| Self::from_arg_matches(&matches)).map_err(|error| {
            let text = error.to_string();
            let cause =
                text.split("\n\nUsage").next().unwrap_or_default().trim_start_matches("error: ");
            let cause =
                cause.replace("invalid digit found in string", "use a whole number from 0 up");
            polar::Error(Vec::from_iter(cause.split_whitespace()).join(" ")).into()
        })
    }
}

impl<T: clap::Args> Options for T {}

/// The name of each option, with `_` for `-`, and its help.
pub fn described<T: Options>() -> Vec<(String, String)> {
    let command = T::augment_args(clap::Command::new("fpgen"));
    let described = |option: &clap::Arg| {
        let help = option.get_help().filter(|_| !option.is_hide_set())?;
        Some((option.get_long()?.replace('-', "_"), help.to_string()))
    };
    command.get_arguments().filter_map(described).collect()
}

/// From a line of words, which may be quoted as in a shell.
pub(crate) fn parse<T: Options>(line: &str) -> Result<T> {
    T::from_words(shlex::split(line).ok_or(polar::Error(format!("{line:?} has an open quote")))?)
}

/// The options that an empty line gives.
pub(crate) fn defaults<T: Options>() -> T {
    parse("").expect("every option has a default")
}

/// Refuses options that the command line would not take together. Their methods set them one by
/// one, so clap has not seen them. `options` has the field of each that is in any conflict, and
/// whether it is set.
pub(crate) fn check_conflicts<T: Options>(options: &[(&str, bool)]) -> Result<()> {
    let command = T::augment_args(clap::Command::new("fpgen"));
    let is_set = |option: &clap::Arg| {
        let found = options.iter().find(|(field, _)| option.get_id() == field);
        found.expect("every option that is in a conflict is listed").1
    };
    let flag = |option: &clap::Arg| format!("--{}", option.get_id().as_str().replace('_', "-"));
    for option in command.get_arguments() {
        for other in command.get_arg_conflicts_with(option) {
            let both = [option, other].map(is_set) == [true, true];
            require!(!both, "{} cannot be used with {}", flag(option), flag(other));
        }
    }
    Ok(())
}

/// A parser for an option whose words stand for these values.
pub fn choice<T: Clone + Send + Sync + 'static, const N: usize>(
    words: [(&'static str, T); N],
) -> impl TypedValueParser<Value = T> {
    self::words(words.into())
}

fn words<T: Clone + Send + Sync + 'static>(
    words: Vec<(&'static str, T)>,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(words.iter().map(|word| word.0)).map(move |given| {
        let found = words.iter().find(|word| word.0.eq_ignore_ascii_case(&given));
        found.expect("clap lets only these words through").1.clone()
    })
}

/// A parser for an option whose words are the names of an enum's variants.
pub fn variants<T>() -> impl TypedValueParser<Value = T>
where
    T: strum::VariantArray + Into<&'static str> + Copy + Send + Sync,
{
    words(T::VARIANTS.iter().map(|&variant| (variant.into(), variant)).collect())
}
