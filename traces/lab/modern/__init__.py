"""Linux 6.12 across its own qdiscs and policer, with offload, at up to 500 Mbit/s. network.py is the path."""
