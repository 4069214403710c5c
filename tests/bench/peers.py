"""cffguard beside ots-sanitize, FreeType and Brotli, under the default profile."""
from pathlib import Path

import inputs
from measure import Command, Setup, Timing, medians, print_table

OTS = "ots-sanitize"
FEW, MANY = 21, 301  # rounds, for slow and for quick commands


def check(setup: Setup, path: Path, jobs: int = 1) -> Command:
    return [setup.cffguard, "check", "-j", str(jobs), path]


def cost(timing: Timing) -> str:
    return f"{timing.wall_ms:.2f} ms, {timing.peak_mib:.1f} MiB"


def short_of(name: str, ratio: float, target: float) -> list[str]:
    return [f"{name}: {ratio:.1f} times, wanted {target}"] if ratio < target else []


def require_peers_accept(*timings: Timing) -> None:
    """A peer that refuses a font stops early, and its time would mean nothing."""
    if any(timing.status for timing in timings):
        raise RuntimeError("a peer refused the font")


def cjk(setup: Setup) -> list[str]:
    """How a file was written decides how it lies in the page cache, and what reading it costs."""
    fonts = {"in one piece": inputs.written(inputs.cjk(setup), None),
             "64 KiB at a time": inputs.written(inputs.cjk(setup), 64 << 10)}
    size = inputs.cjk(setup).stat().st_size / 2**20
    names = ("cffguard -j 1", "cffguard -j 2", OTS, "FreeType")
    rows, missed = [], []
    for how, font in fonts.items():
        timings = one, two, ots, freetype = medians(
            setup, [check(setup, font), check(setup, font, 2), [OTS, font],
                    [setup.programs / "bench_freetype", font]], FEW)
        require_peers_accept(ots, freetype)
        rows += [(how, name, cost(own), f"{ots.wall_ms / own.wall_ms:.1f}")
                 for name, own in zip(names, timings)]
        over = max(one.peak_mib, two.peak_mib) - size
        missed += (short_of(f"CJK written {how}, -j 1", ots.wall_ms / one.wall_ms, 10)
                   + short_of(f"CJK written {how}, -j 2", ots.wall_ms / two.wall_ms, 15)
                   + ([f"CJK: {over:.1f} MiB beyond the input, wanted 8"] if over > 8 else []))
    print_table(f"Noto Sans CJK Regular, {size:.1f} MiB",
                ["File written", "Tool", "Cost", "Times OTS's speed"], rows)
    return missed


def engines(setup: Setup) -> list[str]:
    """What a processor without AVX-512, or without AVX2, can expect."""
    font, names = inputs.written(inputs.cjk(setup), None), ("fastest", "avx2", "portable", "exact")
    ots, *ours = medians(setup, [[OTS, font], *([f"CFFGUARD_ENGINE={name}", *check(setup, font)]
                                                for name in names)], FEW)
    require_peers_accept(ots)
    print_table("The same font by engine, -j 1", ["CFFGUARD_ENGINE", "Cost", "Times OTS's speed"],
                [(name, cost(own), f"{ots.wall_ms / own.wall_ms:.1f}")
                 for name, own in zip(names, ours)])
    return []


def small(setup: Setup) -> list[str]:
    """Net of process start, which is what each tool takes for a font of two glyphs."""
    rows, missed = [], []
    tiny = inputs.SAMPLES / "minimal.otf"
    for name, font in (("Source Sans 3 Regular (CFF)", inputs.latin(setup)),
                       ("Source Sans 3 VF (CFF2)", inputs.variable(setup))):
        ours, our_start, ots, ots_start, freetype = medians(
            setup, [check(setup, font), check(setup, tiny), [OTS, font], [OTS, tiny],
                    [setup.programs / "bench_freetype", font]], MANY)
        require_peers_accept(ots, ots_start, freetype)
        our_net, ots_net = ours.wall_ms - our_start.wall_ms, ots.wall_ms - ots_start.wall_ms
        rows.append((name, cost(ours), cost(ots), cost(freetype), f"{our_net:.2f} ms",
                     f"{ots_net:.2f} ms", f"{ots_net / our_net:.1f}"))
        missed += short_of(name, ots_net / our_net, 5)
    print_table("Latin and variable fonts", ["Font", "cffguard", OTS, "FreeType", "cffguard, net",
                                             "OTS, net", "Net ratio"], rows)
    return missed


def woff2(setup: Setup) -> list[str]:
    rows, missed = [], []
    for name, font, rounds in (("Source Sans 3 Regular", inputs.latin(setup), MANY),
                               ("Source Sans 3 VF", inputs.variable(setup), MANY),
                               ("Noto Sans CJK Regular", inputs.cjk(setup), FEW)):
        packed, stream, size = inputs.as_woff2(font)
        ours, alone, ots, freetype = medians(
            setup, [check(setup, packed), [setup.programs / "bench_brotli", stream, str(size)],
                    [OTS, packed], [setup.programs / "bench_freetype", packed]], rounds)
        require_peers_accept(alone, ots, freetype)
        ratio = ours.wall_ms / alone.wall_ms
        rows.append((name, cost(ours), cost(alone), cost(ots), cost(freetype), f"{ratio:.2f}"))
        missed += [f"{name} as WOFF2: {ratio:.2f} of Brotli, wanted 1.25"] if ratio > 1.25 else []
    print_table("WOFF2", ["Font", "cffguard", "Brotli alone", OTS, "FreeType", "Over Brotli"], rows)
    return missed


def type1(setup: Setup) -> list[str]:
    programs: list[Command] = [[setup.cffguard, "check", "-j", "1"],
                               [setup.programs / "bench_freetype"]]
    ours, our_start, freetype, freetype_start = medians(
        setup, [[*program, font] for program in programs
                for font in (inputs.TYPE_1, inputs.SAMPLES / "minimal.pfb")], MANY)
    require_peers_accept(freetype, freetype_start)
    ratio = freetype.wall_ms / ours.wall_ms
    our_net = ours.wall_ms - our_start.wall_ms
    freetype_net = freetype.wall_ms - freetype_start.wall_ms
    print_table("Type 1", ["Font", "cffguard", "FreeType", "Ratio", "cffguard, net",
                           "FreeType, net", "Net ratio"],
                [(inputs.TYPE_1.name, cost(ours), cost(freetype), f"{ratio:.1f}",
                  f"{our_net:.2f} ms", f"{freetype_net:.2f} ms", f"{freetype_net / our_net:.1f}")])
    return short_of("Type 1", ratio, 2)


def folder(setup: Setup) -> list[str]:
    fonts = inputs.folder(setup)
    each_with_ots = f'for font; do {OTS} "$font" || exit; done'
    one, two, ots, freetype = medians(
        setup, [check(setup, fonts[0].parent), check(setup, fonts[0].parent, 2),
                ["sh", "-c", each_with_ots, "sh", *fonts],
                [setup.programs / "bench_freetype", *fonts]], FEW)
    require_peers_accept(ots, freetype)
    rows = [("cffguard -j 1", one), ("cffguard -j 2", two), (f"{OTS}, a process a font", ots),
            ("FreeType", freetype)]
    print_table(f"A directory of {len(fonts)} fonts", ["Tool", "Cost", "Times OTS's speed"],
                [(name, cost(own), f"{ots.wall_ms / own.wall_ms:.1f}") for name, own in rows])
    return []
