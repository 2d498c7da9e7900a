// The streams of one matcher as a state machine, against a model that keeps all that each has read.
#include <fmt/format.h>
#include <rapidcheck/state.h>

#include <map>

#include "haycheck/algos/algos.hpp"
#include "haycheck/properties/claims/testing.hpp"
#include "haycheck/properties/generators/gen.hpp"
#include "haycheck/properties/subjects/algorithm.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::testing_support {
namespace {

/// What `feed` returned, and the position after it.
using Fed = std::pair<bool, Offset>;
/// Copying one copies the stream inside.
using AnyStream = std::function<Fed(std::string_view, MatchSink)>;
using StreamOpener = std::function<AnyStream()>;
using StreamCompiler = std::function<StreamOpener(std::string_view pattern)>;

template <class Matcher>
StreamOpener compile_streams(std::string_view pattern) {
  return [matcher = std::make_shared<const Matcher>(pattern)]() -> AnyStream {
    return [matcher, stream = matcher->stream()](std::string_view chunk, MatchSink sink) mutable {
      const bool goes_on = stream.feed(chunk, sink);
      return Fed{goes_on, stream.position()};
    };
  };
}

struct LiveStreams {
  StreamOpener open;
  std::vector<AnyStream> streams;
};

struct ModelStream {
  std::string read;
  std::size_t reported = 0;
};

struct StreamModel {
  std::string pattern;
  /// Where chunks come from.
  std::string text;
  std::vector<ModelStream> streams;
};

using StreamCommand = rc::state::Command<StreamModel, LiveStreams>;

std::size_t draw_below(std::size_t bound) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange<std::size_t>(0, bound));
}

struct OpenStream : StreamCommand {
  void apply(StreamModel& model) const override { model.streams.emplace_back(); }
  void run(const StreamModel& /*model*/, LiveStreams& live) const override {
    live.streams.push_back(live.open());
  }
  void show(std::ostream& out) const override { out << "open"; }
};

struct CopyStream : StreamCommand {
  void checkPreconditions(const StreamModel& model) const override {
    RC_PRE(source < model.streams.size());
  }
  void apply(StreamModel& model) const override { model.streams.push_back(model.streams[source]); }
  void run(const StreamModel& /*model*/, LiveStreams& live) const override {
    live.streams.push_back(live.streams[source]);
  }
  void show(std::ostream& out) const override { out << "copy " << source; }

  std::size_t source = 0;
};

struct FeedStream : StreamCommand {
  static constexpr std::size_t never = SIZE_MAX;

  void checkPreconditions(const StreamModel& model) const override {
    RC_PRE(target < model.streams.size());
  }
  void apply(StreamModel& model) const override { advance(model.pattern, model.streams[target]); }
  void run(const StreamModel& model, LiveStreams& live) const override {
    ModelStream after = model.streams[target];
    const Offsets expected = advance(model.pattern, after);
    Offsets reported;
    const Fed fed = live.streams[target](chunk, [&](Offset offset) {
      reported.push_back(offset);
      return reported.size() != stop_after;
    });
    RC_ASSERT(reported == expected);
    RC_ASSERT(fed == Fed(expected.size() != stop_after, after.read.size()));
  }
  void show(std::ostream& out) const override {
    out << fmt::format("feed {} '{}'", target, escape_bytes(chunk));
    if (stop_after != never) out << " and stop at match " << stop_after;
  }

  /// Returns the new matches. A stop leaves the stream at the end of the last of them.
  Offsets advance(std::string_view pattern, ModelStream& stream) const {
    stream.read += chunk;
    Offsets matches = occurrences(pattern, stream.read);
    matches.erase(matches.begin(), matches.begin() + static_cast<std::ptrdiff_t>(stream.reported));
    if (matches.size() >= stop_after) {
      matches.resize(stop_after);
      stream.read.resize(matches.back() + pattern.size());
    }
    stream.reported += matches.size();
    return matches;
  }

  std::size_t target = 0;
  std::string chunk;
  std::size_t stop_after = never;
};

