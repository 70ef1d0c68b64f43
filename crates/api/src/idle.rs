//! Finds the code options that other code options leave without an effect.

use crate::CodeOptions;
use polar::{Construction, NodeSet, Ranking};

/// The words in which every front says that an option is idle.
pub fn remark(option: &str, reason: &str) -> String {
    format!("warning: {option} has no effect: {reason}")
}

impl CodeOptions {
    /// Whether they name the leaves or the frozen set, so that nothing is constructed.
    fn gives_the_tree(&self) -> bool {
        self.layout.is_some() || self.frozen_file.is_some()
    }

    fn why_nodes_are_idle(&self) -> Option<&'static str> {
        if self.nodes != Some(NodeSet::Soft) {
            return None;
        }
        if self.layout.is_some() {
            return Some("--layout names every leaf");
        }
        let is_plain = self.frozen_file.is_some() || self.construction == Some(Construction::Plain);
        is_plain.then_some("an ordinary polar code has no grafted nodes")
    }

    fn why_n_max_is_idle(&self) -> Option<&'static str> {
        self.n_max?;
        let is_derived = self.e.is_some() && self.n.is_none() && !self.gives_the_tree();
        (!is_derived).then_some("it bounds only a length N that follows from --e")
    }

    fn why_ranking_is_idle(&self) -> Option<&'static str> {
        let is_given = self.ranking_file.is_some()
            || self.ranking.as_ref().is_some_and(|own| *own != Ranking::Ga);
        (is_given && !self.construction_or_default().uses_ranking())
            .then_some("this construction uses no ranking; add --construction plain or reallocate")
    }

    /// The options that are given about a frozen set's file.
    pub(crate) fn ways_to_read_a_frozen_set(&self) -> impl Iterator<Item = &'static str> {
        let options = [
            ("--frozen-means", self.frozen_means.is_some()),
            ("--frozen-base", self.frozen_base.is_some()),
            ("--frozen-order", self.frozen_order.is_some()),
        ];
        options.into_iter().filter_map(|(option, is_given)| is_given.then_some(option))
    }

    /// A warning for each option that is given in vain.
    pub(crate) fn idle(&self) -> Vec<String> {
        let ranking = if self.ranking_file.is_some() { "--ranking-file" } else { "--ranking" };
        // Clap lets an option do without one that it requires, if a third conflicts with that.
        let lacks_chain = self.asked_rnti().is_some() && self.nr.is_none();
        let lacks_pbch = self.cell_id.is_some() && self.nr.is_none();
        let lacks_cell = self.l_max.is_some() && (self.cell_id.is_none() || lacks_pbch);
        let mut reasons = vec![
            ("--nodes soft", self.why_nodes_are_idle()),
            ("--n-max", self.why_n_max_is_idle()),
            (ranking, self.why_ranking_is_idle()),
            ("--rnti", lacks_chain.then_some("it is for --nr dci")),
            ("--cell-id", lacks_pbch.then_some("it is for --nr pbch")),
            ("--l-max", lacks_cell.then_some("it is for --nr pbch with --cell-id")),
        ];
        let lacks_file = self.frozen_file.is_none().then_some("it is for --frozen-file");
        reasons.extend(self.ways_to_read_a_frozen_set().map(|option| (option, lacks_file)));
        reasons.into_iter().filter_map(|(option, reason)| Some(remark(option, reason?))).collect()
    }
}
