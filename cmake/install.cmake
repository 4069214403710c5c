install(TARGETS cffguard_command)