std::shared_ptr<const StreamCommand> draw_command(const StreamModel& model) {
  constexpr std::size_t most_streams = 4;
  const std::size_t kind = draw_below(10);
  const std::size_t which = draw_below(model.streams.size());
  const bool has_room = model.streams.size() < most_streams;
  if (kind == 9 && has_room) return std::make_shared<OpenStream>();
  if (kind == 8 && has_room) {
    auto copy = std::make_shared<CopyStream>();
    copy->source = which;
    return copy;
  }
  auto feed = std::make_shared<FeedStream>();
  feed->target = which;
  if (kind == 7) return feed;
  // Mostly the text goes on, so that matches span chunks. A prefix makes copies part ways.
  const std::string& source = kind == 6 ? model.pattern : model.text;
  const std::size_t from = kind == 6 ? 0 : model.streams[which].read.size() % (source.size() + 1);
  feed->chunk = source.substr(from, 1 + draw_below(2 * model.pattern.size() + 2));
  if (kind >= 4) feed->stop_after = 1 + draw_below(2);
  return feed;
}

Property follows_the_model(const StreamCompiler& compile) {
  return [compile, cases = gen::any_case({.max_pattern = 70, .max_text = 300})] {
    const Case input = *cases;
    StreamModel model{input.pattern, input.text, {ModelStream{}}};
    LiveStreams live{compile(input.pattern)};
    live.streams.push_back(live.open());
    const auto commands =
        *rc::gen::scale(0.5, rc::state::gen::commands(model, [](const StreamModel& now) {
                          return rc::gen::exec([now] { return draw_command(now); });
                        }));
    RC_PRE(!commands.empty());
    rc::state::runAll(commands, model, live);
    rc::state::applyAll(commands, model);
    const auto with_matches =
        std::count_if(model.streams.begin(), model.streams.end(),
                      [](const ModelStream& stream) { return stream.reported > 0; });
    RC_TAG(counted(with_matches, "stream") + " with a match");
  };
}

TEST(StreamState, EveryStreamingMatcherFollowsTheModel) {
  // Copying a stream needs its class, which the registry hides.
  const std::map<std::string, StreamCompiler> classes{
      {"karp-rabin", compile_streams<KarpRabin>},
      {"porat-porat", compile_streams<PoratPorat>},
      {"porat-porat-unit-slide", compile_streams<PoratPoratUnitSlide>},
      {"breslauer-galil", compile_streams<BreslauerGalil>}};
  for (const Algorithm& algorithm : algorithms()) {
    if (!algorithm.interface.streaming) continue;
    ASSERT_TRUE(classes.contains(algorithm.name)) << "list " << algorithm.name << " here";
    EXPECT_TRUE(upheld(follows_the_model(classes.at(algorithm.name)))) << algorithm.name;
  }
}

/// Each of these is right until one particular command is used.
AnyStream copies_share_state(const StreamOpener& open) {
  return [stream = std::make_shared<AnyStream>(open())](std::string_view chunk, MatchSink sink) {
    return (*stream)(chunk, sink);
  };
}

AnyStream restarts_on_empty_chunk(const StreamOpener& open) {
  return [open, stream = open()](std::string_view chunk, MatchSink sink) mutable {
    if (chunk.empty()) stream = open();
    return stream(chunk, sink);
  };
}

AnyStream reads_on_after_a_stop(const StreamOpener& open) {
  return [stream = open()](std::string_view chunk, MatchSink sink) mutable {
    bool goes_on = true;
    const Fed fed = stream(chunk, [&](Offset offset) { goes_on = goes_on && sink(offset); });
    return Fed{goes_on, fed.second};
  };
}

TEST(StreamState, EachCommandExposesAFaultOfItsOwn) {
  for (const auto fault : {copies_share_state, restarts_on_empty_chunk, reads_on_after_a_stop}) {
    EXPECT_TRUE(falsified(follows_the_model([&](std::string_view pattern) -> StreamOpener {
      return [fault, open = compile_streams<KarpRabin>(pattern)] { return fault(open); };
    })));
  }
  // The matcher keeps the state, so that a new stream starts where the first one is.
  EXPECT_TRUE(falsified(follows_the_model([](std::string_view pattern) -> StreamOpener {
    const StreamOpener open = compile_streams<KarpRabin>(pattern);
    return [latest = std::make_shared<AnyStream>(open())]() -> AnyStream {
      return [latest, stream = *latest](std::string_view chunk, MatchSink sink) mutable {
        const Fed fed = stream(chunk, sink);
        *latest = stream;
        return fed;
      };
    };
  })));
}

}  // namespace
}  // namespace haycheck::testing_support
