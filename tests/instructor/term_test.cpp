// Plays random terms on a gradebook and on term_model.hpp.

#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <fstream>
#include <set>

#include "common/output/numbers.hpp"
#include "common/random.hpp"
#include "instructor/grading/merge.hpp"
#include "instructor/model/strings.hpp"
#include "tests/instructor/term_model.hpp"
#include "tests/support/quick_gradebook.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

constexpr int class_size = 5;
constexpr const char* course_terms =
    "[late]\npercent_per_day = 10\n[exercise.1]\ndeadline = 2026-11-02\nwritten_points = 4\n"
    "[exercise.2]\ndeadline = 2026-11-02\nwritten_points = 4\n";

struct Week {
  Exercise exercise;
  ModelExercise model;
  // In the LMS.
  std::map<int, ModelWork> handed_in;
  std::map<int, std::string> marks;
  std::set<int> typed;
  // What the instructor has lying around.
  std::vector<fs::path> downloads;
  std::vector<fs::path> parts;
  std::set<std::string> sources;
  std::map<int, std::string> overrides;  ///< At the last run.
};

class RandomTerm {
 public:
  explicit RandomTerm(int seed)
      : random_(seed),
        platform_(std::array{Platform::moodle, Platform::canvas, Platform::folders}[seed % 3]) {
    write_file(scratch_ / "course.toml", course_terms);
    for (int p = 0; p < class_size; ++p)
      names_.push_back(p < 2 ? "Same Name" : text("Person ", char('a' + p)));
    for (const char* number : {"1", "2"}) {
      Week& week = weeks_.emplace_back(Week{find_exercise(paths(), number)});
      week.model.has_teams = below(2) == 0;
      week.model.has_times = platform_ == Platform::moodle;
      for (int p = 0; p < class_size; ++p)
        week.model.owner_of.push_back(week.model.has_teams ? below(3) : p);
    }
  }

  void play(int steps) {
    for (int step = 0; step < steps; ++step) {
      Week& week = weeks_[below(2)];
      const int choice = week.downloads.empty() ? 0 : below(8);
      INFO("step ", step, ", choice ", choice, ", ", week.exercise.id);
      if (choice < 3) download(week);
      if (choice == 3) give_by_hand(week);
      if (choice == 4 || choice == 5) adjust(week);
      if (choice == 6)
        run(week, {.input = week.downloads[below(static_cast<int>(week.downloads.size()))]});
      if (choice == 7) week.parts.empty() ? run(week, {}) : merge(week);
      check(week);
    }
  }

 private:
  int below(int end) { return static_cast<int>(random_.next() % end); }
  fs::path fresh(const std::string& ending) { return scratch_ / text(++files_, ending); }

  // ---- How the platform names things. Moodle's numbers change, and some are also teams'.

  std::string id_of(const Week& week, int person) const {
    if (platform_ != Platform::moodle) return text(101 + person);
    return text(1 + (person + 2 * week.exercise.number()) % class_size);
  }
  static std::string email_of(int person) { return text('p', person, "@example.org"); }
  static std::string team_name(int owner) { return text("Team_", char('x' + owner), ": 1"); }

  std::string path_of(const Week& week, int owner) {
    const ModelExercise& model = week.model;
    int person = below(class_size);
    while (model.owner_of[person] != owner) person = below(class_size);
    const std::string name = model.has_teams ? team_name(owner) : names_[person];
    const std::string id =
        model.has_teams && platform_ == Platform::moodle ? text(owner + 1) : id_of(week, person);
    if (platform_ == Platform::canvas) return text(letters_of(name), '_', id, "_9000_");
    if (platform_ == Platform::folders) return (model.has_teams ? name : id) + '/';
    return text(model.has_teams ? edited(edited(name, "_", " "), ":", "") : name, '_', id,
                "_assignsubmission_file/");
  }

  std::string roster_of(Week& week) const {
    const bool has_teams = week.model.has_teams;
    std::string roster = platform_ == Platform::moodle ? worksheet_header(has_teams)
                         : platform_ == Platform::canvas
                             ? text("Student,ID,SIS Login ID,Section,", week.exercise.id,
                                    " (7)\nPoints Possible,,,,24.00\n")
                             : "student,name,email\n";
    for (int p = 0; p < class_size; ++p) {
      const int owner = week.model.owner_of[p];
      const std::string time = week.handed_in.contains(owner)
                                   ? text(2 + week.handed_in[owner].days_late, " Nov 2026 9:00")
                                   : "-";
      roster +=
          platform_ == Platform::moodle
              ? text("Participant ", id_of(week, p), ',', names_[p], ',', email_of(p), ",ok,",
                     has_teams ? team_name(owner) + ',' : "", week.marks[p], ",24.00,Yes,", time,
                     ",-,\n")
          : platform_ == Platform::canvas
              ? text(names_[p], ',', id_of(week, p), ',', email_of(p), ",A,", week.marks[p], '\n')
              : text(id_of(week, p), ',', names_[p], ',', email_of(p), '\n');
    }
    return roster;
  }

