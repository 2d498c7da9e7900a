//! Collects a file's items. syn is given one at a time and no function's body, so that syntax which
//! is newer than syn costs at most one item.

use crate::cfg::Gate;
use crate::modules::Crate;
use crate::names::{below, ItemPath};
use crate::syntax::{flattened, segments, word};
use proc_macro2::{Delimiter, Group, LineColumn, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Item};

/// These two bound the depth of the stack.
const MOST_TOKENS: usize = 4000;
const DEEPEST: usize = 512;

#[derive(Clone, Default)]
pub struct Scope {
    /// An index into the crate's sources.
    pub source: usize,
    pub module: ItemPath,
    /// Where an inline module ends. Glue goes there, or else at the file's end.
    pub end: Option<LineColumn>,
    pub gate: Gate,
    /// The type of the `impl` block, and its trait.
    pub owner: Option<syn::Type>,
    pub implemented: Option<syn::Path>,
    pub generics: syn::Generics,
    pub in_trait: Option<ItemPath>,
    pub in_macro: bool,
    pub depth: usize,
}

#[derive(Clone)]
pub struct Function {
    /// Where it is called from. Only a trait's default method is declared elsewhere.
    pub scope: Scope,
    pub declared: Scope,
    pub line: usize,
    pub is_pub: bool,
    pub signature: syn::Signature,
}

fn braces(token: &TokenTree) -> Option<&Group> {
    match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => Some(group),
        _ => None,
    }
}

/// The line of the first token that is no doc comment, which reads as `#` and a group of one span.
fn first_line(mut tokens: &[TokenTree]) -> usize {
    while tokens.len() > 2 && tokens[0].span().start() == tokens[1].span().start() {
        tokens = &tokens[2..];
    }
    tokens[0].span().start().line
}

/// Without `+ use<..>`, which syn does not know.
fn without_captures(tokens: &[TokenTree]) -> Vec<TokenTree> {
    let mut tokens = tokens.to_vec();
    let start = tokens.windows(2).position(|pair| word(&pair[0]) == "+" && word(&pair[1]) == "use");
    if let Some(start) = start {
        let length = tokens[start..].iter().position(|token| word(token) == ">");
        tokens.drain(start..=start + length.unwrap_or(0));
    }
    tokens
}

fn parse_item(tokens: &[TokenTree], keeps_body: bool) -> syn::Result<Item> {
    let mut kept = without_captures(tokens);
    if let Some(last) = kept.last_mut().filter(|last| !keeps_body && braces(last).is_some()) {
        *last = Group::new(Delimiter::Brace, TokenStream::new()).into();
    }
    let kept: TokenStream = kept.into_iter().collect();
    match flattened(kept.clone()).nth(MOST_TOKENS) {
        Some(token) => Err(syn::Error::new(token.span(), "this declaration is too long to read")),
        None => syn::parse2(kept),
    }
}

fn attributes_of(item: &Item) -> Vec<Attribute> {
    let leading = |input: ParseStream| {
        let attributes = input.call(Attribute::parse_outer)?;
        input.parse::<TokenStream>().map(|_| attributes)
    };
    leading.parse2(item.to_token_stream()).unwrap_or_default()
}

impl Crate {
    pub fn read_items(&mut self, tokens: TokenStream, scope: &Scope) {
        let mut scope = Scope { depth: scope.depth + 1, ..scope.clone() };
        let tokens: Vec<_> = tokens.into_iter().collect();
        let mut rest = &tokens[..];
        while rest.len() > 2 && word(&rest[0]) == "#" && word(&rest[1]) == "!" {
            let inner: TokenStream = rest[..3].iter().cloned().collect();
            if flattened(inner.clone()).nth(MOST_TOKENS).is_none() {
                let attributes = Attribute::parse_inner.parse2(inner).unwrap_or_default();
                scope.gate = scope.gate.max(self.cfg.gate(&attributes));
            }
            rest = &rest[3..];
        }
        // The braces of `use a::{b};` do not end it.
        let mut start = 0;
        for (at, token) in rest.iter().enumerate().filter(|_| scope.depth < DEEPEST) {
            let goes_on = || rest.get(at + 1).map_or(false, |next| word(next) == ";");
            if word(token) == ";" || (braces(token).is_some() && !goes_on()) {
                self.read_item(&rest[start..=at], &scope);
                start = at + 1;
            }
        }
    }

