#pragma once

// Ready-made experiments. Every number in their reports is computed when they run.

#include "common/machine.hpp"
#include "plots/report/study_report.hpp"

namespace krylab::studies {

enum class Size { quick, usual, full };

struct Setting {
  Lab lab;
  Size size = Size::usual;
  double memory_bytes = available_memory();  ///< What a study that chooses its own grids may use.

  template <class T>
  T pick(T quick, T usual, T full) const {
    return size == Size::quick ? quick : size == Size::usual ? usual : full;
  }
};

struct Study {
  std::string name;
  std::string title;
  double usual_budget;  ///< The seconds for one method on one system, unless the user says.
  double full_budget;
  StudyReport (*run)(const Setting&);
};

const std::vector<Study>& all_studies();

StudyReport accuracy(const Setting& setting);
StudyReport catalyst(const Setting& setting);
StudyReport direct(const Setting& setting);
StudyReport fields(const Setting& setting);
StudyReport gcr(const Setting& setting);
StudyReport grading(const Setting& setting);
StudyReport methods(const Setting& setting);
StudyReport omega(const Setting& setting);
StudyReport preconditioning(const Setting& setting);
StudyReport spectrum(const Setting& setting);
StudyReport starts(const Setting& setting);
StudyReport three_minutes(const Setting& setting);

}  // namespace krylab::studies
