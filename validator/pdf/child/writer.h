// Writes the fields of pdf/wire.h to standard output. A failed write ends the process.
#ifndef CFFGUARD_PDF_CHILD_WRITER_H
#define CFFGUARD_PDF_CHILD_WRITER_H

#include "pdf/wire.h"

#include <qpdf/QPDFObjGen.hh>

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

struct Place {
    QPDFObjGen object;
    uint64_t offset = 0;
    std::string name;
    std::vector<uint32_t> pages;
};

// A little more than a report shows, so that it knows that the text was cut.
constexpr size_t longest_text = 300;

class Writer {
  public:
    void number(uint64_t value, size_t width);
    void bytes(std::string_view data);
    void text(std::string_view text);
    void place(const Place &place);
    void note(pdf_note kind, const Place &where, std::string_view message);
    void flush();

  private:
    std::string pending;
};

#endif
