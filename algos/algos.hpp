// Every matcher of the library. See core/match.hpp for the interface that they share.
#pragma once

#include "haycheck/algos/baselines/kmp.hpp"
#include "haycheck/algos/baselines/naive.hpp"
#include "haycheck/algos/parameterized/pmatch.hpp"
#include "haycheck/algos/renaming/kmr.hpp"
#include "haycheck/algos/repetition/galil_seiferas.hpp"
#include "haycheck/algos/repetition/repetition.hpp"
#include "haycheck/algos/sampling/duel.hpp"
#include "haycheck/algos/sampling/find.hpp"
#include "haycheck/algos/sampling/vishkin.hpp"
#include "haycheck/algos/streaming/breslauer_galil.hpp"
#include "haycheck/algos/streaming/karp_rabin.hpp"
#include "haycheck/algos/streaming/porat_porat.hpp"