  fs::path teams_of(const Week& week) {
    if (platform_ == Platform::moodle) return {};
    if (!week.model.has_teams) return no_teams;
    std::string teams = "student,team\n";
    for (int p = 0; p < class_size; ++p)
      teams += email_of(p) + ',' + team_name(week.model.owner_of[p]) + '\n';
    return written(".csv", teams);
  }

  fs::path written(const std::string& ending, const std::string& content) {
    fs::path file = fresh(ending);
    write_file(file, content);
    // Two downloads can be made within one tick of the file system's clock.
    fs::last_write_time(file, std::chrono::file_clock::now());
    return file;
  }

  // ---- What happens in a term

  ModelWork new_work() {
    const int points = below(21);
    return {points, below(4), text(points, " // ", ++files_)};
  }

  void change_lms(Week& week) {
    for (int k = below(3); k >= 0; --k)
      week.handed_in[week.model.owner_of[below(class_size)]] = new_work();
    if (below(3) == 0) names_[below(class_size)] += "-New";
    if (const int person = below(2 * class_size);
        person < class_size && platform_ != Platform::folders) {
      week.marks[person] = text(1 + below(20), '.', 10 * below(9) + 13);
      week.typed.insert(person);
    }
  }

  void download(Week& week) {
    change_lms(week);
    Files files;
    ModelExercise& model = week.model;
    for (const auto& [owner, work] : model.downloaded = week.handed_in) {
      files[path_of(week, owner) + week.exercise.file] = work.source;
      model.roster_days_late[owner] = work.days_late;
      if (!model.by_hand.contains(owner)) week.sources.insert(work.source);
    }
    model.typed_into_lms.clear();
    for (const int person : week.typed)
      model.typed_into_lms[person] = std::stod(week.marks[person]);
    GradeRequest request{
        .input = week.downloads.emplace_back(written(".zip", zipped(files))),
        .marking = {.roster = written(".csv", roster_of(week)), .teams = teams_of(week)}};
    if (!fs::exists(out_)) request.course = scratch_ / "course.toml";
    const int way = below(4);
    if (way >= 2) return run(week, request);
    week.parts = {way == 0 ? out_ : fresh(""), out_};
    for (const std::size_t shard : {1, 2}) {
      request.shard = {shard, 2};
      run(week, request, week.parts[shard - 1]);
    }
    merge(week);
  }

  void give_by_hand(Week& week) {
    const int person = below(class_size), owner = week.model.owner_of[person];
    const ModelWork& work = week.model.by_hand[owner] = new_work();
    week.sources.insert(work.source);
    run(week, {.input = written(".cpp", work.source),
               .student = week.model.has_teams ? team_name(owner) : email_of(person)});
  }

  void adjust(Week& week) {
    ModelExercise& model = week.model;
    const int person = below(class_size);
    ModelDecision& decision = model.has_teams && below(2) == 0
                                  ? model.for_team[model.owner_of[person]]
                                  : model.for_person[person];
    switch (below(5)) {
      case 0: decision.override = text(below(24)); break;
      case 1: decision.override = "EX"; break;
      case 2: decision.written = below(5); break;
      case 3: decision.extension = below(3); break;
      default: decision = {};
    }
    std::string sheet = "student,override,written,extension\n";
    const auto add = [&sheet](const std::string& who, const ModelDecision& one) {
      sheet += text(who, ',', one.override, ',', one.written ? text(*one.written) : "", ',',
                    one.extension ? text(*one.extension) : "", '\n');
    };
    for (const auto& [p, one] : model.for_person) add(email_of(p), one);
    for (const auto& [owner, one] : model.for_team) add(team_name(owner), one);
    write_file(out_ / week.exercise.id / "adjustments.csv", sheet);
    run(week, {});
  }

  // ---- Running the gradebook

