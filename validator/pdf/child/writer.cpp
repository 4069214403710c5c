#include "pdf/child/writer.h"

#include "pdf/child/invocation.h"

#include <cerrno>
#include <unistd.h>

void Writer::number(uint64_t value, size_t width) {
    while (width-- > 0) {
        pending.push_back(static_cast<char>(value >> (8 * width)));
    }
}

void Writer::bytes(std::string_view data) {
    constexpr size_t worth_a_write = size_t{64} * 1024;
    pending.append(data);
    if (pending.size() >= worth_a_write) {
        flush();
    }
}

void Writer::text(std::string_view text) {
    text = text.substr(0, longest_text);
    number(text.size(), 2);
    bytes(text);
}

void Writer::place(const Place &place) {
    number(static_cast<uint32_t>(place.object.getObj()), 4);
    number(static_cast<uint32_t>(place.object.getGen()), 4);
    number(place.offset, 8);
    text(place.name);
    number(place.pages.size(), 4);
    for (const uint32_t page : place.pages) {
        number(page, 4);
    }
}

void Writer::note(pdf_note kind, const Place &where, std::string_view message) {
    number(PDF_RECORD_NOTE, 1);
    number(kind, 1);
    place(where);
    text(message);
}

void Writer::flush() {
    for (std::string_view rest = pending; !rest.empty();) {
        const ssize_t written = write(STDOUT_FILENO, rest.data(), rest.size());
        if (written < 0 && errno != EINTR) {
            _exit(CHILD_EXIT_CHANNEL);
        }
        rest.remove_prefix(written < 0 ? 0 : static_cast<size_t>(written));
    }
    pending.clear();
}
