//! Looks up the functions and the declaration of one of the crate's types.

use crate::cfg::Gate;
use crate::items::Function;
use crate::modules::Crate;
use crate::names::{below, ItemPath};
use crate::syntax::{flattened, segments, word};

impl Crate {
    pub fn index_members(&mut self) {
        for (index, Function { scope, .. }) in self.functions.iter().enumerate() {
            if let (Some(syn::Type::Path(owner)), Gate::Open) = (&scope.owner, scope.gate) {
                if let Some(path) = self.names.resolve(&scope.module, &segments(&owner.path)) {
                    self.members.entry(path).or_default().push(index);
                }
            }
        }
    }

    /// Those that code in `module` may call.
    pub fn members_of<'a>(
        &'a self,
        path: &ItemPath,
        module: &'a [String],
    ) -> impl Iterator<Item = &'a Function> {
        let all = self.members.get(path).into_iter().flatten().map(|&at| &self.functions[at]);
        all.filter(|it| {
            it.is_pub || it.scope.implemented.is_some() || module.starts_with(&it.scope.module)
        })
    }

    pub fn struct_at(&self, path: &ItemPath) -> Option<&syn::ItemStruct> {
        let mut all = self
            .structs
            .iter()
            .filter(|(_, it)| path.last().map_or(false, |name| it.ident == name));
        all.find(|(scope, it)| below(&scope.module, &it.ident) == *path).map(|(_, it)| it)
    }

    pub fn derives(&self, path: &ItemPath, name: &str) -> bool {
        let attributes = self.struct_at(path).into_iter().flat_map(|it| &it.attrs);
        let lists = attributes.filter(|it| it.path.is_ident("derive"));
        lists.flat_map(|it| flattened(it.tokens.clone())).any(|token| word(&token) == name)
    }
}
