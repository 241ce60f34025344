// The run, as the sections of docs/formats.md.

#include "solver/solver.h"

namespace qqn {

std::array<Solver::Section, 14> Solver::sections() {
  using A = Archive&;
  const bool searching = phase_ == kSearching;
  return {{
      {"RUN", true,
       [](Solver& s, A archive) {
         if (archive.restores()) s.forgetEnding();
         archive.choice(s.phase_, kPhases - 1);
         s.slots_.visitIndex(archive);
         for (int64_t* count : {&s.iterations_, &s.evaluations_, &s.failedSearches_}) {
           archive.counter(*count);
         }
         for (bool* flag : {&s.iterated_, &s.suspect_, &s.best_.exists}) archive.flag(*flag);
         archive.number(s.lastParameter_);
         s.outcome_.visit(archive);
       }},
      {"ITERATE", true,
       [](Solver& s, A archive) {
         s.here_.visit(archive);
         s.slots_.visit(archive, 1 - s.slots_.trialIndex());
       }},
      {"OFFER", true,
       [](Solver& s, A archive) {
         archive.number(s.parameter_);
         s.slots_.visit(archive, s.slots_.trialIndex());
       }},
      {"BEST", best_.exists,
       [](Solver& s, A archive) {
         s.best_.visit(archive);
         s.slots_.visitAside(archive);
       }},
      {"STOPPING", true, [](Solver& s, A archive) { s.stopping_.visit(archive); }},
      {"PROGRESS", true, [](Solver& s, A archive) { s.progress_.visit(archive); }},
      {modelKind_.section, true, [](Solver& s, A archive) { s.model_->visit(archive); }},
      {"STEP", running(), [](Solver& s, A archive) { s.direction_.visit(archive); }},
      {"PATH", searching, [](Solver& s, A archive) { s.path_.visit(archive); }},
      {"REGION", path_.region().active(),
       [](Solver& s, A archive) { s.path_.region().visit(archive); }},
      {"SEARCH", searching, [](Solver& s, A archive) { s.search_->visit(archive); }},
      {"PROBES", phase_ == kProbing, [](Solver& s, A archive) { s.diagnosis_.visit(archive); }},
      {"ENDING", true,
       [](Solver& s, A archive) {
         s.progress_.visitTroubles(archive);
         archive.number(s.promise_);
         archive.choice(s.spent_, kSpentSteps);
         archive.flag(s.resuming_);
         s.diagnosis_.visitFindings(archive);
       },
       true},
      {"SURVEY", phase_ == kSurveying, [](Solver& s, A archive) { s.survey_.visit(archive); }},
  }};
}

}  // namespace qqn
