//! What each command does.

use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use clap::CommandFactory;
use edsmatch::{EdsOptions, Index, LoadOptions, PatternFileOptions, QueryOptions, Text};

use crate::args::{Cli, Convert, Info, Input, Pack, Search};
use crate::console::Console;
use crate::failure::Failure;
use crate::files::{Destination, check_distinct, named_file, sample_names};

type Outcome<T = ()> = Result<T, Failure>;

impl Input {
    fn console(&self) -> Console {
        Console { quiet: self.quiet, verbose: self.verbose }
    }

    fn paths(&self) -> impl Iterator<Item = &Path> {
        let files = [&self.text].into_iter().chain(&self.vcfs).chain(&self.sources);
        files.map(PathBuf::as_path).chain(self.samples.as_deref().map(Path::new))
    }

    fn wants_haplotypes(&self) -> bool {
        self.haplotypes || self.samples.is_some() || self.sources.is_some()
    }

    fn options(&self) -> Outcome<LoadOptions> {
        let mut options = LoadOptions::default();
        options.alphabet = self.alphabet.into();
        options.vcfs.clone_from(&self.vcfs);
        options.msa = self.msa;
        options.sources.clone_from(&self.sources);
        options.haplotypes = self.wants_haplotypes();
        options.samples = self.samples.as_deref().map(sample_names).transpose()?;
        options.pass_only = self.pass_only;
        options.min_af = self.min_af;
        options.ref_mismatch = self.ref_mismatch.into();
        Ok(options)
    }

    fn open(&self, mut options: LoadOptions) -> Outcome<Text> {
        Ok(self.console().step("loading", true, |progress| {
            options.progress = progress;
            Text::open(&self.text, &options)
        })?)
    }

    /// Opens the text, and says what was applied and skipped.
    fn load(&self, options: LoadOptions) -> Outcome<Text> {
        self.open(options).inspect(|text| self.console().say(text.report()))
    }
}

pub fn search(arguments: &Search) -> Outcome {
    let (input, output) = (&arguments.input, arguments.output.as_deref());
    let console = input.console();
    check_distinct(
        output,
        input.paths().chain(arguments.pattern_files.iter().map(PathBuf::as_path)),
    )?;
    // The quick steps that can fail come before the slow load.
    let index = build_index(arguments)?;
    let mut destination = Destination::open(output)?;
    let mut load_options = input.options()?;
    load_options.region.clone_from(&arguments.region);
    let lengths = (0..index.pattern_count()).filter_map(|pattern| index.pattern_length(pattern));
    load_options.longest_pattern = lengths.max().unwrap_or(1);
    let text = input.load(load_options)?;

    let mut options = QueryOptions::default();
    options.strands = arguments.strand.into();
    options.engine = arguments.engine.into();
    options.threads = arguments.threads.unwrap_or(0);
    options.haplotypes = input.wants_haplotypes();
    let summary = console.step("searching", !destination.is_terminal(), |progress| {
        options.progress = progress;
        index.write(&text, &options, arguments.format.into(), destination.writer())
    })?;
    destination.commit()?;
    console.detail(format_args!("hits: {}", summary.hits()));
    summary.routes().for_each(|(route, times)| console.detail(format_args!("{route}: {times}")));
    Ok(())
}

fn build_index(arguments: &Search) -> Outcome<Index> {
    let mut index = Index::new(arguments.k.into(), arguments.input.alphabet.into())?;
    for pattern in &arguments.patterns {
        index.add_pattern(None, pattern.as_encoded_bytes())?;
    }
    let mut options = PatternFileOptions::default();
    options.sequence_column.clone_from(&arguments.sequence_column);
    options.name_column.clone_from(&arguments.name_column);
    for path in &arguments.pattern_files {
        arguments.input.console().say(index.add_patterns_from_file(path, &options)?);
    }
    Ok(index)
}

pub fn pack(Pack { input, output }: &Pack) -> Outcome {
    if named_file(Some(output)).is_none() {
        return Err(Failure::Usage("a packed text needs a file: give its name with -o".into()));
    }
    check_distinct(Some(output), input.paths())?;
    // Fail before the load if the file cannot be made.
    drop(Destination::open(Some(output))?);
    let text = input.load(input.options()?)?;
    Ok(input.console().step("writing", true, |progress| text.save(output, &progress))?)
}

pub fn convert(arguments: &Convert) -> Outcome {
    let (input, output) = (&arguments.input, arguments.output.as_deref());
    check_distinct(output, input.paths())?;
    let mut destination = Destination::open(output)?;
    let text = input.load(input.options()?)?;
    let mut options = EdsOptions::default();
    options.contig.clone_from(&arguments.contig);
    options.braces = arguments.braces;
    options.empty_as_e = arguments.empty_as_e;
    options.max_combinations = arguments.max_combinations;
    options.drop_alleles = arguments.drop_alleles;
    let report = input.console().step("writing", !destination.is_terminal(), |progress| {
        options.progress = progress;
        text.write_eds(destination.writer(), &options)
    })?;
    input.console().say(report);
    destination.commit()
}

pub fn info(Info { input }: &Info) -> Outcome {
    let text = input.open(input.options()?)?;
    let mut out = BufWriter::new(std::io::stdout().lock());
    crate::info::write(&text, &mut out)?;
    Ok(out.flush()?)
}

pub fn completions(shell: clap_complete::Shell) -> Outcome {
    // The generator panics if it cannot write, so it gets a buffer.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "edsmatch", &mut script);
    Ok(std::io::stdout().write_all(&script)?)
}

pub fn man(directory: &Path) -> Outcome {
    std::fs::create_dir_all(directory)
        .and_then(|()| clap_mangen::generate_to(Cli::command(), directory))
        .map_err(|error| Failure::file(directory, &error))
}
