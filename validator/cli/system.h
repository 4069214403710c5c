/* What POSIX does not tell, asked where the system has a way. Only speed depends on the answers. */
#ifndef CFFGUARD_CLI_SYSTEM_H
#define CFFGUARD_CLI_SYSTEM_H

#include <dirent.h>
#include <sys/types.h>

/* The processors that this process may use; 1 if that is not known. */
unsigned system_cores(void);

/* The file type bits of st_mode, or 0 if it takes an lstat() to know them. */
mode_t system_entry_type(const struct dirent *entry);

#endif
