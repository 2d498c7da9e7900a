#include "haycheck/properties/subjects/command.hpp"

#include "haycheck/properties/subjects/conversation.hpp"
#include "haycheck/properties/subjects/pipe_protocol.hpp"
#include "haycheck/properties/support/clock.hpp"
#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck {
namespace {

class CommandSession final : public Session {
 public:
  CommandSession(const std::string& command, const Stated& stated)
      : child_({"/bin/sh", "-c", command}, Conversation::Channel::standard_streams),
        interface_(pipe_protocol::parse_greeting(
            child_.read_line(pipe_protocol::max_greeting_bytes), stated)) {}

  [[nodiscard]] Interface interface() const override { return interface_; }
  [[nodiscard]] std::size_t batch_size() const override { return child_.batch_size(); }

  void run(std::span<const Case> inputs, std::span<Answer> answers) override {
    const Stopwatch watch;
    for (const Case& input : inputs)
      pipe_protocol::append_request(input, interface_, child_.outgoing());
    child_.outgoing() += '\n';
    for (std::size_t i = 0; i < inputs.size(); ++i) {
      answers[i].reset(inputs[i]);
      pipe_protocol::parse_reply(child_.read_line(pipe_protocol::max_reply_bytes(inputs[i])),
                                 interface_.reports, answers[i]);
    }
    const std::string_view last = child_.read_line(pipe_protocol::max_reply_bytes(inputs.back()));
    if (words_of(last) != std::vector{pipe_protocol::end_of_batch}) {
      throw Error("garbled reply {}: expected 'end' after one line for each case",
                  pipe_protocol::quote(last));
    }
    child_.note_batch(inputs.size(), watch.seconds());
  }

  double time(const Case& input, Answer& answer) override {
    const double before = child_.cpu_seconds();
    run({&input, 1}, {&answer, 1});
    return child_.cpu_seconds() - before;
  }

 private:
  Conversation child_;
  Interface interface_;
};

}  // namespace

Subject command_subject(const std::string& command, const Contract& contract) {
  const auto open = [command](const Contract& agreed) {
    return std::make_unique<CommandSession>(command, agreed.stated);
  };
  return {command, contract, open, true};
}

}  // namespace haycheck
