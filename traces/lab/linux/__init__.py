"""Linux 6.1 across an emulated drop-tail path of up to 30 Mbit/s. path.c is the path."""
