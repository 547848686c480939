#include "plots/studies/studies.hpp"

namespace krylab::studies {

const std::vector<Study>& all_studies() {
  static const std::vector<Study> all{
      {"catalyst", "The catalyst disc and its preconditioners", 2, 20, catalyst},
      {"three-minutes", "How many cells in three minutes?", 3, 180, three_minutes},
      {"preconditioning", "None, diagonal, implicit and explicit preconditioning", 3, 60,
       preconditioning},
      {"omega", "The choice of ω in SOR, SSOR and RILU", 3, 30, omega},
      {"methods", "Every method on both groundwater problems", 0.4, 10, methods},
      {"gcr", "Restarting, truncating and nesting GCR", 0.6, 15, gcr},
      {"starts", "Start vectors, two grids and multigrid", 1.5, 30, starts},
      {"direct", "Where iteration overtakes elimination", 1, 20, direct},
      {"accuracy", "The observed order of accuracy", 10, 60, accuracy},
      {"grading", "A grid that is fine where the error is", 10, 60, grading},
      {"fields", "Head, flow and the contaminant plume", 10, 60, fields},
      {"spectrum", "What preconditioning does to the spectrum", 10, 60, spectrum}};
  return all;
}

}  // namespace krylab::studies
