// A session in which some cases stand for a sequence of calls as well.
#pragma once

#include <functional>
#include <memory>

#include "haycheck/properties/subjects/subject.hpp"

namespace haycheck::functions {

/// Makes calls whose objects last. Each sequence has two numbers of its own.
using TurnRunner = std::function<void(std::span<const Case>, std::span<Answer>)>;

/// `single` makes all other calls. A failure in a case's turns is that case's.
std::unique_ptr<Session> taking_turns(const Contract& contract, std::unique_ptr<Session> single,
                                      TurnRunner run_turns);

}  // namespace haycheck::functions
