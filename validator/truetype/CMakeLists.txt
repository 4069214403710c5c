target_sources(cffguard_objects PRIVATE
    components.c composite.c device_metrics.c draw.c glyf.c graphics_state.c instructions.c
    jumps.c listing.c loca.c opcodes.c operands.c programs.c simple.c
    cvar.c gvar.c packed.c tuples.c tuples_tables.c)
