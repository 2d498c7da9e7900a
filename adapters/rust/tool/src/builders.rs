//! Makes an object by adding each pattern to a builder.

use crate::invocation::{receiver, spelled_unwrapped, unwrapped};
use crate::items::Function;
use crate::kinds::Supply;
use crate::names::{from_root, ItemPath};
use crate::request::plainly;
use crate::types::{content, head, is_integer, Types};

/// A function of the builder's type.
struct Member<'a> {
    function: &'a Function,
    types: Types<'a>,
}

struct Builder<'a> {
    /// How the glue names its type.
    name: String,
    built: &'a ItemPath,
    /// A call that gives an empty one, and the type of that.
    start: (String, String),
    adder: Member<'a>,
    finisher: Option<Member<'a>>,
}

impl Member<'_> {
    fn is_by_value(&self) -> bool {
        receiver(self.function) == Some("")
    }

    fn makes(&self, path: &ItemPath) -> bool {
        self.types.own_type(content(&self.types.result)).map_or(false, |it| it.path == *path)
    }

    /// The list that an adder takes one by one, and its arguments for `member` and `index`.
    fn added(&self) -> Option<(Supply, Vec<&'static str>)> {
        let list_of = |item: &str| {
            let list = self.types.supply_for("patterns", &format!("IntoIter<{}>", item));
            list.filter(|list| list.kind.starts_with("strings:"))
        };
        let (mut lists, mut arguments) = (Vec::new(), Vec::new());
        for (_, plain) in &self.types.parameters {
            let (list, argument) = match (list_of(plain), plain.strip_prefix('&')) {
                (Some(list), _) => (Some(list), "member"),
                (_, Some(target)) => (Some(list_of(target)?), "call.lend(member)"),
                _ if is_integer(plain) => (None, "index as _"),
                _ => (None, self.types.traits_of(plain).map(|_| "index")?),
            };
            lists.extend(list);
            arguments.push(argument);
        }
        (lists.len() == 1 && arguments.len() <= 2).then(|| (lists.remove(0), arguments))
    }
}

impl Builder<'_> {
    /// A block that gives the object. `unwrap` takes an expression and its type.
    fn block(&self, list: &str, added: &[&str], unwrap: fn(&str, &str) -> String) -> String {
        let call = |member: &Member, arguments: &[&str]| {
            let this = format!("{}builder", receiver(member.function).unwrap_or_default());
            let arguments = [&[this.as_str()], arguments].concat().join(", ");
            let code = format!("{}::{}({})", self.name, member.function.signature.ident, arguments);
            // Any other `None` may only say that a pattern is new.
            let can_fail = member.is_by_value()
                || member.makes(self.built)
                || head(&member.types.result) == "Result";
            unwrap(&code, if can_fail { &member.types.result } else { "" })
        };
        let ending = match &self.finisher {
            Some(finisher) if finisher.makes(self.built) => call(finisher, &[]),
            Some(finisher) => call(finisher, &[]) + "; builder",
            None => "builder".into(),
        };
        format!(
            "({{ let mut builder = {}; \
             for (index, member) in {}.into_iter().enumerate() {{ {}{}; }} {} }})",
            unwrap(&self.start.0, &self.start.1),
            list,
            if self.adder.is_by_value() { "builder = " } else { "" },
            call(&self.adder, added),
            ending
        )
    }

    fn supply(&self) -> Option<Supply> {
        let (list, added) = self.adder.added()?;
        let ending = self.finisher.as_ref().map(|it| format!(".{}()", it.function.signature.ident));
        let adder = &self.adder.function.signature.ident;
        let via = format!("{}.{}(each of {{}}){}", self.start.0, adder, ending.unwrap_or_default());
        let spelled = self.block(&list.spelled, &added, spelled_unwrapped);
        Some(Supply {
            argument: self.block(&list.argument, &added, unwrapped),
            spelled: spelled.replace("call.lend(member)", "&member"),
            via: Some(via),
            ..list
        })
    }
}

impl<'a> Types<'a> {
    /// The members of a type that have those names, in the names' order.
    fn members_named(&self, path: &ItemPath, words: &[String]) -> Vec<Member<'a>> {
        let mut found = Vec::new();
        for word in words {
            for function in self.tree.members_of(path, self.module) {
                if plainly(&function.signature.ident) == *word {
                    let types = Types::of(function, self.tree, self.request);
                    found.push(Member { function, types });
                }
            }
        }
        found
    }

    /// A call that makes an empty builder, and its type.
    fn start(&self, builder: &ItemPath, built: &ItemPath) -> Option<(String, String)> {
        let places = [(builder, "new"), (built, "builder"), (builder, "default")];
        let written = places.into_iter().find_map(|(path, word)| {
            let mut all = self.members_named(path, &[word.into()]).into_iter();
            let found = all.find(|it| it.function.signature.inputs.is_empty() && it.makes(builder));
            Some((format!("{}::{}()", from_root(path, self.module), word), found?.types.result))
        });
        let derived = (format!("{}::default()", from_root(builder, self.module)), String::new());
        written.or_else(|| self.tree.derives(builder, "Default").then_some(derived))
    }

    fn builder(&self, path: &ItemPath, built: &'a ItemPath) -> Option<Builder<'a>> {
        let methods = |words| {
            let all = self.members_named(path, words).into_iter();
            all.filter(|it| receiver(it.function).is_some())
        };
        let finisher = methods(&self.request.builders).find(|it| {
            it.types.parameters.is_empty()
                && (it.makes(built) || !it.is_by_value() && path == built)
        });
        if finisher.is_none() && path != built {
            return None;
        }
        let adder = methods(&self.request.adders).find(|it| it.added().is_some())?;
        let (name, start) = (from_root(path, self.module), self.start(path, built)?);
        Some(Builder { name, built, start, adder, finisher })
    }

    /// The object of `method`, whose types these are, as one parameter that takes the patterns.
    pub fn made_by_builder(&self, method: &Function) -> Option<Supply> {
        let built = &self.own_type(&self.owner)?.path;
        let is_builder = |path: &&ItemPath| path.last().map_or(false, |it| it.ends_with("Builder"));
        let mut candidates = self.tree.members.keys().filter(is_builder).chain([built]);
        let builder = candidates.find_map(|path| self.builder(path, built))?;
        let mut used = builder.finisher.iter().chain([&builder.adder]);
        builder.supply().filter(|_| !used.any(|it| std::ptr::eq(it.function, method)))
    }
}
