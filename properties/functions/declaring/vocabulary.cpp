#include "haycheck/properties/functions/declaring/vocabulary.hpp"

#include <fmt/format.h>

namespace haycheck::functions::vocabulary {
namespace {

using enum Trait;

/// Spells out the word lists that several phrases share.
std::string with(std::string_view phrases) {
  return fmt::format(
      fmt::runtime(phrases),
      fmt::arg("match", "occurrence|occurence|match|hit|instance|appearance"),
      fmt::arg("matches", "occurrences|occurences|matches|hits|instances|appearances"),
      fmt::arg("place", "index|position|offset|location|pointer|address"),
      fmt::arg("places", "indices|indexes|positions|offsets|locations"),
      fmt::arg("gives", "find*|return*|locate*|get*|give*|yield*|report*|search*"),
      fmt::arg("such", "(exact|such|case|byte|substring|ascii) (insensitive|sensitive)"),
      fmt::arg("pattern", "pat|patt|patn|pattern|needle|ndl|substr|substring|subtext|sub|motif"),
      fmt::arg("patterns", "patterns|pats|needles|words|keys|keywords|terms|dict*|literals|motifs"),
      fmt::arg("text", "text|txt|hay|haystack|corpus|document|genome"),
      fmt::arg("size", "len|length|size|sz|count|n"),
      fmt::arg("absent", "not|no|none|absent|missing|nothing|otherwise|never|t"),
      fmt::arg("depends", "if|when|unless|optional*|option*|pass|flag*|can|either|mode"),
      fmt::arg("empty",
               "empty (search) pattern*|needle*|sub*|word*|keyword*|query|pat|target, "
               "pattern*|needle*|sub*|word|keyword|query|pat|target is|are empty"));
}

std::vector<TraitRow> traits_in_names() {
  return {
      {Aspect::form, {}, "with|and|comparison*|steps|stats"},
      {Aspect::form, {count}, "count|counts|num|tally, number of, how many"},
      {Aspect::form, {list, count}, with("all|findall|every|each|{places}|finditer|spans")},
      {Aspect::form, {one_match}, "rfind|rindex|str*str|mem*mem, str str, first|last $"},
      {Aspect::form, {one_match}, with("first|last {place}|{match}|of|not")},
      {Aspect::form, {yes_or_no}, "^ contains|includes|has|is|exists|occurs"},
      {Aspect::form, {one_match, list}, "index of, indexof"},
      // Algorithms that read a window backwards, or compare a first and a last character.
      {Aspect::side, {}, "reverse|backward factor|colussi|dawg|oracle|nondeterministic|trie"},
      {Aspect::side, {}, "first & last"},
      {Aspect::side, {}, "right to left"},
      {Aspect::side, {}, "last char|character|byte (first) filter|check|skip|first"},
      {Aspect::side,
       {last},
       "last|rightmost|rfind*|rindex*|rsearch*|rmatch*|rpos|strr*|memr*|wcsr*|lastindex*, "
       "^ r find|index|search, from end|right|back, find|search back|prev*"},
      // A backward search in an FM-index, or in Boyer-Moore, may still find the first match.
      {Aspect::side, {first, last}, "reverse*|backward*|rev|right|back|r|before|preceding"},
      {Aspect::side, {first}, "first|leftmost|forward|next"},
      {Aspect::none, {none_raised}, "or raise*|throw*|fail|error"},
      {Aspect::overlaps, {disjoint}, "disjoint|nonoverlap*|nooverlap*, non|no|without overlap*"},
      {Aspect::overlaps, {overlapping}, "overlap*"},
      {Aspect::order, {any_order}, "unordered|unsorted, rfind|reverse*|backward*|rev & all|iter"},
      {Aspect::origin, {from_1_or_0, from_1}, "one based|indexed, from one"},
      {Aspect::origin, {from_0}, "zero based|indexed"},
      {Aspect::edge, {at_start, at_end, at_end_in_set}, "ends, end pos*|offset*|ind*, match end"},
      {Aspect::equality,
       {ascii_case, unicode_case},
       "*insensitive*|icase|nocase|caseless|casefold*|ignorecase|ci|ifind*|isearch*|icontains|"
       "*casestr|stristr|stripos|memimem|fold|folded|folding, ignor*|no|any|fold* (ascii) case"},
      {Aspect::equality, {exact}, "*sensitive*"},
      {Aspect::pattern, {outside_set}, "not of|in, strspn|wcsspn, none of"},
      {Aspect::pattern, {string, set, outside_set}, "any case"},
      {Aspect::pattern, {set}, "any|*pbrk|*cspn|charset|byteset, first|last|one of $"},
      {Aspect::pattern, {string, set, outside_set}, "set|span|skip|chars|not"},
      {Aspect::preference, {longest}, "longest"},
      {Aspect::preference, {first_listed}, "leftmost first"},
  };
}

std::vector<TraitRow> traits_in_parameters() {
  return {
      {Aspect::pattern,
       {set, outside_set},
       "chars|characters|charset|byteset|set|accept|reject|delims|delimiters|cutset|letters|"
       "needles|separators"},
  };
}

std::vector<TraitRow> traits_of_answers_in_comments() {
  return {
      {Aspect::form,
       {count, list},
       with("{gives}|count* .. number of .. {matches}|times, ^ (the) number of .. {matches}|times, "
            "^ count|counts .. {matches}, how many times|{matches}, how often")},
      {Aspect::form, {list, count}, with("all|every|each .. {matches}|{places}, every {match}")},
      {Aspect::form, {one_match}, with("{place} of|to (the) first|last {such} {match}")},
      {Aspect::form, {yes_or_no}, "^ (return*|report*|check*|test*|tell*) whether"},
      {Aspect::side, {}, "table|rule|heuristic|shift*|skip*|mismatch*|window|each|every"},
      {Aspect::side, {}, "first|leftmost or last|rightmost, last|rightmost or first|leftmost"},
      {Aspect::side,
       {last},
       with("{gives} (for) (the) last|rightmost|final {such} {match}|{place}, "
            "^ (the) last|rightmost {such} {match}|{place}, highest|largest {place}, "
            "{place}|start|span of|to (the) last|rightmost|final {such} {match}")},
      {Aspect::side,
       {first, last},
       "backward*|reverse*|rfind|rindex|lastindexof, from the end|right"},
      {Aspect::side,
       {first},
       with("first|leftmost|earliest {such} {match}, lowest|smallest {place}, first {place} of")},
      {Aspect::overlaps, {}, with("{depends}|prefix*|border*|table|chunk*|window*|memory")},
      {Aspect::overlaps, {}, "miss*|los* .. overlap*, not|t|without|never skip*|drop* .. overlap*"},
      {Aspect::overlaps,
       {disjoint},
       "disjoint|nonoverlap*, non|not|no|without|never|t|cannot|skip*|exclud*|ignor* .. overlap*, "
       "overlap* .. not|no|t|excluded|skipped|ignored|dropped|disallowed|removed|once"},
      {Aspect::overlaps, {overlapping}, "overlap*"},
      {Aspect::origin, {}, "line*|column*|table|internal*|ids|id|not"},
      {Aspect::origin, {from_0}, "0|zero based|indexed|origin, count*|number* from 0|zero"},
      {Aspect::origin, {from_1_or_0, from_1}, "1|one based|indexed, count*|number* from 1|one"},
      {Aspect::origin, {from_0, from_1_or_0}, with("0|zero if|when|for .. {absent}")},
      {Aspect::edge,
       {at_start, at_end, at_end_in_set},
       with("end|ending {place}|{places} of, end_*, where|which .. ends|end, just past|after, "
            "after|following|past (the) (first|last|each) {match}, "
            "{place}|{places} .. last character|byte|char")},
      {Aspect::edge,
       {at_start},
       with("start|starting {places}, start|starting {place} of each|every, "
            "start|start_* pattern*|word|keyword|needle*|id & pair*|tuple*|list|return*|yield*")},
      {Aspect::span,
       {span_last},
       "start|begin|first .. end|last .. inclusive & return*|span*|pair*"},
      {Aspect::span, {span_last}, "both (ends) inclusive|included, inclusive end*"},
      {Aspect::span,
       {span_length},
       with("start|{place}|pos|off (and) len|length & return*|span*|pair*|tuple*|yield*")},
      {Aspect::span, {span_end}, "end exclusive, exclusive end, half open"},
      {Aspect::span, {span_end}, "start|begin (and) end|stop & return*|span*|pair*|tuple*|yield*"},
      {Aspect::none, {none_minus_one}, with("minus1|npos .. {absent}, otherwise|else .. minus1")},
      {Aspect::none,
       {none_raised},
       "raise*|throw*|*error|*exception & not (be) found|present|occur, absent, there is no|none, "
       "no match|occurrence"},
      {Aspect::none, {}, "empty|error|invalid|default*|pass"},
      {Aspect::none, {none_minus_one}, "or (return*) minus1|npos"},
      {Aspect::none, {none_null}, with("none|null|undefined if|when .. {absent}, ^ or none|null")},
      {Aspect::nothing, {}, with("{empty}, error|invalid")},
      {Aspect::nothing,
       {plain_nothing},
       "empty list|array|vector|slice, never null|none|nil, 0|zero|false otherwise, otherwise|else "
       "0|false, 0|zero|false if not"},
      {Aspect::nothing,
       {plain_nothing, sign_for_nothing},
       "minus1, or none|null|nil, none|null|nil if|when, raise*|throw*"},
      {Aspect::base, {from_stream}, "not|t|rather .. relative to .. chunk"},
      {Aspect::base, {from_chunk}, "relative to .. chunk*, chunk relative|local"},
      {Aspect::base,
       {from_stream},
       with("absolute|global|stream {place}|{places}|start*, relative to .. stream, "
            "from (the) start|beginning of .. stream, {place}|{places} in|within the (whole) "
            "stream")},
      {Aspect::gathering,
       {only_new, all_so_far},
       "so far, running total|count, cumulative|accumulated"},
      {Aspect::gathering, {only_new}, with("new|newly .. {matches}, in|within|by this chunk")},
      {Aspect::reply, {}, "true|nonzero|1 & false|0|zero"},
      {Aspect::reply, {goes_on_if_true}, "true|nonzero .. continue*|keep*, false .. stop*|abort*"},
      {Aspect::reply, {goes_on_if_false}, "true|nonzero .. stop*|abort*, non zero .. stop*|abort*"},
      {Aspect::result, {result_is_status}, "0|zero|true on success, status|error code"},
      {Aspect::result,
       {result_counts},
       "return* & number of, count, how many, number written|stored|found"},
      {Aspect::overflow,
       {says_total},
       "total number|count, may|can|might exceed, may|can|might be larger|greater|more, even "
       "if|when"},
      {Aspect::overflow,
       {says_written},
       "number|many|count .. written|wrote|stored|filled & return*"},
  };
}

std::vector<TraitRow> traits_in_comments() {
  const std::vector<TraitRow> of_inputs{
      {Aspect::equality, {}, with("{depends}")},
      {Aspect::equality, {exact}, "not|t|never|no|without (case) ignor*|fold*|insensitive* & case"},
      {Aspect::equality,
       {ascii_case, unicode_case},
       "case insensitive*|fold*|blind, caseless, ignor*|fold*|regardless|disregard* .. case, "
       "case is ignored, not|t case sensitive, case does not matter, without regard to case"},
      {Aspect::equality, {exact}, "case sensitive*"},
      {Aspect::pattern, {outside_set}, "first|last character|char|byte|rune .. not in|among|one"},
      {Aspect::pattern,
       {set},
       "any (one) (of) (the) (unicode) character*|char*|byte*|rune*|code in|of|from|point*, "
       "set of characters|bytes|chars, first|last character|byte .. any|one of"},
      {Aspect::preference,
       {longest},
       "leftmost longest, longest (one|match|pattern|keyword|word|needle) wins, "
       "prefer* (the) longest|longer"},
      {Aspect::preference, {first_listed}, "leftmost first"},
      {Aspect::preference, {first_to_end}, "ends first|earliest"},
      {Aspect::numbering, {members_from_0, members_from_1}, "1|one based|indexed, from 1|one"},
      {Aspect::empty,
       {empty_excluded},
       with("nonempty|non_empty {pattern}|{patterns}, non empty {pattern}|{patterns}, "
            "{pattern}|{patterns} .. non empty, {pattern}|{patterns} .. nonempty, "
            "{pattern}|{patterns} must|may|should|cannot|can|shall (not|t|never) be empty & "
            "not|t|never|cannot|non|nonempty|non_empty")},
      {Aspect::empty, {}, with("{empty} & 0|zero & minus1|none|null|not|no")},
      {Aspect::empty,
       {empty_refused},
       with("{empty} & never|nowhere|minus1|raise*|throw*|panic*|error|*error|*exception|reject*|"
            "refuse*|nothing|no|not|false|ignored|skipped")},
      {Aspect::empty,
       {empty_occurs},
       with(
           "{empty} & every*|always|anywhere|true, matches|found|occurs at, return* (the) {text}")},
      {Aspect::empty_number, {}, with("minus1|none|null|not|no|length|len|size")},
      {Aspect::empty_number, {empty_gives_0}, with("{empty} & 0|zero")},
      {Aspect::bound,
       {bound_as_named, bound_renamed},
       "end*|start*|begin* (at) (or) before, ends by, no later than"},
      {Aspect::bound, {bound_as_named}, "exclusive, half open"},
      {Aspect::bound,
       {bound_as_named, end_inclusive},
       "end*|stop|hi|high|to|right|last|both .. inclusive, inclusive end|range|bounds"},
  };
  std::vector<TraitRow> all = traits_of_answers_in_comments();
  all.insert(all.end(), of_inputs.begin(), of_inputs.end());
  return all;
}

std::vector<FlagRow> flags() {
  const Traits any_case{ascii_case, unicode_case};
  return {
      {"*insensitive|icase|nocase|caseless|casefold|ignorecase|ci|fold, ignor*|no|fold case",
       any_case,
       {exact}},
      {"*sensitive|cs, match|exact case", {exact}, any_case},
      {"disjoint|nonoverlap*, non|no|skip overlap*", {disjoint}, {overlapping}},
      {"overlap*", {overlapping}, {disjoint}},
      {"reverse*|backward*|rev, from end|right|back, ^ find last", {last, any_order}, {first}},
      {"forward*", {first}, {last, any_order}},
      {"first only, only first, ^ stop at|on|after first", {one_match, first}, {list, count}},
      {"^ (find|return) all (matches) $, findall|multiple", {list, count}, {one_match}},
      {"longest", {longest}, {first_listed, first_to_end}},
      {"whole word*, wholeword*|regex*|wildcard*|fuzzy, word boundar*", {}, {}, true},
  };
}

std::vector<RoleRow> parameters() {
  using enum Role;
  constexpr Role last_unit = Role::last;
  const std::vector sizes{n, m, length, end, capacity, pattern_count, limit};
  return {
      {with("{pattern}|word|keyword count|num, num|n|count|number (of) {patterns}, "
            "{patterns} {size}, np|npat*|nneedles|nwords"),
       {pattern_count}},
      {with("cap|capacity|room|outlen|outsize|maxcount|maxmatches|maxresults|maxhits, "
            "max|maximum {matches}|{places}|results|count|out*|found, "
            "out*|result*|{places}|{matches}|dst|dest {size}|max"),
       {capacity, limit}},
      {"^ max|limit $", {capacity, limit, end}},
      {with("{pattern}|p|key|word|target|little {size}, {size} {pattern}|p, "
            "plen|patlen|patternlen|needlelen|sublen|keylen"),
       {m}},
      {with("{text}|t|h|s|str|string|data|buf*|src|source|big {size}, {size} {text}|t|s, "
            "tlen|hlen|slen|textlen|txtlen|haylen|haystacklen|buflen|datalen"),
       {n, end}},
      {"^ (max) len|length|*len $", sizes},
      {with("^ (max) {size}|m|l $"), sizes, Naming::firm_if_required},
      {"end|last|stop $", {text_end, pattern_end}},
      {"end*|stop|until|bound|before|upto|limit", {end}},
      {"to|hi|high|upper, ^ right|last $, last index|pos*", {end, last_unit}},
      {"start*|from*|pos|position|off|offset|begin*|lo|low|lower|index|idx|at|init, ^ left|first $",
       {start}},
      {"callback|cb|emit|report*|visit*|handler|consumer|sink, ^ on", {callback, callback_true}},
      {"^ f|fn|func|function|action $", {callback, callback_true}, Naming::loose},
      {with("out|output*|res|result*|{matches}|found|{places}|dst|dest"), {output}},
      {"c|ch|chr|char|character|byte|unit|rune|needle|letter", {unit}},
      {"chunks|pieces|buffers|bufs|fragments|segments $", {chunks}},
      {with("{patterns}|list $"), {patterns}},
      {with("{pattern}|{patterns}|little $, {pattern} str|string|bytes|begin|first|data|ptr, "
            "chars|charset|accept|reject|delims|delimiters|cutset, ^ c|ch|char|character $"),
       {pattern}},
      {"^ search|find, to find|search $", {pattern, text}, Naming::loose},
      {with("{text}|big, ^ main"), {text}},
      {"p|x|w|word|key|keyword|query|target|what|term|token|find|search|ne|nd|set|phrase|value",
       {pattern, text},
       Naming::loose},
      {"s|t|y|h|hs|str|string|source|src|buf*|data|content*|input|line|subject|seq*|body|array|"
       "bytes|self|this|cs|dna|chunk",
       {text, pattern},
       Naming::loose},
  };
}

std::vector<ExtraRow> fields() {
  using enum Extra;
  return {
      {"comparison*|compare*|steps|shifts|iterations|ops|operations|time|elapsed|duration|ms|"
       "stats|statistics|table|lps|line|column|col|algorithm|name|trace|collisions|checks|score",
       {ignored}},
      {"^ (is|was|has) found|matched|exists|present|match|hit $", {found, text}},
      {"count|total|num*|n|occurrences|matches|hits", {Extra::count}},
      {"^ (matched) text|value|substring|match $", {text, found}},
      {"len|length|size", {length, Extra::count}},
      {"end*|stop|to", {end, Extra::last}},
      {"^ last $", {Extra::last, end}},
      {"start*|begin*|from", {start}},
      {"^ (first) index|idx|pos|position|offset $, ^ first (match) $", {start}},
  };
}

}  // namespace

const Vocabulary& words() {
  static const Vocabulary all{
      .in_names = traits_in_names(),
      .in_parameters = traits_in_parameters(),
      .in_comments = traits_in_comments(),
      .implied_by_names = {{Aspect::side, {first, last}, "find end $"},
                           {Aspect::side, {first}, "*find*|*search*|*index*|str*str|memmem|*chr"},
                           {Aspect::side, {first}, "str str"}},
      .implied_by_parameters = {{Aspect::pattern, {string}, with("{pattern}|word|keyword|phrase")},
                                {Aspect::form, {list, count}, with("{places}|{matches}|results")}},
      .asides =
          "unlike|see|use|instead|rather|whereas|vs|versus|todo|fixme|would|e|example, ^ for, "
          "rather|other|faster|slower than",
      .flags = flags(),
      .parameters = parameters(),
      .fields = fields(),
      .changes =
          "replace*|delete*|remove*|erase*|write*|save*|send*|kill*|drop*|wipe*|purge*|"
          "insert*|update*|append*|rename*|unlink|rm|clean*|clear|store|upload*|exec*|"
          "substitute|gsub|redact*|censor*|mask|strip*|trim*|move|copy|mutate, ^ set|add, ^ sub $",
      .reaches_outside = "file*|path*|dir*|folder*|url*|build*|make*|create*|init*|main",
      .about_lines = "^ find|get line $, line number*|of, matching line*, lines $",
      .other_matching =
          "distance|levenshtein|hamming|similar*|anagram*|permutation*|"
          "fuzzy|approx*|mismatch*|common|lcs|rotation|whole|nth, contains|has all, "
          "is|has|contains|count subsequence*, not contain*|found|in|present, find after, "
          "missing|absent|lacks|second|once|unique|circular|cyclic|wrap*, first "
          "positions|occurrences|indices|offsets",
      .other_jobs =
          "subsequence|lcp|palindrom*|split*|partition|tokenize|highlight*|startswith|endswith|"
          "equal|equals|eq|"
          "compare|cmp|*cmp|comparisons|steps|at|here|line|lines|test*|bench*|time|timed|measure*|"
          "profile*|print*|show*|demo*|assert*|score|align*|between|binary|words, "
          "starts|ends|begins with, has|is prefix|suffix, match|prefix|overlap length|len, "
          "longest prefix|suffix|overlap|repeat*|sub*|border|partial, ^ (find|get) overlap $",
      .parts_of_searches =
          "prefix|suffix|hash*|table|array|function|window|shift|skip|border*|"
          "lps|failure|prepare*|preprocess*|build*|make*|create*|init*|compute*|"
          "check*|verify|valid*|length|len|size|sum|helper|step|state|main",
      .pattern_languages = "wildcard*|wild|glob*|fnmatch|regex*|re|like",
      .algorithms =
          "*kmp*|knuth|morris|boyer|bmh|*horspool*|rabin|karp|sunday|raita|bitap|bndm|aho|"
          "corasick|twoway|str*str|wcsstr|mem*mem|*memchr|memrchr|str*chr*|wcschr|strpbrk|"
          "str*spn|strpos|strrpos, two way, shift or|and, str str",
      .verbs = "*find*|*search*|*index*|contains|includes|count|*occur*|locate|scan|lookup",
      .hints_of_search =
          "match|matches|matcher|matching|position|positions|pos|substr|substring|"
          "moore|bm|ac|naive|brute*|way|z",
      .fillers =
          "of|all|first|last|any|in|from|my|the|str|string|sub|substr|substring|pattern|"
          "text|bytes|byte|char|naive|fast|simple|brute|force|match|matches|case|ignore|r",
      .call_operators = "^ operator|call|default|apply $",
      .other_matching_in_comments =
          "whole word*, word boundar*, edit|hamming|levenshtein distance, subsequence|anagram*, "
          "fuzzy|approximate match*|search*, at most k, line numbers, line and column, "
          "strictly after, relative to (the) start|offset, wrap* around, exactly once, the (first) "
          "element|item",
      .search_in_comments = with(
          "*overlapping {match}|{matches}|ones, each|every match, "
          "{match}|{matches} of (a|the) {pattern}, "
          "look*|search* for (a|the) byte sequence|string, look*|search* for (a|the) {pattern}"),
      .pattern_languages_in_comments = "regex*|wildcard*, regular expression*",
      .literal_in_comments = "literal*|escap*",
      .negations = "no|not|t|non|never|without|nor",
      .statistics_in_comments = "comparisons|statistics|steps|elapsed",
      .files = "file*|path*|dir*|folder*|url*|root",
      .predicates = "eq|equal*|cmp|compar*|pred*|key|hash*|same|normali*|fold*",
      .options = "options|opts|flags|mode|config|settings|cs|case|sensitivity",
      .haystacks = "hay|haystack",
      .one_character = "c|ch|char|character|letter",
      .any_collection = "data|array|seq*|key|target|value|x|y|input|bytes|set",
      .wants_regex =
          "attribute search|match|finditer|findall|fullmatch|pattern, "
          "test|exec is not a function",

      .settings = {{"q|prime|mod*", 101}, {"d|base|radix|alphabet*|sigma", 256}, {"k|errors", 0}},
  };
  return all;
}

}  // namespace haycheck::functions::vocabulary
