/* Time 0 is the transfer's start, a whole second of the wall clock that guest.sh chooses. */
#pragma once
#include "common/lab.h"

static long origin;

static double now(void) { return secondsSince(CLOCK_REALTIME, origin); }