  /// One command in three is killed at some point, and then given again.
  void despite_a_kill(const std::function<void()>& command) {
    const int microseconds = 1 + below(150'000);
    if (below(3) == 0) {
      const pid_t child = fork();
      if (child == 0) {
        setenv("TMPDIR", scratch_.path().c_str(), 1);
        ualarm(microseconds, 0);
        try {
          command();
        } catch (...) {
          _exit(1);
        }
        _exit(0);
      }
      waitpid(child, nullptr, 0);
    }
    command();
  }

  GradeRequest completed(const Week& week, GradeRequest request, const fs::path& out) const {
    request.exercise = week.exercise.id;
    request.out = out;
    request.jobs = 1;
    request.announce = [this](const Exercise&, const ClassMarks& marks) {
      std::ofstream log(scratch_ / "announced", std::ios::app);
      for (const Change& change : marks.changes)
        log << change.who.email << ' ' << from_to(change) << '\n';
    };
    return request;
  }

  void run(const Week& week, const GradeRequest& request, const fs::path& out = {}) {
    despite_a_kill([&] {
      grade_class(paths(), completed(week, request, out.empty() ? out_ : out),
                  &judge_by_first_number());
    });
  }

  void merge(Week& week) {
    // A run on the whole class has made the gradebook's own shards obsolete.
    if (!fs::exists(out_ / week.exercise.id / "shards")) return run(week, {});
    despite_a_kill([&] { merge_shards(paths(), completed(week, {}, out_), {week.parts[0]}); });
  }

  // ---- What must hold after every command

  void check(Week& week) {
    for (int p = 0; p < class_size; ++p) {
      const std::string now = week.model.decision_for(p).override;
      if (!now.empty() && now != week.overrides[p]) week.model.typed_into_lms.erase(p);
      week.overrides[p] = now;
    }
    check_marks(week);
    if (platform_ != Platform::folders) upload(week);
    std::set<std::string> lost = week.sources;
    for (const fs::path& file : files_under(out_ / week.exercise.id / "students")) {
      if (file.extension() == ".cpp")
        lost.erase(read_file(out_ / week.exercise.id / "students" / file));
    }
    CHECK(lost.empty());
  }

  void check_marks(const Week& latest) {
    const auto totals = rows_of(out_ / "totals.csv", "email");
    const std::string announced = read_file(scratch_ / "announced");
    write_file(scratch_ / "announced", "");
    REQUIRE(totals.size() == class_size);
    for (int p = 0; p < class_size; ++p) {
      CAPTURE(p);
      double total = 0;
      for (const Week& week : weeks_) {
        if (week.downloads.empty()) continue;
        const std::optional<double> score = week.model.score_of(p);
        const std::string mark = score ? points_text(*score) : "EX";
        REQUIRE(totals[email_of(p)][week.exercise.id] == mark);
        total += score.value_or(0);
        std::string& before = last_marks_.try_emplace({week.exercise.id, p}, "new").first->second;
        const bool was_announced =
            announced.find(text(email_of(p), ' ', before, " → ", mark, '\n')) != std::string::npos;
        if (&week == &latest) REQUIRE(was_announced == (before != mark));
        before = mark;
      }
      CHECK(totals[email_of(p)]["total"] == points_text(total));
    }
  }

  /// Checks the upload, and now and then makes it.
  void upload(Week& week) {
    const bool is_moodle = platform_ == Platform::moodle, is_made = below(2) == 0;
    const auto rows =
        rows_of(out_ / week.exercise.id / (is_moodle ? "moodle-worksheet.csv" : "canvas.csv"),
                is_moodle ? "email address" : "sis login id");
    for (int p = 0; p < class_size; ++p) {
      CAPTURE(p);
      const std::string cell = rows[email_of(p)][is_moodle ? "grade" : week.exercise.id + " (7)"];
      const ModelExercise& model = week.model;
      const bool is_left = model.typed_into_lms.contains(p);
      const std::optional<double> due = is_left ? model.typed_into_lms.at(p) : model.score_of(p);
      if (due || !is_moodle)
        REQUIRE((cell == "EX" ? cell : points_text(std::stod(cell))) ==
                (due ? points_text(*due) : "EX"));
      if (!is_left) week.typed.erase(p);
      if (is_made && !is_left && (due || !is_moodle)) week.marks[p] = cell;
    }
  }

  Random random_;
  Platform platform_;
  ScratchFolder scratch_;
  fs::path out_ = scratch_ / "out";
  int files_ = 0;
  Strings names_;
  std::vector<Week> weeks_;
  std::map<std::pair<std::string, int>, std::string> last_marks_;
};

}  // namespace

TEST_CASE("random terms give everyone the model's marks and announce every change" * slow()) {
  const char* wanted = std::getenv("KRYLAB_TERMS");
  for (int seed = 0; seed < (wanted != nullptr ? std::stoi(wanted) : 6); ++seed) {
    CAPTURE(seed);
    RandomTerm(seed).play(16);
  }
}
