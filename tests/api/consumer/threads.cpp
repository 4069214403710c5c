// Uses the library from C++ on many threads, and prints the report of each font named.
#include <cffguard.h>

#include <clocale>
#include <fstream>
#include <future>
#include <iostream>
#include <memory>
#include <sstream>
#include <vector>

// The library has a function of this name. It must neither clash with this one nor call it.
extern "C" void check_input();
extern "C" void check_input() {
    std::terminate();
}

namespace {

using options_handle = std::unique_ptr<cffguard_options, decltype(&cffguard_options_free)>;
using result_handle = std::unique_ptr<cffguard_result, decltype(&cffguard_result_free)>;

options_handle gate_options() {
    const std::string policy = R"({"profile": "gate", "limits": {"max-locations": 10.0}})";
    options_handle options(cffguard_options_new(), cffguard_options_free);
    if (!cffguard_options_load_policy(options.get(), policy.data(), policy.size())) {
        std::terminate();
    }
    return options;
}

result_handle check(const cffguard_options *options, const char *path) {
    std::ostringstream content;
    content << std::ifstream(path, std::ios::binary).rdbuf();
    const std::string font = content.str();
    return {cffguard_check(options, font.data(), font.size()), cffguard_result_free};
}

std::string json_line(const cffguard_result *result, const char *path) {
    const std::unique_ptr<char, decltype(&cffguard_json_free)> json(
        cffguard_result_json(result, path), cffguard_json_free);
    return std::string(json.get()) + "\n";
}

} // namespace

int main(int argc, char **argv) {
    if (std::setlocale(LC_ALL, "") == nullptr) {
        std::cerr << "the locale is not there\n";
        return 1;
    }
    const std::vector<const char *> paths(argv + 1, argv + argc);
    const options_handle shared_options = gate_options();
    const result_handle shared_result = check(shared_options.get(), paths[0]);

    const auto check_all = [&](bool own_options) {
        std::string lines = json_line(shared_result.get(), paths[0]);
        for (size_t i = 1; i < paths.size(); i++) {
            const options_handle own = gate_options();
            const result_handle result =
                check((own_options ? own : shared_options).get(), paths[i]);
            lines += json_line(result.get(), paths[i]);
        }
        return lines;
    };
    std::vector<std::future<std::string>> threads(16);
    for (size_t i = 0; i < threads.size(); i++) {
        threads[i] = std::async(std::launch::async, check_all, i % 2 == 0);
    }
    const std::string wanted = check_all(false);
    for (auto &thread : threads) {
        if (thread.get() != wanted) {
            std::cerr << "two threads gave different reports\n";
            return 1;
        }
    }
    std::cout << wanted;
}
