#include "haycheck/properties/functions/calling/script.hpp"

#include <algorithm>
#include <array>

#include "haycheck/properties/cases/characters.hpp"

namespace haycheck::functions {
namespace {

Units units_as_sent(const Calling& calling) {
  return calling.transcodes() ? calling.encoding : calling.units;
}

/// Objects 1 and 2 belong to one sequence of calls, 3 and 4 to the next.
bool are_together(const Case& left, const Case& right) {
  return left.object != 0 && right.object != 0 && (left.object + 1) / 2 == (right.object + 1) / 2;
}

class ScriptWriter {
 public:
  ScriptWriter(std::span<const Case> inputs, const Calling& calling, const Contract& contract,
               std::vector<Step>& script)
      : inputs_(inputs), calling_(calling), contract_(contract), script_(script) {}

  void write() {
    for (std::size_t call = 0; call < inputs_.size(); ++call) {
      const auto goes_on = [&] {
        return call + 1 < inputs_.size() && are_together(inputs_[call], inputs_[call + 1]);
      };
      prepare(call);
      if (!calling_.stream) {
        add(HAYCHECK_ASK, call).text = inputs_[call].text;
        ++objects_[slot_of(call)].answers;
      } else if (goes_on() && slot_of(call) != slot_of(call + 1)) {
        prepare(call + 1);
        feed_in_turns({call, call + 1});
        ++call;
      } else {
        feed_in_turns({call});
      }
      for (int slot = 0; slot < 2 && !goes_on(); ++slot) retire(slot, call);
    }
  }

 private:
  struct Object {
    const Case* maker = nullptr;
    std::size_t answers = 0;
  };

  [[nodiscard]] int slot_of(std::size_t call) const {
    return inputs_[call].object != 0 && inputs_[call].object % 2 == 0 ? 1 : 0;
  }

  Step& add(int action, std::size_t call) {
    return script_.emplace_back(Step{action, slot_of(call), call});
  }

  /// A change in what it handed out first is laid to `call`.
  void retire(int slot, std::size_t call) {
    const Object object = std::exchange(objects_[slot], {});
    if (contract_.results_last && object.answers > 1) add(HAYCHECK_REVIEW, call).object = slot;
  }

  void prepare(std::size_t call) {
    Object& object = objects_[slot_of(call)];
    if (object.maker != nullptr && shares_object(*object.maker, inputs_[call], contract_.keeps)) {
      if (calling_.reset) add(HAYCHECK_COMPANION + *calling_.reset, call);
      // A reset may well empty what was handed out.
      if (calling_.reset) object.answers = 0;
      return;
    }
    if (object.maker != nullptr) retire(slot_of(call), call - 1);
    add(HAYCHECK_MAKE, call).text = inputs_[call].text;
    object.maker = &inputs_[call];
  }

  [[nodiscard]] std::int64_t whole_room(std::size_t call) const {
    const std::size_t index = calling_.index_of(Role::output);
    return index < calling_.roles.size() ? number_for(index, calling_, inputs_[call], {}) : 0;
  }

  void feed_in_turns(const std::vector<std::size_t>& calls) {
    // An output is filled for each call, so it holds what a stream that lags this far could give.
    constexpr std::size_t longest_lag = 4096;
    const Feeding& feeding = *calling_.stream;
    std::vector<std::vector<std::string_view>> pieces;
    std::vector<std::int64_t> rooms;
    for (const std::size_t call : calls) {
      pieces.push_back(pieces_of(inputs_[call], feeding, units_as_sent(calling_)));
      rooms.push_back(whole_room(call));
    }
    for (std::size_t turn = 0; turn < std::max(pieces[0].size(), pieces.back().size()); ++turn) {
      for (std::size_t i = 0; i < calls.size(); ++i) {
        if (turn >= pieces[i].size()) continue;
        const Case& input = inputs_[calls[i]];
        Step& step = add(contract_.overwrites_chunks ? HAYCHECK_FEED : HAYCHECK_ASK, calls[i]);
        step.text = pieces[i][turn];
        step.is_chunk = true;
        step.is_final = turn + 1 == pieces[i].size();
        step.room =
            std::min(rooms[i],
                     static_cast<std::int64_t>((step.text.size() + input.m() + longest_lag) *
                                               std::max<std::size_t>(input.member_ends.size(), 1)));
        ++objects_[step.object].answers;
      }
    }
    for (std::size_t i = 0; i < calls.size(); ++i) {
      const bool gets = feeding.fold == Feeding::Fold::closing;
      for (const auto companion : {feeding.closer, gets ? feeding.getter : std::nullopt}) {
        if (companion) add(HAYCHECK_COMPANION + *companion, calls[i]).room = rooms[i];
      }
    }
  }

  std::span<const Case> inputs_;
  const Calling& calling_;
  const Contract& contract_;
  std::vector<Step>& script_;
  std::array<Object, 2> objects_{};
};

}  // namespace

std::vector<std::string_view> pieces_of(const Case& input, const Feeding& feeding, Units units) {
  if (feeding.by == Feeding::By::chunks) return input.chunks();
  std::vector<std::uint32_t> starts;
  const auto as_units = static_cast<Units>(input.width / 2);
  characters_of(input.text, feeding.by == Feeding::By::units ? as_units : units, &starts);
  std::vector<std::string_view> pieces;
  for (std::size_t i = 0; i + 1 < starts.size(); ++i)
    pieces.push_back(std::string_view(input.text)
                         .substr(std::size_t{starts[i]} * input.width,
                                 std::size_t{starts[i + 1] - starts[i]} * input.width));
  return pieces;
}

void write_script(std::span<const Case> inputs, const Calling& calling, const Contract& contract,
                  std::vector<Step>& script) {
  script.clear();
  if (calling.stream || (inputs.size() > 1 && inputs[0].object != 0))
    return ScriptWriter(inputs, calling, contract, script).write();
  for (const Case& input : inputs) script.push_back({.call = script.size(), .text = input.text});
}

std::int64_t number_for(std::size_t index, const Calling& calling, const Case& input,
                        const Step& step, Capacity capacity) {
  if (!calling.stream) return number_for(index, calling, input, capacity);
  switch (calling.roles[index]) {
    case Role::text: {
      const auto as_units = static_cast<Units>(input.width / 2);
      const Characters unit = characters_of(
          step.is_chunk ? step.text : "",
          calling.stream->by == Feeding::By::units ? as_units : units_as_sent(calling));
      return unit.empty() ? 0 : unit[0];
    }
    case Role::n:
      return static_cast<std::int64_t>(
          step.text.size() / width_of(calling.counts_bytes ? Units::u8 : units_as_sent(calling)));
    case Role::is_final:
      return step.is_final ? 1 : 0;
    case Role::output:
      return step.room;
    case Role::capacity:
      return static_cast<std::int64_t>(std::min<std::uint64_t>(step.room, calling.numbers[index]));
    default:
      return number_for(index, calling, input, capacity);
  }
}

}  // namespace haycheck::functions
