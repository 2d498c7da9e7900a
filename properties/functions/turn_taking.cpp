#include "haycheck/properties/functions/turn_taking.hpp"

#include "haycheck/properties/generators/turns.hpp"

namespace haycheck::functions {
namespace {

class TurnTaker final : public Session {
 public:
  TurnTaker(const Contract& contract, std::unique_ptr<Session> single, TurnRunner run_turns)
      : maker_(contract),
        judge_(contract.interface, contract.any_order),
        single_(std::move(single)),
        run_turns_(std::move(run_turns)) {}

  [[nodiscard]] Interface interface() const override { return single_->interface(); }
  [[nodiscard]] std::size_t batch_size() const override { return single_->batch_size(); }
  [[nodiscard]] const Stage* stage() const override { return single_->stage(); }
  double time(const Case& input, Answer& answer) override { return single_->time(input, answer); }

  void run(std::span<const Case> inputs, std::span<Answer> answers) override {
    if (inputs.size() > 1 && inputs[0].object != 0) return run_turns_(inputs, answers);
    single_->run(inputs, answers);
    turns_.clear();
    owners_.clear();
    for (std::size_t i = 0; i < inputs.size(); ++i) {
      if (!maker_.has_turns(inputs[i])) continue;
      for (Case& turn : maker_.turns_of(inputs[i])) {
        turn.object += static_cast<std::uint32_t>(2 * i);
        turns_.push_back(std::move(turn));
        owners_.push_back(i);
      }
    }
    if (turns_.size() < 2) return;
    answers_.resize(turns_.size());
    run_turns_(turns_, answers_);
    for (std::size_t i = 0; i < turns_.size(); ++i) {
      Answer& owner = answers[owners_[i]];
      std::optional<Failure> failure = judge_(turns_[i], answers_[i]);
      if (!failure || judge_(inputs[owners_[i]], owner)) continue;
      failure->detail.insert(0, "when its object was asked about more: ");
      failure->offset.reset();
      owner.failure = std::move(failure);
    }
  }

 private:
  TurnMaker maker_;
  Judge judge_;
  std::unique_ptr<Session> single_;
  TurnRunner run_turns_;
  std::vector<Case> turns_;
  /// For each turn, the index of its case.
  std::vector<std::size_t> owners_;
  std::vector<Answer> answers_;
};

}  // namespace

std::unique_ptr<Session> taking_turns(const Contract& contract, std::unique_ptr<Session> single,
                                      TurnRunner run_turns) {
  return std::make_unique<TurnTaker>(contract, std::move(single), std::move(run_turns));
}

}  // namespace haycheck::functions
