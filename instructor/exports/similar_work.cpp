#include "instructor/exports/similar_work.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_map>

#include "common/files.hpp"
#include "grader/course/variants.hpp"
#include "grader/syntax/tokens.hpp"

namespace krylab {
namespace {

constexpr std::size_t most_pairs = 15;

using Hashes = std::vector<std::uint32_t>;  // sorted
using PairOfWorks = std::pair<std::size_t, std::size_t>;

Hashes hashes_of(const std::vector<Fingerprint>& fingerprints) {
  std::set<std::uint32_t> hashes;
  for (const Fingerprint& fingerprint : fingerprints) hashes.insert(fingerprint.hash);
  return {hashes.begin(), hashes.end()};
}

bool is_among(std::uint32_t hash, const Hashes& hashes) {
  return std::binary_search(hashes.begin(), hashes.end(), hash);
}

/// Two short works must agree almost wholly. In longer ones, a long stretch is enough. One unusual
/// line of code gives some twenty fingerprints, and a sentence about ten.
bool is_telling(Reading reading, double shared, double fewer, double more) {
  if (reading == Reading::whole_file) return true;
  const bool is_code = reading == Reading::structure || reading == Reading::spelling;
  if (is_code) return shared >= 45 && shared >= 0.6 * fewer && shared >= 0.3 * more;
  return (shared >= 6 && shared >= 0.6 * more) || (shared >= 30 && shared >= 0.15 * fewer);
}

/// The solution, and the other right ways that its author has thought of.
Strings right_sources(const Exercise& exercise) {
  const Variants variants = read_variants(exercise);
  Strings sources{variants.solution};
  for (const Variant& alternative : variants.alternatives) sources.push_back(alternative.source);
  return sources;
}

/// How much a wholly shared reading says. People agree on structure far sooner than on words.
double force_of(Reading reading) {
  return reading == Reading::prose ? 3 : reading == Reading::structure ? 0.5 : 1;
}

/// A null work stands for the solution and the model answers.
class Comparer {
 public:
  Comparer(const ExerciseResults& results, std::vector<const GradeRow*> works)
      : results_(results), works_(std::move(works)) {
    const Exercise& exercise = results.exercise();
    const auto given = [&](const std::string& name) {
      return text_if_present(exercise.folder / name) + '\n';
    };
    const std::string code = given(exercise.file) + given(exercise.header());
    for (const syntax::Token& token :
         syntax::tokens_of(code + "auto break continue double else for if int return while"))
      fixed_names_.insert(token.text);
    std::string sheet = given("README.md");
    std::erase(sheet, '`');
    // The sheet's words are anyone's to quote, in comments too. The solution's comments are not.
    Fingerprints known =
        fingerprints_of(code + "/*" + sheet + "*/", sheet + given(answers_file), fixed_names_);
    known[Reading::whole_file] = fingerprints_of(given(exercise.file), "", {})[Reading::whole_file];
    for (const std::string& source : right_sources(exercise)) {
      const Fingerprints right = fingerprints_of(source, "", fixed_names_);
      for (const Reading reading : {Reading::structure, Reading::spelling})
        known[reading].insert(known[reading].end(), right.at(reading).begin(),
                              right.at(reading).end());
    }

    for (std::size_t k = 0; k < works_.size(); ++k) {
      for (const auto& [reading, fingerprints] : read(texts_of(k)))
        unusual_[reading].push_back(hashes_of(fingerprints));
    }
    for (auto& [reading, all] : unusual_) keep_unusual(hashes_of(known[reading]), all);
  }

  /// For each pair that is worth a look, its readings with their shares.
  std::map<PairOfWorks, std::map<Reading, double>> telling_pairs() const {
    std::map<PairOfWorks, std::map<Reading, double>> telling;
    for (const auto& [reading, all] : unusual_) {
      for (const auto& [pair, shared] : shared_counts(all)) {
        const auto [fewer, more] = std::minmax({all[pair.first].size(), all[pair.second].size()});
        if (is_telling(reading, shared, fewer, more)) telling[pair][reading] = shared / fewer;
      }
    }
    return telling;
  }

  SimilarPair::Side side(std::size_t own, std::size_t other) const {
    SimilarPair::Side found = texts_of(own);
    for (const auto& [reading, fingerprints] : read(found)) {
      std::set<int>& lines = reading == Reading::prose ? found.answer_lines : found.source_lines;
      for (const Fingerprint& fingerprint : fingerprints) {
        if (!is_among(fingerprint.hash, unusual_.at(reading)[other])) continue;
        for (int line = fingerprint.first_line; line <= fingerprint.last_line; ++line)
          lines.insert(line);
      }
    }
    return found;
  }

