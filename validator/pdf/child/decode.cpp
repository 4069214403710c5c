#include "pdf/child/decode.h"

#include <qpdf/Pipeline.hh>

#include <functional>

namespace {

constexpr size_t most_filters = 8;

// Larger programs are measured first and decoded again, so a bomb never takes up memory.
constexpr size_t most_kept = size_t{8} << 20;

// No std::exception, which qpdf would turn into a warning and then go on decoding.
struct OverBudget {};

using Consumer = std::function<void(std::string_view)>;

class Tap : public Pipeline {
  public:
    explicit Tap(Consumer to) : Pipeline("font stream", nullptr), consumer(std::move(to)) {}

    void write(const unsigned char *data, size_t len) override {
        consumer({reinterpret_cast<const char *>(data), len});
    }

    void finish() override {}

  private:
    Consumer consumer;
};

struct Decoded {
    pdf_stream_state state = PDF_STREAM_DECODED;
    std::string trouble;
    uint64_t size = 0;
    std::string head; // all of it, up to `most_kept`
};

bool decode(Object &stream, Consumer consumer) {
    Tap tap(std::move(consumer));
    bool filtered = false;
    return stream.pipeStreamData(&tap, &filtered, 0, qpdf_dl_specialized) && filtered;
}

bool can_decode(Object &stream) {
    bool filterable = false;
    stream.pipeStreamData(nullptr, &filterable, 0, qpdf_dl_specialized);
    return filterable;
}

void charge(uint64_t &budget, uint64_t size) {
    if (size > budget) {
        throw OverBudget();
    }
    budget -= size;
}

Object first_items(Object list, size_t count) {
    if (!list.isArray() || static_cast<size_t>(list.getArrayNItems()) <= count) {
        return list;
    }
    const std::vector<Object> items = list.getArrayAsVector();
    return Object::newArray({items.begin(), items.begin() + static_cast<ptrdiff_t>(count)});
}

// An inner filter can produce gigabytes that the next one swallows, and qpdf shows only what the
// last one produces. So each shorter chain is run first. A run repeats the work of the filters
// before it, and is charged for that too.
void charge_inner_filters(Object &stream, size_t filter_count, uint64_t &budget) {
    Object dictionary = stream.getDict();
    const Object filters = dictionary.getKey("/Filter");
    const Object parameters = dictionary.getKey("/DecodeParms");
    uint64_t repeated = 0;
    for (size_t count = 1; count < filter_count; count++) {
        dictionary.replaceKey("/Filter", first_items(filters, count));
        dictionary.replaceKey("/DecodeParms", first_items(parameters, count));
        decode(stream, [&](std::string_view data) {
            charge(budget, data.size());
            repeated += data.size();
        });
        charge(budget, repeated);
    }
    dictionary.replaceKey("/Filter", filters);
    dictionary.replaceKey("/DecodeParms", parameters);
}

std::string refusal(Object &stream, size_t filter_count) {
    // F names an outside file, but some readers take F and DP as short for Filter and DecodeParms.
    if (!entry(stream, "/F").isNull() || !entry(stream, "/DP").isNull()) {
        return "it has an F or DP entry, which readers take in different ways";
    }
    // qpdf would skip decryption for these, and other readers would not.
    if (const std::string type = name_of(entry(stream, "/Type"));
        type == "XRef" || type == "Metadata") {
        return "its Type is " + type;
    }
    if (filter_count > most_filters) {
        return "it has more than " + std::to_string(most_filters) + " filters";
    }
    return can_decode(stream) ? "" : "its Filter or DecodeParms is invalid, or meant for images";
}

Decoded measure(Document &document, Object &stream, uint64_t &budget) {
    Object filters = entry(stream, "/Filter");
    const size_t filter_count =
        filters.isArray() ? static_cast<size_t>(filters.getArrayNItems()) : 1;
    if (std::string reason = refusal(stream, filter_count); !reason.empty()) {
        return {PDF_STREAM_UNDECODABLE, std::move(reason), 0, {}};
    }
    if (filter_count > 1) {
        charge_inner_filters(stream, filter_count, budget);
    }
    Decoded result;
    const bool whole = decode(stream, [&](std::string_view data) {
        charge(budget, data.size());
        result.size += data.size();
        if (result.size > UINT32_MAX) {
            throw OverBudget();
        }
        if (result.size <= most_kept) {
            result.head.append(data);
        }
    });
    const std::vector<QPDFExc> warnings = document.take_warnings();
    const std::string trouble = warnings.empty() ? "" : warnings.front().getMessageDetail();
    if (!whole) {
        return {PDF_STREAM_UNDECODABLE, trouble.empty() ? "a filter failed" : trouble, 0, {}};
    }
    result.state = warnings.empty() ? PDF_STREAM_DECODED : PDF_STREAM_DAMAGED;
    result.trouble = trouble;
    return result;
}

} // namespace

bool write_stream(Writer &out, Document &document, Object stream, uint64_t &budget) {
    Decoded decoded;
    try {
        decoded = measure(document, stream, budget);
    } catch (const OverBudget &) {
        decoded.state = PDF_STREAM_TOO_LARGE;
    } catch (const std::exception &error) {
        decoded = {PDF_STREAM_UNDECODABLE, error.what(), 0, {}};
    }
    Object length = entry(stream, "/Length");
    const uint64_t stored_at = document.clamp(stream.getParsedOffset());
    const uint64_t stored_size = length.isInteger() ? document.clamp(length.getIntValue()) : 0;
    out.number(decoded.state, 1);
    out.text(decoded.trouble);
    out.number(stored_at, 8);
    out.number(std::min(stored_size, document.size() - stored_at), 8);
    out.number(decoded.size, 4);
    if (decoded.size <= most_kept) {
        out.bytes(decoded.head);
    } else {
        decode(stream, [&](std::string_view data) { out.bytes(data); });
    }
    document.take_warnings();
    return decoded.state != PDF_STREAM_TOO_LARGE;
}
