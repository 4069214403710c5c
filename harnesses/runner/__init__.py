"""The nightly fuzzing runner behind `./run fuzz`."""
