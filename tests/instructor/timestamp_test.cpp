#include "instructor/model/timestamp.hpp"

#include <unicode/smpdtfmt.h>

#include "tests/support/harness.hpp"

using namespace krylab;
using namespace krylab::testing;

TEST_CASE("dates are read as people and platforms spell them") {
  for (const std::string typed : {"2026-11-13 15:05",
                                  "2026-11-13T15:05:00",
                                  "2026/11/13 15:05",
                                  "13.11.2026 15:05",
                                  "13.11.26, 15:05 Uhr",
                                  "13/11/2026 15:05",
                                  "11/13/26 3:05 PM",
                                  "Friday, 13 November 2026, 3:05 PM",
                                  "November 13th, 2026 3:05 p.m.",
                                  "Freitag, 13. November 2026, 15:05",
                                  "13-Nov-26 15:05",
                                  "46339,6284722222",
                                  "perjantai 13. marraskuuta 2026, 15.05",
                                  "vendredi 13 nov. 2026, 15h05",
                                  "2026年11月13日 星期五 下午3:05",
                                  "Παρασκευή, 13 Νοεμβρίου 2026, 3:05 μ.μ.",
                                  "الجمعة، ١٣ نوفمبر ٢٠٢٦، ٣:٠٥ م",
                                  "piątek, 13 listopada 2026, 15:05",
                                  "Thứ Sáu, 13 tháng 11 2026, 3:05 PM",
                                  "13 Novem 2026 15:05"}) {
    CHECK_MESSAGE(describe(parse_timestamp(typed)) == "2026-11-13 15:05:00", typed);
  }
  CHECK(describe(parse_timestamp("mardi 3 novembre 2026, 12:05 AM")) == "2026-11-03 00:05:00");
  CHECK(describe(parse_timestamp("2026-11-13")) == "2026-11-13 23:59:59");
  CHECK(describe(parse_timestamp("03/04/2026", DateOrder::day_first)) == "2026-04-03 23:59:59");
  CHECK(describe(parse_timestamp("03/04/2026", DateOrder::month_first)) == "2026-03-04 23:59:59");
  CHECK(seconds_between(parse_timestamp("2026-11-13T06:00:00.36-08:00"),
                        parse_timestamp("2026-11-13 15:00+01:00")) == 0);
  CHECK(contains(refusal([] { parse_timestamp("03/04/2026"); }), "day or the month first"));
  for (const char* typed : {"", "soon", "2026-02-30", "2026-13-01", "2026-11-13 25:00",
                            "2026-11-13 9:00 CET", "1.2.999"}) {
    CHECK(contains(refusal([&] { parse_timestamp(typed); }), "is not a date"));
  }
}

TEST_CASE("a date that could be another is refused") {
  const auto complaint = [](const char* typed, DateOrder order = DateOrder::unknown) {
    return refusal([&] { parse_timestamp(typed, order); });
  };
  CHECK(contains(complaint("26-11-09"), "the year or the day first"));
  CHECK(contains(complaint("26-11-09", DateOrder::day_first), "the year 2009"));
  CHECK(contains(complaint("26/11/09"), "the year 2009"));
  CHECK(contains(complaint("11/13/2026", DateOrder::day_first), "not in the order"));
  CHECK(contains(complaint("13/11/2026", DateOrder::month_first), "not in the order"));
  CHECK(contains(complaint("03.04.2026", DateOrder::month_first), "not in the order"));
  CHECK(contains(complaint("13 listopada 2026"), "another month"));
  CHECK(describe(parse_timestamp("09-11-26", DateOrder::day_first)) == "2026-11-09 23:59:59");
}

TEST_CASE("a date as Moodle writes it is read in every language") {
  constexpr double day = 86400, january_first = 1767225600;  // of 2026
  int count = 0, all = 0;
  const icu::Locale* locales = icu::Locale::getAvailableLocales(count);
  for (int k = 0; k < count; ++k) {
    if (*locales[k].getCountry() != '\0') continue;
    UErrorCode status = U_ZERO_ERROR;
    icu::Locale locale = locales[k];
    locale.setKeywordValue("calendar", "gregorian", status);
    icu::SimpleDateFormat format("EEEE, d MMMM y, HH:mm", locale, status);
    format.setTimeZone(*icu::TimeZone::getGMT());
    for (int month = 0; month < 12; ++month, ++all) {
      const double seconds = january_first + (31 * month + k % 20) * day + 55500;
      icu::UnicodeString spelt;
      std::string typed;
      format.format(1000 * seconds, spelt).toUTF8String(typed);
      CHECK_MESSAGE(parse_timestamp(typed).clock == seconds, typed);
    }
  }
  CHECK(all > 2000);
}
