#pragma once

#include "tests/benchmarks/contender.hpp"

namespace krylab::peers {

struct Finish {
  std::string library;
  std::string variant;
  std::size_t iterations = 0;
  double residual = 0;  ///< ‖b − Ax‖/‖b‖, recomputed; the worst of the repetitions.
  double seconds = 0;   ///< The least of the repetitions.
  double spread = 0;    ///< The greatest over the least.
};

/// A virtual machine may hand memory that has been free for a few seconds back to its host. A run
/// that allocates then pays for that, or not, according to whose turn came before. So each timed
/// run can follow an untimed one of the same contender.
enum class Start { at_once, rehearsed };

/// Times the contenders under Google Benchmark, with their repetitions shuffled together.
/// One without a `solution` is only timed.
std::vector<Finish> race(const Contenders& contenders, const System& system, int repetitions,
                         Start start = Start::at_once);

Contender tuned_contender(const System& system, const Method& method);

/// "plain" and "tuned".
Contenders our_contenders(const System& system, const Method& method);

/// x += y over so many bytes, repeatedly. Its "iterations" are the bytes that it moved.
Contender bandwidth_probe(std::size_t bytes);

/// A graph Laplacian on a triangulated n × n grid with random diagonals and a tenth of its points
/// missing. It has no bands, and rows of uneven length.
System graph(std::size_t n);

}  // namespace krylab::peers