  SimilarPair::Side texts_of(std::size_t work) const {
    const Exercise& exercise = results_.exercise();
    if (works_[work] == nullptr) {
      return {"the course's own solution", read_text(exercise.reference / exercise.file),
              text_if_present(exercise.reference / answers_file)};
    }
    const std::string& student = works_[work]->submission.student;
    return {name_of(*works_[work]), results_.source(student), results_.answers(student)};
  }

 private:
  Fingerprints read(const SimilarPair::Side& texts) const {
    return fingerprints_of(texts.source, texts.answers, fixed_names_);
  }

  static void keep_unusual(const Hashes& known, std::vector<Hashes>& all) {
    const std::size_t most_holders = std::max<std::size_t>(
        2, std::min(all.size() / 2, std::clamp<std::size_t>(all.size() / 15, 4, 12)));
    std::unordered_map<std::uint32_t, std::size_t> holders;
    for (const Hashes& hashes : all) {
      for (const std::uint32_t hash : hashes) ++holders[hash];
    }
    for (Hashes& hashes : all) {
      std::erase_if(hashes, [&](std::uint32_t hash) {
        return holders[hash] > most_holders || is_among(hash, known);
      });
      hashes.shrink_to_fit();
    }
  }

  static std::map<PairOfWorks, double> shared_counts(const std::vector<Hashes>& all) {
    std::unordered_map<std::uint32_t, std::vector<std::size_t>> holders;
    std::map<PairOfWorks, double> counts;
    for (std::size_t k = 0; k < all.size(); ++k) {
      for (const std::uint32_t hash : all[k]) {
        std::vector<std::size_t>& earlier = holders[hash];
        for (const std::size_t other : earlier) ++counts[{other, k}];
        earlier.push_back(k);
      }
    }
    return counts;
  }

  const ExerciseResults& results_;
  std::vector<const GradeRow*> works_;
  std::set<std::string> fixed_names_;
  std::map<Reading, std::vector<Hashes>> unusual_;  ///< Of each work.
};

/// A member who has handed in work of their own still belongs to the team.
std::string team_behind(const GradeRow* work, const ClassMarks& marks) {
  if (work == nullptr) return "";
  if (!work->team.empty()) return work->team;
  for (const Member& member : marks.members) {
    if (member.who.student == work->who.student) return member.team;
  }
  return "";
}

}  // namespace

SimilarWork find_similar_work(const ExerciseResults& results, const ClassMarks& marks) {
  std::vector<const GradeRow*> works = marks.works();
  std::erase_if(works, [](const GradeRow* work) { return work->submission.is_empty; });
  works.push_back(nullptr);
  const Comparer comparer(results, works);
  const auto telling = comparer.telling_pairs();
  std::multimap<double, PairOfWorks, std::greater<>> by_strength;
  for (const auto& [pair, shares] : telling) {
    double strength = 0;
    for (const auto& [reading, share] : shares) strength += force_of(reading) * share;
    const std::string team = team_behind(works[pair.first], marks);
    if (team.empty() || team != team_behind(works[pair.second], marks))
      by_strength.emplace(strength, pair);
  }

  // Each work's group goes by one of its members, and is shown by its strongest pair.
  std::vector<std::size_t> group(works.size());
  std::iota(group.begin(), group.end(), 0);
  for (const auto& [strength, pair] : by_strength) {
    const std::size_t kept = group[pair.first], joined = group[pair.second];
    std::replace(group.begin(), group.end(), joined, kept);
  }
  SimilarWork similar;
  std::set<std::size_t> shown;
  for (const auto& [strength, pair] : by_strength) {
    if (!shown.insert(group[pair.first]).second || shown.size() > most_pairs) continue;
    SimilarPair& found = similar.pairs.emplace_back(SimilarPair{
        {comparer.side(pair.first, pair.second), comparer.side(pair.second, pair.first)},
        telling.at(pair)});
    for (std::size_t k = 0; k < works.size(); ++k) {
      if (group[k] == group[pair.first] && k != pair.first && k != pair.second)
        found.others.push_back(comparer.texts_of(k).name);
    }
  }
  similar.more = shown.size() - similar.pairs.size();
  return similar;
}

}  // namespace krylab
