// The public headers of haycheck::properties. gtest.hpp and generators/gen.hpp are public too, but
// need GoogleTest and RapidCheck, so they are included apart.
#pragma once

#include "haycheck/properties/cases/characters.hpp"
#include "haycheck/properties/cases/contract.hpp"
#include "haycheck/properties/cases/oracle.hpp"
#include "haycheck/properties/generators/schedule.hpp"
#include "haycheck/properties/isolation/worker.hpp"
#include "haycheck/properties/judge/describe.hpp"
#include "haycheck/properties/judge/judge.hpp"
#include "haycheck/properties/judge/shrink.hpp"
#include "haycheck/properties/plugin.h"
#include "haycheck/properties/runner/check.hpp"
#include "haycheck/properties/storage/finding_file.hpp"
#include "haycheck/properties/subjects/abi.hpp"
#include "haycheck/properties/subjects/algorithm.hpp"
#include "haycheck/properties/subjects/command.hpp"
#include "haycheck/properties/support/error.hpp"