    fn read_item(&mut self, tokens: &[TokenTree], outer: &Scope) {
        let after = |keyword| tokens.iter().skip_while(|token| word(token) != keyword).nth(1);
        let body = tokens.last().and_then(braces);
        let item = parse_item(tokens, after("struct").is_some());
        let attributes = item.as_ref().map(attributes_of).unwrap_or_default();
        let mut scope = Scope { gate: outer.gate.max(self.cfg.gate(&attributes)), ..outer.clone() };
        self.sources[scope.source].has_guess |= self.cfg.has_guessed.take();
        if scope.gate == Gate::ForTests {
            return;
        }
        let is_member = scope.owner.is_some() || scope.in_trait.is_some();
        let defines = !is_member && scope.gate == Gate::Open;
        let keywords = ["mod", "struct", "enum", "union", "trait", "type", "fn"];
        if let Some(name) = keywords.into_iter().find_map(after).filter(|_| defines) {
            self.names.defined.insert(below(&scope.module, word(name)));
        }
        match item {
            Ok(Item::Use(item)) if defines => self.names.add_use(&scope.module, &[], &item.tree),
            Ok(Item::Mod(item)) => {
                let name = item.ident.to_string();
                match body {
                    Some(body) => scope.end = Some(body.span().end()),
                    None => return self.read_module(&name, self.cfg.path(&attributes), &scope),
                }
                scope.module.push(name);
            }
            // Macros such as cfg_if! hold modules. What else they hold may never be compiled.
            Ok(Item::Macro(item)) if item.ident.is_none() => scope.in_macro = true,
            Err(_) if after("fn").is_none() => scope.in_macro = true,
            _ if scope.in_macro => return,
            Err(error) => {
                let (path, line) = (&self.sources[scope.source].path, error.span().start().line);
                let message = format!("{}:{}: error: {}", path.display(), line, error);
                let name = after("fn").map(word).unwrap_or_default();
                return self.unread.push((scope.source, name, message));
            }
            Ok(Item::Fn(item)) => {
                let (declared, line) = (scope.clone(), first_line(tokens));
                return self.functions.push(Function {
                    scope,
                    declared,
                    line,
                    is_pub: !matches!(item.vis, syn::Visibility::Inherited),
                    signature: item.sig,
                });
            }
            Ok(Item::Struct(item)) if defines => return self.structs.push((scope, item)),
            Ok(Item::Type(item)) if defines => {
                self.aliases.insert(below(&scope.module, &item.ident), item);
                return;
            }
            Ok(Item::Trait(item)) => {
                scope.in_trait = Some(below(&scope.module, item.ident));
                scope.generics = item.generics;
            }
            Ok(Item::Impl(item)) => {
                scope.owner = Some(*item.self_ty);
                scope.implemented = item.trait_.map(|(_, path, _)| path);
                scope.generics = item.generics;
                self.impls.push(scope.clone());
            }
            Ok(_) => return,
        }
        if let Some(body) = body {
            self.read_items(body.stream(), &scope);
        }
    }

    /// Gives each `impl` of a trait the default methods that it does not replace.
    pub fn inherit_defaults(&mut self) {
        let all = std::mem::take(&mut self.functions).into_iter();
        let (defaults, own): (Vec<_>, _) = all.partition(|one| one.scope.in_trait.is_some());
        self.functions = own;
        for scope in &self.impls {
            let path = scope.implemented.as_ref().map(segments);
            let path = path.and_then(|path| self.names.resolve(&scope.module, &path));
            let text = |scope: &Scope| {
                let (owner, implemented) = (&scope.owner, &scope.implemented);
                (scope.module.clone(), quote::quote!(#implemented for #owner).to_string())
            };
            for default in defaults.iter().filter(|default| default.scope.in_trait == path) {
                let replaces = |one: &Function| {
                    one.signature.ident == default.signature.ident
                        && text(&one.scope) == text(scope)
                };
                if !self.functions.iter().any(replaces) {
                    let scope = Scope { gate: scope.gate.max(default.scope.gate), ..scope.clone() };
                    self.functions.push(Function { scope, ..default.clone() });
                }
            }
        }
    }
}
