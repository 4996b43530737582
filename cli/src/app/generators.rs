//! `--basis`: how the ideals of an answer are written.

use crate::Generators;

#[derive(clap::Args)]
pub(crate) struct GeneratorsArgs {
    /// Reduced Gröbner bases, in place of few and short generators
    #[arg(long)]
    pub basis: bool,
}

impl GeneratorsArgs {
    pub fn form(&self) -> Generators {
        if self.basis { Generators::Basis } else { Generators::Short }
    }
}
